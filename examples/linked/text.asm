* The program's messages.
        export  greeting,caption

        section data
greeting
        fcn     "HELLO, WORLD"
caption fcb     13
        fcn     "LENGTH: $"
        endsection
