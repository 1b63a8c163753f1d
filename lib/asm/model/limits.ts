// Bounds far above real use, which turn a runaway source into an error. docs/assembler.md lists them.

export const MAX_MACRO_DEPTH = 100_000;
export const MAX_INCLUDE_DEPTH = 1_000;
/** Lines that come from macros, INCLUDESTR, and files included more than once. */
export const MAX_EXPANDED_LINES = 750_000;
/** The same for an editor, which keeps a record of each line and reads them all on every edit. */
export const MAX_ANALYZED_LINES = 300_000;
/** The characters in those lines, and in string variables. */
export const MAX_EXPANDED_CHARACTERS = 30_000_000;
/** Both of those limits grow by this many times the size of the source files themselves. */
export const EXPANSION_ALLOWANCE = 8;
/** Brackets and unary operators inside one another. */
export const MAX_EXPRESSION_DEPTH = 500;
/** Operands and operators that are not known where they are read, and so must be kept. */
export const MAX_UNKNOWN_TERMS = 1_000_000;
/** Operators in a value that is left to the linker. */
export const MAX_RELOCATION_SIZE = 1_000;
export const MAX_SYMBOLS = 2_000_000;
export const MAX_OUTPUT_BYTES = 16 * 1024 * 1024;
export const MAX_MESSAGES = 10_000;
