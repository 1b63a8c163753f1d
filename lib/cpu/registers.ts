/** A register's name, in lower case, and its code in a postbyte. Longer names come first. */
export type RegisterTable = readonly (readonly [name: string, code: number])[];

/** The registers of TFR and EXG on the 6809. */
export const PAIR_REGISTERS_6809: RegisterTable = [
  ["pc", 5],
  ["cc", 10],
  ["dp", 11],
  ["d", 0],
  ["x", 1],
  ["y", 2],
  ["u", 3],
  ["s", 4],
  ["a", 8],
  ["b", 9],
];

/** The registers of TFR, EXG, TFM and the register arithmetic on the 6309. */
export const PAIR_REGISTERS_6309: RegisterTable = [
  ...PAIR_REGISTERS_6809,
  ["w", 6],
  ["v", 7],
  ["0", 12],
  ["e", 14],
  ["f", 15],
];

/** TFM moves through the first five registers only: D, X, Y, U and S. */
export const LAST_POINTER_REGISTER = 4;

/** The bits of a push or pull. Bit 6 is whichever stack pointer is not in use. */
export const STACK_REGISTERS: RegisterTable = [
  ["cc", 0x01],
  ["dp", 0x08],
  ["pc", 0x80],
  ["a", 0x02],
  ["b", 0x04],
  ["d", 0x06],
  ["x", 0x10],
  ["y", 0x20],
  ["u", 0x40],
  ["s", 0x40],
];

/** The registers of the 6309's bit instructions. */
export const BIT_REGISTERS: RegisterTable = [["cc", 0], ["a", 1], ["b", 2]];

/** The low bits of an indexed postbyte whose offset is an accumulator. */
export const OFFSET_REGISTERS_6809: RegisterTable = [["a", 0x06], ["b", 0x05], ["d", 0x0b]];

/** The same, on the 6309. */
export const OFFSET_REGISTERS_6309: RegisterTable = [
  ...OFFSET_REGISTERS_6809,
  ["e", 0x07],
  ["f", 0x0a],
  ["w", 0x0e],
];

/** The condition codes, from bit 0. */
export const FLAG_LETTERS = "cvznihfe";

/** The bits that name X, Y, U or S as the base of an indexed postbyte. */
export const INDEX_REGISTERS: RegisterTable = [["x", 0x00], ["y", 0x20], ["u", 0x40], ["s", 0x60]];

/** Bases whose postbytes follow no pattern, with codes that no postbyte has. */
export const BASE_W = 0x100;
export const BASE_PC = 0x200;
export const BASE_PCR = 0x300;

/** The postbyte bit for `[...]`, with every base but W. */
export const INDIRECT = 0x10;
