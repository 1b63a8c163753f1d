* Waits for a key, and returns it in A. The program does not use it, so it is not linked.
        export  getc

POLCAT  equ     $A000

        section code
getc    jsr     [POLCAT]
        beq     getc
        rts
        endsection
