* Colour bars on the text screen, which is the same on the CoCo and the Dragon.

SCREEN  equ     $0400           32 by 16 characters
BLOCK   equ     %10001111       a solid cell; bits 4-6 are its colour

        org     $3F00
start   ldx     #SCREEN
        lda     #BLOCK
bar@    ldb     #64             two rows of each colour
cell@   sta     ,x+
        decb
        bne     cell@
        adda    #$10            carries after the eighth colour
        bcc     bar@
        rts

        end     start
