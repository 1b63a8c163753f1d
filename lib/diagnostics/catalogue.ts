import { WARNING_TEXTS } from "./warning_texts.ts";

/**
 * The assembler's messages: the number that `--error-format=vs` and `testmode` use, and the words
 * of the first line. Both are LWTOOLS' where it has the message, since tools match on them. Our
 * own errors count from 500, and our own warnings from 1500.
 */
export const MESSAGES = {
  "needs-6309": [1, "Illegal use of 6309 instruction in 6809 mode"],
  "needs-6809": [2, "Illegal use of 6809 instruction in 6309 mode"],
  "bad-alignment": [3, "Invalid alignment"],
  "bit-number-unresolved": [4, "Bit number must be fully resolved"],
  "bad-bit-number": [5, "Invalid bit number"],
  "byte-overflow": [6, "Byte overflow"],
  "condition-unresolved": [7, "Conditions must be constant on pass 1"],
  "needs-os9-format": [8, "Directive only valid for OS9 target"],
  "division-by-zero": [9, "Division by zero"],
  "entry-unresolved": [10, "Exec address not constant!"],
  "bad-fill-length": [11, "Invalid fill length"],
  "no-immediate-mode": [12, "Immediate mode not allowed"],
  "mask-unresolved": [13, "Immediate byte must be fully resolved"],
  "bad-expression": [14, "Bad expression"],
  "not-constant": [15, "Expression must be constant"],
  "unresolved": [16, "Expression not fully resolved"],
  "cannot-read": [17, "Cannot open file"],
  "missing-file-name": [18, "Missing filename"],
  "outside-section": [20, "Instruction generating output outside of a section"],
  "address-unresolved": [21, "Cannot resolve line address"],
  "duplicate-macro": [23, "Duplicate macro definition"],
  "stray-endm": [24, "ENDM without MACRO"],
  "missing-macro-name": [25, "Missing macro name"],
  "nested-module": [27, "Already in a module!"],
  "stray-emod": [28, "Not in a module!"],
  "negative-block": [29, "Negative block sizes make no sense!"],
  "negative-reservation": [30, "Negative reservation sizes make no sense!"],
  "short-offset-from-w": [31, "n,W cannot be 8 bit"],
  "bad-opcode": [32, "Bad opcode"],
  "bad-operand": [33, "Bad operand"],
  "needs-object-format": [34, "Only supported for object target"],
  "bad-padding": [35, "Bad padding"],
  "unknown-pragma": [36, "Unrecognized pragma string"],
  "bad-register": [37, "Bad register"],
  "stray-endsection": [38, "ENDSECTION without SECTION"],
  "extdep-outside-section": [39, "EXTDEP must be within a section"],
  "bad-section-flag": [40, "Unrecognized section flag"],
  "bad-section-name": [41, "Need section name"],
  "sections-need-object-format": [42, "Cannot use sections unless using the object target"],
  "setdp-in-object": [43, "SETDP not permitted for object target"],
  "setdp-unresolved": [44, "SETDP must be constant on pass 1"],
  "bad-string-condition": [45, "Bad string condition"],
  "duplicate-struct": [46, "Duplicate structure definition"],
  "unnamed-instance": [47, "Cannot declare a structure without a symbol name."],
  "unnamed-struct": [48, "Structure definition with no effect - no symbol"],
  "bad-symbol": [50, "Bad symbol"],
  "duplicate-symbol": [51, "Multiply defined symbol"],
  "missing-symbol": [52, "Missing symbol"],
  "undefined-symbol": [53, "Undefined symbol"],
  "undefined-export": [54, "Undefined exported symbol"],
  "bad-block-move": [55, "Unknown operation"],
  "user-error": [56, "User Specified:"],
  "stray-reorg": [57, "Previous ORG not found"],
  "too-complex": [58, "Incomplete expression too complex"],
  "bad-5-bit-offset": [59, "Illegal 5 bit offset"],
  "start-out-of-range": [60, "Start value out of range"],
  "length-out-of-range": [61, "Length value out of range"],
  "nested-phase": [62, "Nested PHASE not supported"],
  "stray-dephase": [63, "DEPHASE without PHASE"],
  "circular-definition": [500, "Symbol is defined in terms of itself"],
  "limit": [501, "Limit exceeded:"],
  "cannot-export": [503, "Symbol cannot be exported"],
  "no-rts-in-reach": [504, "No RTS in reach for LBSR ?RTS"],
  "test-failed": [505, "Test failed:"],
  "cannot-include": [506, "Cannot open include file"],
  "stray-endr": [507, "ENDR without REPT"],
  "missing-endr": [508, "REPT without ENDR"],
  "bad-repeat-count": [509, "Invalid repeat count"],
  "assertion-failed": [510, "Assertion failed"],
  "assertion-unresolved": [511, "Assertion cannot be judged"],
  "misplaced-elsif": [512, "ELSIF without IF"],

  "section-flags-repeated": [
    1000,
    "Section flags can only be specified the first time; ignoring duplicate definition",
  ],
  "stray-endstruct": [1001, "ENDSTRUCT without STRUCT"],
  "ifp1": [1002, "Not supported"],
  "user-warning": [1003, "Error"],
  "operand-size": [1004, "Operand size larger than required"],
  ...WARNING_TEXTS,
} as const;

/** The stable name of one of the assembler's messages. */
export type MessageCode = keyof typeof MESSAGES;

/** Numbers from here on are warnings. */
export const FIRST_WARNING_NUMBER = 1000;

/** The number of a message, or 0 if it is not the assembler's. */
export function messageNumber(code: string): number {
  return Object.hasOwn(MESSAGES, code) ? MESSAGES[code as MessageCode][0] : 0;
}
