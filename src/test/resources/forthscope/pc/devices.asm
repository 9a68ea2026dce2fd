; Uses the devices, their interrupts and the later services, and logs words from 9000h up. Then it logs the keyboard's
; bytes from A000h up.

        org 0x7c00

%macro bios 2-5 0, 0, 0                         ; vector, ax, bx, cx, dx
        mov ax, %2
        mov bx, %3
        mov cx, %4
        mov dx, %5
        int %1
%endmacro

%macro log 1-*
    %rep %0
        push word %1
        pop word [di]
        lea di, [di + 2]
        %rotate 1
    %endrep
%endmacro

%macro carry 0
        sbb ax, ax
        stosw
%endmacro

%macro put 2                                    ; port, byte
        mov dx, %1
        mov al, %2
        out dx, al
%endmacro

%macro get 1-2 0xff                             ; port, the bits to log
        mov dx, %1
        in al, dx
        and ax, %2
        stosw
%endmacro

%macro hook 2
        mov dword [%1 * 4], %2
%endmacro

        xor ax, ax
        mov ds, ax
        mov es, ax
        mov ss, ax
        mov sp, 0x7c00
        cld
        mov di, 0x9000
        bios 0x13, 0x0204, main, 2
        jmp 0:main

        times 510 - ($ - $$) db 0
        dw 0xaa55

main:   ; The narrow and the monochrome modes, and the cursor's ports
%assign mode 0
%rep 3
        bios 0x10, mode
        bios 0x10, 0x0f00
        log ax, [0x44a], [0x463]
    %assign mode mode * 6 + 1
%endrep
        bios 0x10, 3
        bios 0x10, 0x0b00, 1
        bios 0x10, 0x1003
        bios 0x10, 0x0200, 0, 0, 0x0a05
        put 0x3d4, 0x0e
        get 0x3d5
        put 0x3d4, 0x0f
        get 0x3d5
        put 0x3d5, 0x42
        get 0x3d5

        ; Address line 20, the map of memory, a wait, and the ring of keys
        bios 0x15, 0x2401
        carry
        bios 0x15, 0x2402
        log ax
        bios 0x15, 0x2403
        log bx
        get 0x92, 2
        bios 0x15, 0x8800
        carry
        push di
        mov di, 0x8f00
        xor ebx, ebx
        mov edx, 'PAMS'
        mov ecx, 24
        mov eax, 0xe820
        int 0x15
        pop di
        log ax, bx, cx, [0x8f00], [0x8f10]
        bios 0x15, 0x8600, 0, 0, 5000
        carry
        bios 0x16, 0x0305
        bios 0x16, 0x0500, 0, 0x1e61
        log ax
        bios 0x16, 0
        log ax

        ; The clock chip, the speaker's counter, and the serial port talking to itself
        put 0x70, 0x0b
        get 0x71
        put 0x70, 0x0d
        get 0x71
        put 0x43, 0xb6
        put 0x42, 0x34
        put 0x42, 0x12
        put 0x61, 3
        get 0x61, 3
        put 0x61, 0
        put 0x43, 0xe8
        get 0x42, 0x3f
        put 0x3fb, 0x83
        put 0x3f8, 3
        get 0x3f8
        put 0x3fb, 3
        put 0x3fc, 0x10
        put 0x3f8, 'x'
.sent:  mov dx, 0x3fd
        in al, dx
        test al, 1
        jz .sent
        get 0x3f8
        get 0x3fd, 1

        ; Exceptions: where each handler would return to
        hook 0, skip
        hook 6, skip
        xor bx, bx
        div bx
        ud2

        ; The timer: by way of 1Ch, then by itself and faster, then moved to another vector
        hook 0x1c, beat
        call three
        cli
        hook 8, own
        put 0x43, 0x34
        put 0x40, 0
        put 0x40, 0x10
        call three
        log [serving]
        cli
        put 0x20, 0x11
        put 0x21, 0x20
        put 0x21, 4
        put 0x21, 1
        put 0x21, 0xfc
        get 0x21
        hook 8, 0
        hook 0x20, own
        hook 0x21, key
        call three
        log 0xe0d

        mov si, 0xa000
        sti
        jmp $

three:  cli
        mov word [beats], 0
.more:  sti
        hlt
        cli
        cmp word [beats], 3
        jb .more
        log [beats]
        ret

beat:   inc word [beats]
        iret

own:    push ax
        inc word [beats]
        mov al, 0x0b
        out 0x20, al
        in al, 0x20
        mov [serving], al
        jmp done

key:    push ax
        in al, 0x60
        mov [si], al
        inc si
done:   mov al, 0x20
        out 0x20, al
        pop ax
        iret

skip:   mov bp, sp
        log [bp], [bp + 2]
        add word [bp], 2
        iret

beats:  dw 0
serving: dw 0
