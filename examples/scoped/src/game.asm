* Shows a title on the Color Computer's text screen, and waits for a key.
        include coco.inc

        org     $3F00
start   leax    title,pcr
next    lda     ,x+
        beq     wait
        jsr     [CHROUT]
        bra     next
wait    jsr     [POLCAT]
        beq     wait
        rts

title   includebin title.txt
        fcb     0
        end     start
