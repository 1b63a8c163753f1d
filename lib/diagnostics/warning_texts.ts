/** The number and first words of each named warning of the assembler. They count from 1500. */
export const WARNING_TEXTS = {
  "truncated": [1500, "Value is truncated:"],
  "operand-space": [1501, "A space ends the operand here"],
  "overlap": [1502, "Bytes overlap earlier ones at"],
  "address-overflow": [1503, "Code runs past $FFFF"],
  "raw-layout": [1504, "Raw output does not follow this ORG"],
  "duplicate-export": [1505, "Symbol is exported twice"],
  "direct-page": [1506, "Address is outside the direct page:"],
  "unclosed": [1507, "Never closed:"],
  "precedence": [1508, "Value depends on the precedence that changed in LWTOOLS 4.25"],
  "star-prefix": [1509, "This * selects direct mode, and is not the current address"],
  "column-one": [1510, "An instruction in column one is taken as a label"],
  "inserted-rts": [1511, "Labels after this ?RTS are one byte short"],
  "differs": [1512, "LWTOOLS 4.25 gives other bytes here:"],
  "extension": [1513, "LWTOOLS 4.25 cannot build this:"],
  "meaningless": [1514, "No useful result:"],
} as const;
