* Prints the character in A through Color BASIC. Keeps the registers.
        export  putc

CHROUT  equ     $A002

        section code
putc    jmp     [CHROUT]
        endsection
