* Writes D in decimal at X, with no leading zeros and with a 0 after it.
* Leaves X at that 0, and keeps Y and U.
decimal pshs    y,u
        leay    powers,pcr
        tfr     x,u             ; where the first digit goes
next@   bsr     digit
        pshs    a
        lda     ,x
        cmpa    #'0
        bne     keep@
        pshs    u               ; a 0 in the first place is dropped
        cmpx    ,s++
        beq     skip@
keep@   leax    1,x
skip@   puls    a
        leay    2,y
        tst     1,y
        bne     next@
        addb    #'0             ; what is left is the last digit
        stb     ,x+
        clr     ,x
        puls    y,u,pc

* Stores at X how often the word at Y goes into D, as a digit, and leaves the rest in D.
digit   pshs    a
        lda     #'0-1
        sta     ,x
        puls    a
more@   inc     ,x
        subd    ,y
        bcc     more@
        addd    ,y
        rts

powers  fdb     10000,1000,100,10,0
