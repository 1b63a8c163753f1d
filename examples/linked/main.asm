* Greets, then shows how many characters the greeting had. For the Color Computer.
        import  greeting,caption,puts,puthex
        export  start

        section code
start   leax    greeting,pcr
        lbsr    puts
        stb     length
        leax    caption,pcr
        lbsr    puts
        lda     length
        lbra    puthex
        endsection

        section bss
length  rmb     1
        endsection
