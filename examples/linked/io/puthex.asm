* Prints A as two hex digits.
        import  putc
        export  puthex

        section code
puthex  pshs    a
        lsra
        lsra
        lsra
        lsra
        bsr     digit@
        puls    a
        anda    #$0F
digit@  adda    #'0
        cmpa    #'9
        bls     print@
        adda    #'A-'9-1
print@  lbra    putc
        endsection
