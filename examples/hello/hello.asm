* Colour bars and a greeting for the Color Computer.
* LOADM "HELLO", then EXEC. Any key returns to BASIC.

POLCAT  equ     $A000           ROM vector: read the keyboard
SCREEN  equ     $0400           32 by 16 characters
WIDTH   equ     32
BLOCK   equ     %10001111       a solid cell; bits 4-6 are its colour

        org     $3F00
start   ldx     #SCREEN
        lda     #BLOCK
bar@    ldb     #WIDTH*2        two rows of each colour
cell@   sta     ,x+
        decb
        bne     cell@
        adda    #$10            carries after the eighth colour
        bcc     bar@

        ldx     #SCREEN+7*WIDTH+(WIDTH-LENGTH)/2
        leay    text,pcr
        ldb     #LENGTH
!       lda     ,y+
        anda    #$3F            ASCII to light on dark
        sta     ,x+
        decb
        bne     <               back to the last !

!       jsr     [POLCAT]
        beq     <
        rts

text    fcc     " HELLO, WORLD "
LENGTH  equ     *-text

        end     start
