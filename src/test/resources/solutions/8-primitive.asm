        header "2/"             ; ( n -- n/2 )
        pop ax
        sar ax, 1
        jmp result

