        org     $4000
        include "decimal.asm"

buffer  rmb     6

test_zero
        ldd     #0
        ldx     #buffer
        jsr     decimal         ; expect [buffer] = {"0", 0}, x = buffer+1
        rts

test_inner_zeros
        ldd     #1005
        ldx     #buffer
        jsr     decimal         ; expect [buffer] = {"1005", 0}
        rts

test_slowest
        ldd     #59999
        ldx     #buffer
        jsr     decimal         ; expect [buffer] = {"59999", 0}, call_cycles <= 1000
        rts

test_keeps_registers
        ldy     #$1234
        ldu     #$5678
        ldd     #65535
        ldx     #buffer
        jsr     decimal
        ; expect [buffer] = {"65535", 0}
        ; expect y = $1234, u = $5678
        rts
