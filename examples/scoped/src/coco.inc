POLCAT  equ     $A000
CHROUT  equ     $A002
