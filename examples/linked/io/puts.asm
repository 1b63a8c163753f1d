* Prints the string at X, up to a zero byte. Returns its length in B.
        import  putc
        export  puts

        section code
puts    clrb
next@   lda     ,x+
        beq     done@
        lbsr    putc
        incb
        bra     next@
done@   rts
        endsection
