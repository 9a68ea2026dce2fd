; A direct-threaded kernel that keeps two cells in registers: the top in ebx, and the next in esi.
; IP is edi, the data stack grows up through ebp, and the return stack is esp.
bits 32
global _start
%macro NEXT 0
 mov eax,[edi]
 add edi,4
 jmp eax
%endmacro
%macro DPUSH 1
 add ebp,4
 mov [ebp],esi
 mov esi,ebx
 mov ebx,%1
%endmacro
%macro DROP 0
 mov ebx,esi
 mov esi,[ebp]
 sub ebp,4
%endmacro
%define L 0
%macro W 2-3 0
%strlen n %1
h_%2: db n,%3
 dd L
 db %1
%define L h_%2
%2:
%endmacro
section .forth progbits alloc exec write
docol: xchg edi,[esp]
 NEXT
dovar: pop eax
 DPUSH eax
 NEXT
docon: pop eax
 DPUSH [eax]
 NEXT
lit: DPUSH [edi]
 add edi,4
 NEXT
zbr: test ebx,ebx
 mov ebx,esi
 mov esi,[ebp]
 lea ebp,[ebp-4]
 jz br
 add edi,4
 NEXT
br: mov edi,[edi]
 NEXT
W "exit",exit
 pop edi
 NEXT
W "dup",dup_
 DPUSH ebx
 NEXT
W "drop",drop
 DROP
 NEXT
W "swap",swap
 xchg ebx,esi
 NEXT
W "over",over
 DPUSH [ebp]
 NEXT
W "+",plus
 add ebx,esi
 mov esi,[ebp]
 sub ebp,4
 NEXT
W "-",minus
 neg ebx
 jmp plus
W "@",fetch
 mov ebx,[ebx]
 NEXT
W "!",store
 mov [ebx],esi
 DROP
 DROP
 NEXT
W ">r",tor
 push ebx
 DROP
 NEXT
W "r>",rfrom
 pop eax
 DPUSH eax
 NEXT
W "execute",exec
 mov eax,ebx
 DROP
 jmp eax
W "emit",emit
 mov al,bl
 call putc
 DROP
 NEXT
W "'",tick
 call token
 call find
 DPUSH eax
 NEXT
W "variable",variable
 mov eax,dovar
 call header
 xor eax,eax
 call comma
 NEXT
W "constant",constant
 mov eax,docon
 call header
 mov eax,ebx
 call comma
 DROP
 NEXT
W "immediate",imm
 mov eax,[latest]
 or byte [eax+1],1
 NEXT
W ":",colon
 mov eax,docol
 call header
 mov eax,[latest]
 or byte [eax+1],2
 mov dword [state],-1
 NEXT
W ";",semi,1
 mov eax,exit
 call comma
 mov eax,[latest]
 and byte [eax+1],~2
 mov dword [state],0
 NEXT
W "if",if_,1
 mov eax,zbr
 call comma
 DPUSH [here]
 call comma
 NEXT
W "else",else_,1
 mov eax,br
 call comma
 mov ecx,[here]
 call comma
 mov eax,[here]
 mov [ebx],eax
 mov ebx,ecx
 NEXT
W "then",then_,1
 mov eax,[here]
 mov [ebx],eax
 DROP
 NEXT
W "begin",begin_,1
 DPUSH [here]
 NEXT
W "until",until_,1
 mov eax,zbr
 call comma
 mov eax,ebx
 call comma
 DROP
 NEXT
W "(",paren,1
.l: call getc
 cmp al,')'
 jne .l
 NEXT
W "bye",bye
 mov eax,1
 xor ebx,ebx
 int 80h
putc: pusha
 mov [ch_],al
 mov eax,4
 mov ebx,1
 mov ecx,ch_
 mov edx,1
 int 80h
 popa
 ret
getc: pusha
 mov eax,3
 xor ebx,ebx
 mov ecx,ch_
 mov edx,1
 int 80h
 test eax,eax
 jle bye
 popa
 movzx eax,byte [ch_]
 ret
token: call getc
 cmp al,32
 jbe token
 xor ecx,ecx
.l: mov [tok+ecx],al
 inc ecx
 call getc
 cmp al,32
 ja .l
 mov [len],ecx
 ret
find: mov edx,[latest]
.l: test edx,edx
 jz .no
 test byte [edx+1],2
 jnz .n
 movzx ecx,byte [edx]
 cmp ecx,[len]
 jne .n
.c: mov al,[edx+ecx+5]
 cmp al,[tok+ecx-1]
 jne .n
 loop .c
 lea eax,[edx+6]
 add eax,[len]
 ret
.n: mov edx,[edx+2]
 jmp .l
.no: xor eax,eax
 ret
comma: mov edx,[here]
 mov [edx],eax
 add dword [here],4
 ret
header: push esi
 push edi
 push eax
 call token
 mov edi,[here]
 mov edx,edi
 mov eax,ecx
 stosw
 mov eax,[latest]
 stosd
 mov [latest],edx
 mov esi,tok
 rep movsb
 mov al,0e8h
 stosb
 pop eax
 sub eax,edi
 sub eax,4
 stosd
 mov [here],edi
 pop edi
 pop esi
 ret
_start: mov ebp,dstack
 xor ebx,ebx
outer: call token
 call find
 test eax,eax
 jz .num
 test byte [edx+1],1
 jnz .run
 cmp dword [state],0
 je .run
 call comma
 jmp outer
.run: mov edi,back
 jmp eax
.num: xor ecx,ecx
.d: movzx edx,byte [tok+ecx]
 sub edx,'0'
 cmp edx,9
 ja .err
 imul eax,10
 add eax,edx
 inc ecx
 cmp ecx,[len]
 jb .d
 cmp dword [state],0
 jne .c
 DPUSH eax
 jmp outer
.c: push eax
 mov eax,lit
 call comma
 pop eax
 call comma
 jmp outer
.err: mov al,'?'
 call putc
 jmp outer
back: dd outer
state: dd 0
here: dd space
latest: dd L
len: dd 0
ch_: dd 0
tok: times 64 db 0
 times 16 dd 0
dstack: times 256 dd 0
space: times 32768 db 0
