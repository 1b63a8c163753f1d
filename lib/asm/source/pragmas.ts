import { nearestName } from "../../diagnostics/nearest.ts";

/** The pragmas in force, one bit each. The default is none of them. */
export type Pragmas = number;

export const CPU_6809 = 1 << 0;
export const COMPAT_6800 = 1 << 1;
export const CONVENIENCE_6809 = 1 << 2;
export const CONVENIENCE_6309 = 1 << 3;
export const EMULATOR_EXTENSIONS = 1 << 4;
export const DOLLAR_NOT_LOCAL = 1 << 5;
export const KEEP_ZERO_OFFSET = 1 << 6;
export const UNDEFINED_IS_IMPORT = 1 << 7;
export const C_ESCAPES = 1 << 8;
export const IMPORT_UNDEFINED_EXPORT = 1 << 9;
export const PC_AS_PCR = 1 << 10;
export const SHADOW = 1 << 11;
export const NO_LIST = 1 << 12;
export const NO_LIST_CODE = 1 << 13;
export const AUTO_BRANCH_LENGTH = 1 << 14;
export const EXPORT_ALL = 1 << 15;
export const SYMBOL_NO_CASE = 1 << 16;
export const CONDITION_UNDEFINED_ZERO = 1 << 17;
/** `noforwardrefmax`: a size that cannot be chosen yet is left open. */
export const OPEN_SIZES = 1 << 18;
export const TEST_MODE = 1 << 19;
export const CYCLES = 1 << 20;
export const CYCLES_CLEAR = 1 << 21;
export const CYCLES_DETAIL = 1 << 22;
export const CYCLES_TOTAL = 1 << 23;
export const QUICK_RTS = 1 << 24;
export const MACRO_80C = 1 << 25;
export const NEW_SOURCE = 1 << 26;
export const OPERAND_SIZE_WARNING = 1 << 27;
export const NO_OUTPUT = 1 << 28;
export const HIDE_CONDITIONS = 1 << 29;
export const ASM09 = 1 << 30;
// From here on, 4.25 has none of them, and `&` and `|` would lose them: use `hasPragma`.
export const ELSE_IF = 2 ** 31;
export const NUMERIC_LABELS = 2 ** 32;

/** A bit, the name that sets it, and the name that clears it. */
const NAMES: readonly (readonly [number, string, string])[] = [
  [CPU_6809, "6809", "6309"],
  [COMPAT_6800, "6800compat", "no6800compat"],
  [CONVENIENCE_6809, "6809conv", "no6809conv"],
  [CONVENIENCE_6309, "6309conv", "no6309conv"],
  [EMULATOR_EXTENSIONS, "emuext", "noemuext"],
  [DOLLAR_NOT_LOCAL, "dollarnotlocal", "nodollarnotlocal"],
  [DOLLAR_NOT_LOCAL, "nodollarlocal", "dollarlocal"],
  [KEEP_ZERO_OFFSET, "noindex0tonone", "index0tonone"],
  [UNDEFINED_IS_IMPORT, "undefextern", "noundefextern"],
  [C_ESCAPES, "cescapes", "nocescapes"],
  [IMPORT_UNDEFINED_EXPORT, "importundefexport", "noimportundefexport"],
  [PC_AS_PCR, "pcaspcr", "nopcaspcr"],
  [SHADOW, "shadow", "noshadow"],
  [NO_LIST, "nolist", "list"],
  [NO_LIST_CODE, "nolistcode", "listcode"],
  [AUTO_BRANCH_LENGTH, "autobranchlength", "noautobranchlength"],
  [EXPORT_ALL, "export", "noexport"],
  [SYMBOL_NO_CASE, "symbolnocase", "nosymbolnocase"],
  [SYMBOL_NO_CASE, "nosymbolcase", "symbolcase"],
  [CONDITION_UNDEFINED_ZERO, "condundefzero", "nocondundefzero"],
  [OPEN_SIZES, "noforwardrefmax", "forwardrefmax"],
  [TEST_MODE, "testmode", "notestmode"],
  [CYCLES, "c", "noc"],
  [CYCLES_CLEAR, "cc", "nocc"],
  [CYCLES_DETAIL, "cd", "nocd"],
  [CYCLES_TOTAL, "ct", "noct"],
  [QUICK_RTS, "qrts", "noqrts"],
  [MACRO_80C, "m80ext", "nom80ext"],
  [NEW_SOURCE, "newsource", "nonewsource"],
  [NEW_SOURCE, "nooldsource", "oldsource"],
  [OPERAND_SIZE_WARNING, "operandsizewarning", "nooperandsizewarning"],
  [NO_OUTPUT, "nooutput", "output"],
  [HIDE_CONDITIONS, "noexpandcond", "expandcond"],
  [ASM09, "asm09", "noasm09"],
  [ELSE_IF, "elsif", "noelsif"],
  [NUMERIC_LABELS, "numericlabels", "nonumericlabels"],
];

/** What one pragma name does. */
export interface Pragma {
  bit: number;
  on: boolean;
}

/** Every name that PRAGMA accepts. */
export function pragmaNames(): string[] {
  return NAMES.flatMap(([, on, off]) => [on, off]);
}

/** The pragma of that name, in any letter case. */
export function findPragma(name: string): Pragma | undefined {
  const wanted = name.toLowerCase();
  const row = NAMES.find((each) => each[1] === wanted || each[2] === wanted);
  return row && { bit: row[0], on: row[1] === wanted };
}

/** What to say about a name that is no pragma. */
export function pragmaHelp(name: string): string | undefined {
  const meant = nearestName(name, pragmaNames());
  return meant && `did you mean ${meant}?`;
}

/** The name that turns a pragma on. */
export function pragmaName(bit: number): string {
  return NAMES.find((row) => row[0] === bit)![1];
}

/** Whether LWTOOLS 4.25 lacks the pragma. */
export function isExtension({ bit }: Pragma): boolean {
  return bit > ASM09;
}

export function hasPragma(pragmas: Pragmas, bit: number): boolean {
  return bit <= ASM09 ? (pragmas & bit) !== 0 : pragmas >= bit && pragmas % (2 * bit) >= bit;
}

export function applyPragma(pragmas: Pragmas, { bit, on }: Pragma): Pragmas {
  return hasPragma(pragmas, bit) === on ? pragmas : on ? pragmas + bit : pragmas - bit;
}

/** Whether a line may start with a line number. */
export function allowsLineNumbers(pragmas: Pragmas): boolean {
  return !(pragmas & NEW_SOURCE) && !hasPragma(pragmas, NUMERIC_LABELS);
}
