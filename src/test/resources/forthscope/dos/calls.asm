; Calls DOS, and prints a line of what each call gives. Run it with "one Two.txt", and with "abc", Enter and "hello!",
; Enter as its input.

        org 0x100

%macro dos 1-4 0, 0, 0                          ; ax, bx, cx, dx
        mov ax, %1
        mov bx, %2
        mov cx, %3
        mov dx, %4
        int 0x21
%endmacro

%macro show 1+                                  ; the carry, and some words
        pushf
        pusha
        words %1
        popa
        popf
%endmacro

%macro words 0-*
    %rep %0
        %rotate -1
        push word %1
    %endrep
        mov cx, %0
        call line
        add sp, 2 * %0
%endmacro

%macro tried 0                                  ; for a call that gives nothing unless it fails
        jc %%failed
        mov ax, 0
%%failed: show ax
%endmacro

        ; The start
        show ax, bx, cx, si, di, bp
        mov bp, sp
        show bp, [bp], [0], [0x50]
        mov ax, cs
        xor ax, dx
        show ax, [0x80], [0x82], [0x84], [0x8c]
        show [0x5c], [0x5e], [0x60], [0x6c], [0x6e], [0x74], [0x76]
        dos 0x3000
        show ax
        dos 0x1900
        show ax

        ; The console
        dos 0x0b00
        show ax
        dos 0x0800
        show ax
        dos 0x0700
        show ax
        dos 0x0600, 0, 0, 0xff
        lahf
        and ax, 0x40ff
        show ax
        dos 0x0800
        show ax
        mov byte [buffer], 9
        dos 0x0a00, 0, 0, buffer
        show [buffer], [buffer + 2], [buffer + 7]
        dos 0x0900, 0, 0, greeting
        dos 0x4000, 1, 3, greeting
        show ax

        ; Files
        dos 0x3d00, 0, 0, absent
        tried
        dos 0x3d00, 0, 0, astray
        tried
        dos 0x3c00, 0, 0, made
        show ax
        dos 0x4000, 5, 7, greeting
        show ax
        dos 0x4400, 5
        and dx, 0x80
        show dx
        dos 0x4202, 5, -1, -3
        show ax, dx
        dos 0x4500, 5
        show ax
        dos 0x3f00, 6, 2, buffer
        show ax, [buffer]
        dos 0x4201, 5
        show ax, dx
        dos 0x4000, 5, 0
        tried
        dos 0x3e00, 5
        tried
        dos 0x3e00, 6
        tried
        dos 0x3e00, 6
        tried
        mov di, moved
        dos 0x5600, 0, 0, made
        tried
        dos 0x5b00, 0, 0, moved
        tried
        dos 0x3d00, 0, 0, shouted
        show ax
        dos 0x3f00, 5, 99, buffer
        show ax, [buffer + 4]
        dos 0x3f00, 5, 99, buffer
        show ax
        dos 0x4000, 5, 1, buffer
        tried
        dos 0x3e00, 5
        dos 0x4100, 0, 0, moved
        tried
        dos 0x4100, 0, 0, moved
        tried
        dos 0x4300, 0, 0, given
        show cx
        dos 0x3d00, 0, 0, given
        dos 0x3f00, 5, 4, buffer
        show ax, [buffer]
        dos 0x3d02, 0, 0, nothing
        dos 0x4000, 6, 4, buffer
        show ax

        ; Memory
        dos 0x4800, 0x1000
        tried
        dos 0x4a00, 0x1000
        tried
        dos 0x4800, 0x1000
        mov es, ax
        mov bx, cs
        sub ax, bx
        show ax
        dec bx
        push ds
        mov ds, bx
        mov ax, [0]
        mov bx, [3]
        pop ds
        mov ah, 0
        show ax, bx
        dos 0x4a00, 0x2000
        tried
        dos 0x4a00, 0xffff
        tried
        dos 0x4900
        tried
        dos 0x4800, 0xffff
        tried

        ; Vectors
        dos 0x2560, 0, 0, handler
        dos 0x3560
        sub bx, handler
        int 0x60
        show ax, bx
        ret

handler: mov ax, 0x1234
        iret

line:   mov bp, sp
        mov al, '-'
        jnc .mark
        mov al, 'C'
.mark:  call put
.word:  mov al, ' '
        call put
        add bp, 2
        mov bx, [bp]
        mov si, 4
.digit: rol bx, 4
        mov al, bl
        and al, 15
        cmp al, 10
        sbb al, 0x69
        das
        call put
        dec si
        jnz .digit
        loop .word
        mov al, 13
        call put
        mov al, 10
put:    mov dl, al
        mov ah, 2
        int 0x21
        ret

greeting: db "Hello, DOS$"
absent: db "absent.txt", 0
astray: db "nowhere\a.txt", 0
made:   db "made.txt", 0
moved:  db "Moved.txt", 0
shouted: db "C:\MOVED.TXT", 0
given:  db "LIB\GIVEN.TXT", 0
nothing: db "nul", 0
buffer:
