* Prints the squares of 1 to 255 on the simulator's console.
CONSOLE equ     $FF00

        org     $4000
main    lda     #1
next@   pshs    a
        tfr     a,b
        mul
        bsr     print
        puls    a
        inca
        bne     next@
        clrb                    ; D is the exit status
        sync

* Prints D, and ends the line.
print   ldx     #buffer
        bsr     decimal
        ldx     #buffer
        bra     start@
loop@   sta     CONSOLE
start@  lda     ,x+
        bne     loop@
        lda     #13
        sta     CONSOLE
        rts

        include "decimal.asm"

buffer  rmb     6
        end     main
