; A small Forth whose build is chosen by the definitions that KernelPlan puts before this text.
;
; IP, W, DSP, RP and TOS are the Forth's registers, and X is its scratch register. The outer interpreter is
; machine code with registers of its own (A to D, S, T, P), which it saves.

bits BITS
%assign CELL BITS / 8
%assign NEAR_SIZE CELL - 4 * (BITS == 64)
%if BITS == 16
 %define cell dw
 %define whole word
 %define full(name) name
 %assign BASE 0
%elif BITS == 32
 %define cell dd
 %define whole dword
 %define full(name) e %+ name
 %assign BASE 0x400000
%else
 %define cell dq
 %define whole qword
 %define full(name) r %+ name
 %assign BASE 0x400000
%endif
%xdefine A full(ax)
%xdefine B full(bx)
%xdefine C full(cx)
%xdefine D full(dx)
%xdefine S full(si)
%xdefine T full(di)
%xdefine P full(bp)
%xdefine NATIVE full(sp)

; === Loading ===

%if BITS == 16
 %ifdef SEGMENT_50                      ; moves to 0050:2100, and leaves room below for a buffer and variables
        org 0x2100
        mov ax, 0x50
        mov es, ax
        mov si, 0x100
        mov di, $$
        mov cx, free - $$
        rep movsb
        mov ds, ax
        mov ss, ax
        mov sp, 0xf000
        jmp 0x50:start
 %else
        org 0x100
        jmp start
 %endif
%else
        org BASE
        db 0x7f, "ELF", BITS / 32, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0
        dw 2, 3 + 59 * (BITS == 64)
        dd 1
        cell start, program - $$, 0
        dd 0
        dw program - $$, 8 + 6 * CELL, 1, 0, 0, 0
program: dd 1
        times BITS / 64 dd 7
        cell 0, BASE, BASE, free - $$, 0x10000
        times 1 - BITS / 64 dd 7
        cell 0x1000
%endif

%ifdef SEGMENT_50
 buffer equ 0
 state_cell equ 0x1000
 currkey equ 0x1002
 latest_cell equ 0x1004
 here_cell equ 0x1006
%else
 buffer: times 256 db 0
 state_cell: cell 0
 currkey: cell 0
 latest_cell: cell 0
 %ifndef HERE_IN_CODE
  here_cell: cell 0
 %endif
%endif
%ifdef VARIABLES_IN_REGISTERS
 %define STATE r13
 %define LATEST r14
 %define HERE r15
%else
 %define STATE whole [state_cell]
 %define LATEST whole [latest_cell]
 %define HERE whole [here_cell]
%endif

filled: cell 0
token:  times 32 db 0
length: cell 0
letter: db 0
value:  cell 0                          ; what passes between the outer interpreter and the Forth
pending: cell 0                         ; the operand of the open IF
seen_link: cell 0                       ; the fields of the header that was last read
seen_name: cell 0
seen_length: cell 0
seen_flags: db 0
new_field: cell 0

; === The stacks ===

%macro onto 3                           ; pointer, style, register
 %ifidn %2, native
        push %3
 %elifidn %2, exchanged
        xchg NATIVE, %1
        push %3
        xchg NATIVE, %1
 %elifidn %2, down
        lea %1, [%1 - CELL]
        mov [%1], %3
 %elifidn %2, up
        lea %1, [%1 + CELL]
        mov [%1], %3
 %else                                  ; it grows up, and points at the first free cell
        mov [%1], %3
        lea %1, [%1 + CELL]
 %endif
%endmacro

%macro from 3
 %ifidn %2, native
        pop %3
 %elifidn %2, exchanged
        xchg NATIVE, %1
        pop %3
        xchg NATIVE, %1
 %elifidn %2, down
        mov %3, [%1]
        lea %1, [%1 + CELL]
 %elifidn %2, up
        mov %3, [%1]
        lea %1, [%1 - CELL]
 %else
        lea %1, [%1 - CELL]
        mov %3, [%1]
 %endif
%endmacro

%macro give 1
 %ifdef TOS
        onto DSP, DATA_STYLE, TOS
        mov TOS, %1
 %else
        onto DSP, DATA_STYLE, %1
 %endif
%endmacro

%macro take 1
 %ifdef TOS
        mov %1, TOS
        from DSP, DATA_STYLE, TOS
 %else
        from DSP, DATA_STYLE, %1
 %endif
%endmacro

; === The inner interpreter ===

%macro enter_w 0
 %ifidn THREADING, subroutine
        call W
 %elifnidn THREADING, indirect
        jmp W
 %elifdef VARIANT
        mov X, [W]
        jmp X
 %else
        jmp [W]
 %endif
%endmacro

%macro NEXT 0
 %ifidn THREADING, subroutine
        ret
 %else
  %ifidn THREADING, token
        movzx W, byte [IP]
        inc IP
        imul W, W, CELL
        mov W, [W + tokens]
  %else
        mov W, [IP]
        add IP, CELL
  %endif
        enter_w
 %endif
%endmacro

docol:
%ifnidn THREADING, subroutine
        onto RP, RETURN_STYLE, IP
        mov IP, W
        add IP, prologue_end - prologue
        NEXT
%endif
docol_cell: cell docol

prologue:                               ; what a colon definition starts with
%ifidn THREADING, indirect
        cell docol
%elifidn THREADING, subroutine
%elifdef VARIANT
        jmp [docol_cell]
%else
 %define RELATIVE_PROLOGUE
        jmp near docol
%endif
prologue_end:

; === Headers ===
;
; Each field is three macros: one for the assembler, one that lays it at T, and one that reads it at S.

%macro static_link 0
 %if RELATIVE && newest_count
        cell $ - newest
 %else
        cell newest
 %endif
%endmacro
%macro lay_link 0
        mov A, LATEST
 %if RELATIVE
        neg A
        add A, T
 %endif
        call lay_cell
%endmacro
%macro read_link 0
        mov A, [S]
 %if RELATIVE
        test A, A
        jz %%last
        neg A
        add A, S
%%last:
 %endif
        mov [seen_link], A
        add S, CELL
%endmacro

%macro byte_field 6                     ; name, bytes, in the kernel, in a new word, flag bits, length bits
 %define %1_size %2
 %define %1_static %3
 %define %1_new %4
 %define %1_flags %5
 %define %1_length %6
%endmacro
byte_field flags, 1, word_flags, 0, 0xff, 0
byte_field length, 1, word_length, [length], 0, 0xff
byte_field wide, CELL, word_length, [length], 0, 0xff
byte_field shared, 1, (word_length | word_flags), [length], 0xe0, 0x1f
byte_field zero, 1, 0, 0, 0, 0

%macro static_byte 1
        db %1_static
        times %1_size - 1 db 0
%endmacro
%macro lay_byte 1
        mov A, %1_new
        mov [T], A
        add T, %1_size
%endmacro
%macro read_byte 1
 %if %1_flags
        mov al, [S]
        mov [seen_flags], al
 %endif
 %if %1_length
        mov al, [S]
        and A, %1_length
        mov [seen_length], A
 %endif
        add S, %1_size
%endmacro

%macro static_name 1                    ; takes its room, or 0 for as much as it needs
        db word_name
 %if %1
        times %1 - word_length db 0
 %endif
%endmacro
%macro lay_name 1
        mov S, token
        mov C, [length]
 %if %1
        mov C, %1
 %endif
        rep movsb
%endmacro
%macro read_name 1
        mov [seen_name], S
 %ifdef TERMINATED
        xor B, B
%%on:   inc B
        cmp byte [S + B], 0
        jne %%on
        mov [seen_length], B
 %endif
 %if %1
        add S, %1
 %else
        add S, [seen_length]
 %endif
%endmacro

%macro static_pointer 0                 ; to a counted name, which lies just before the header
        cell word_text
%endmacro
%macro lay_pointer 0
        mov A, D
        call lay_cell
%endmacro
%macro read_pointer 0
        mov B, [S]
        movzx A, byte [B]
        mov [seen_length], A
        inc B
        mov [seen_name], B
        add S, CELL
%endmacro

%macro static_xt 0
        cell word_xt
%endmacro
%macro lay_xt 0
        mov [new_field], T
        add T, CELL
%endmacro
%macro read_xt 0
        add S, CELL
%endmacro

%macro static_align 0
        align CELL, db 0
%endmacro
%macro lay_align 0
        add T, CELL - 1
        and T, -CELL
%endmacro
%macro read_align 0
        add S, CELL - 1
        and S, -CELL
%endmacro

%xdefine newest LAST_LINK
%assign newest_count 0
%macro code 1                           ; a primitive with no header
%1:
 %ifidn THREADING, indirect
        cell $ + CELL
 %endif
%endmacro
%macro primitive 2-3 0                  ; label, name, flags
 %xdefine word_xt %1
 %xdefine word_name %2
 %strlen word_length %2
 %assign word_flags %3
 %ifdef POINTED
  %xdefine word_text %%text
%%text: db word_length, word_name
 %endif
 %ifdef ALIGNED
        static_align
 %endif
%%entry:
        static_fields
 %xdefine newest (%%entry + LINK_OFFSET)
 %assign newest_count 1
        code %1
%endmacro
%macro internal 2
 %ifdef HEADERLESS
        code %1
 %else
        primitive %1, %2
 %endif
%endmacro

; === The outer interpreter's routines ===

%macro saving 1                         ; calls a routine, and keeps every register
        each push, A, B, C, D, S, T, P
        call %1
        each pop, P, T, S, D, C, B, A
%endmacro
%macro each 2-*
 %xdefine %%operation %1
 %rep %0 - 1
  %rotate 1
        %%operation %1
 %endrep
%endmacro

%macro system 3                         ; the function in DOS, i386 and x86-64; B, C and D are descriptor, bytes, count
 %if BITS == 16
        xchg cx, dx
        mov ax, %1 << 8
        int 0x21
 %elif BITS == 32
        mov eax, %2
        int 0x80
 %else
        mov rdi, rbx
        mov rsi, rcx
        mov eax, %3
        syscall
 %endif
%endmacro

read:   xor B, B
        system 0x3f, 3, 0
        test A, A
        jz .end
        ret
.end:   xor B, B
        system 0x4c, 1, 60
        hlt

write:  mov B, 1
        mov C, value
        mov D, 1
        system 0x40, 4, 1
        ret

read_letter:
%if BITS == 16
        mov ah, 8
        int 0x21
        cmp al, 13
        jne .done
        mov al, 10
%else
        mov C, letter
        mov D, 1
        call read
        mov al, [letter]
%endif
.done:  ret

key:                                    ; gives al
%ifidn INPUT, bytes
        jmp read_letter
%else
        mov B, [currkey]
        cmp B, [filled]
        jb .have
 %ifidn INPUT, pointer
        mov C, buffer
        mov D, 256
        call read
        add A, buffer
        mov [filled], A
        mov whole [currkey], buffer
 %else
        mov whole [filled], 0
.more:  call read_letter
        mov B, [filled]
        mov [B + buffer], al
        inc whole [filled]
        cmp al, 10
        jne .more
        mov whole [currkey], 0
 %endif
        jmp key
.have:
 %ifidn INPUT, pointer
        mov al, [B]
 %else
        mov al, [B + buffer]
 %endif
        inc whole [currkey]
        ret
%endif

parse:  mov T, token
        mov C, 32
        xor A, A
        mov [length], A
        rep stosb
.next:  call key
        mov B, [length]
        cmp al, ' '
        jbe .blank
        mov [B + token], al
        inc whole [length]
        jmp .next
.blank: test B, B
        jz .next
        ret

lay_cell: mov [T], A
        add T, CELL
        ret

load_here:
%ifdef HERE_IN_CODE
        mov T, strict whole 0
 here_cell equ $ - CELL
%else
        mov T, HERE
%endif
        ret

%macro lay 1                            ; copies some code to T
        mov S, %1
        mov C, %1_end - %1
        rep movsb
%endmacro

%macro aim 0                            ; makes the jump that ends at T go to A
        sub A, T
 %if BITS == 64
        mov [T - 4], eax
 %else
        mov [T - CELL], A
 %endif
%endmacro

lay_call:                               ; of the xt in A
%ifidn THREADING, token
        mov B, -CELL
.next:  add B, CELL
        cmp [B + tokens], A
        jne .next
        shr B, 1 + BITS / 32
        mov [T], bl
        inc T
%elifnidn THREADING, subroutine
        call lay_cell
%elifdef VARIANT
        lay load
        mov [T - CELL], A
        lay call_x
%else
        mov byte [T], 0xe8
        add T, 1 + NEAR_SIZE
        aim
%endif
        ret

load:   mov X, strict whole 0
load_end:
call_x: call X
call_x_end:
%ifdef TOS
literal: onto DSP, DATA_STYLE, TOS
        mov TOS, strict whole 0
literal_value:
literal_end:
test_top: test TOS, TOS
        from DSP, DATA_STYLE, TOS
%else
literal: mov X, strict whole 0
literal_value: give X
literal_end:
test_top: take X
        test X, X
%endif
        jz near test_top
test_top_end:

; Compiles the token, or leaves it in `value`. `letter` is then 1 for a word to run, or 2 for a number.
interpret_one:
%ifdef ONE_ROUTINE
        call parse
%endif
        mov A, LATEST
.older: cmp A, LAST_LINK
        je .number
        mov S, A
        sub S, LINK_OFFSET
        read_fields
        mov [value], S
        mov C, [length]
        cmp C, [seen_length]
        jne .other
        mov S, [seen_name]
        mov T, token
        repe cmpsb
        je .found
.other: mov A, [seen_link]
        jmp .older
.found: mov byte [letter], 1
        cmp STATE, INTERPRETING
        je .done
        test byte [seen_flags], IMMEDIATE
        jnz .done
        call load_here
        mov A, [value]
        call lay_call
.laid:  mov HERE, T
.nothing: mov byte [letter], 0
.done:  ret
.number: xor D, D
        mov S, token
.digit: movzx A, byte [S]
        sub A, '0'
        cmp A, 9
        ja .nothing
        imul D, D, 10
        add D, A
        inc S
        cmp byte [S], 0
        jne .digit
        mov [value], D
        mov byte [letter], 2
        cmp STATE, INTERPRETING
        je .done
        call load_here
%ifdef INLINE
        lay literal
        mov [T + literal_value - literal_end - CELL], D
%else
        mov A, lit
        call lay_call
        mov A, D
        call lay_cell
%endif
        jmp .laid

begin_word:
        call parse
        call load_here
%ifdef POINTED
        mov D, T
        lay_byte length
        lay_name 0
%endif
%ifdef ALIGNED
        lay_align
%endif
        lea P, [T + LINK_OFFSET]
        lay_fields
        mov B, [new_field]
        test B, B
        jz .plain
        mov [B], T
.plain:
%ifidn THREADING, token
        mov B, -CELL
.next:  add B, CELL
        cmp whole [B + tokens], 0
        jne .next
        mov [B + tokens], T
%endif
        lay prologue
%ifdef RELATIVE_PROLOGUE
        mov A, docol
        aim
%endif
        mov HERE, T
        mov LATEST, P
        mov STATE, 1 - INTERPRETING
        ret

end_word: call load_here
%ifidn THREADING, subroutine
        mov byte [T], 0xc3
        inc T
%else
        mov A, leave_word
        call lay_call
%endif
        mov HERE, T
        mov STATE, INTERPRETING
        ret

open_if: call load_here
%ifdef INLINE
        lay test_top
%else
        mov A, if_zero
        call lay_call
        call lay_cell
%endif
        mov [pending], T
        mov HERE, T
        ret

close_if: mov A, HERE
        mov T, [pending]
%ifdef INLINE
        aim
%else
 %ifndef ABSOLUTE
        sub A, T
        add A, CELL
 %endif
        mov [T - CELL], A
%endif
        ret

start:  mov LATEST, last
        mov HERE, free
        mov whole [currkey], 0
        mov STATE, INTERPRETING
%ifnidn DATA_STYLE, native
        mov DSP, BASE + 0xc000
%endif
%ifnidn RETURN_STYLE, native
        mov RP, BASE + 0xd000
%endif
%ifidn THREADING, subroutine
again:  call interpret
        jmp again
%else
again:  mov IP, resume
        NEXT
%endif

resume:
%ifidn THREADING, token
        db 0
tokens: cell interpret, lit, if_zero, leave_word, twice, plus, emit, colon
        times 100 cell 0
%else
        cell interpret
%endif

; === The words ===

%ifidn THREADING, subroutine            ; an operand is found by the return address
 %define OPERAND W
 %define find_operand pop W
 %define go_on jmp W
%else
 %define OPERAND IP
 %define find_operand
 %define go_on NEXT
%endif

        primitive twice, "DUP"
        take X
        give X
        give X
        NEXT

        internal lit, "LIT"
        find_operand
        mov X, [OPERAND]
        add OPERAND, CELL
        give X
        go_on

        internal if_zero, "0BRANCH"
        find_operand
        take X
        test X, X
        jz .jump
        add OPERAND, CELL
        go_on
.jump:
%ifdef ABSOLUTE
        mov OPERAND, [OPERAND]
%else
        add OPERAND, [OPERAND]
%endif
        go_on

%ifnidn THREADING, subroutine
        internal leave_word, EXIT_NAME
        from RP, RETURN_STYLE, IP
        NEXT
%endif

        internal interpret, "INTERPRET"
.next:
%ifndef ONE_ROUTINE
        saving parse
%endif
        saving interpret_one
        cmp byte [letter], 1
        jb .next
        mov W, [value]
        je .run
        give W
        jmp .next
.run:
%ifidn THREADING, subroutine
        enter_w
        ret
%else
        mov IP, resume
        enter_w
%endif

        primitive plus, "+"
        take X
        take W
        add X, W
        give X
        NEXT

        primitive emit, "EMIT"
        take X
        mov [value], X
        saving write
        NEXT

%macro constant 2                       ; for the words that a bundled profile asks for
        primitive %%xt, %1
        mov X, %2
        give X
        NEXT
%endmacro
        more_words

        primitive colon, ":"
        saving begin_word
        NEXT

        primitive semicolon, ";", IMMEDIATE
        saving end_word
        NEXT

        primitive if_word, "IF", IMMEDIATE
        saving open_if
        NEXT

        primitive then_word, "THEN", IMMEDIATE
        saving close_if
        NEXT

last    equ newest
        align CELL, db 0
free:
