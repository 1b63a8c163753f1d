// The table of mnemonics, turned round: from bytes to instructions.
import type { Mode } from "./cycles.ts";
import { type Cpu, type Instruction, INSTRUCTIONS, NO_OPCODE, opcodeSize } from "./instructions.ts";

/** What one opcode stands for. */
export interface Form {
  instruction: Instruction;
  /** As the opcode is written: a long branch has its `l`. */
  mnemonic: string;
  /** With its prefix. */
  opcode: number;
  mode: Mode;
  /** The bytes between the opcode and any address: a value, an offset, a mask or a postbyte. */
  literalSize: number;
}

/** An instruction as it lies in memory. */
export interface Decoded {
  form: Form;
  size: number;
  /** The bytes that `literalSize` counts, as a number without a sign. */
  literal: number;
  /** The indexed postbyte, or 0. */
  postbyte: number;
  /** The direct or extended address, or the offset that follows the postbyte, without a sign. */
  operand: number;
}

/** The 6309's postbytes with W as the base, by their bits 5 and 6, without and with `[...]`. */
const ON_W = 0x8f;
const INDIRECT_ON_W = 0x90;
/** The postbyte of `[address]`. */
export const EXTENDED_INDIRECT = 0x9f;

/** The 6809's own table names these, but what they do is not documented. */
const UNDOCUMENTED: readonly string[] = ["hcf", "rhf", "reset"];

function formsOfMnemonic(instruction: Instruction): Form[] {
  const { mnemonic, syntax, width, bytes, opcode, direct, indexed, extended } = instruction;
  const form = (opcode: number, mode: Mode, literalSize: number): Form => {
    return { instruction, mnemonic, opcode, mode, literalSize };
  };
  switch (syntax) {
    case "inherent":
      return [form(bytes.reduce((code, byte) => code << 8 | byte), "plain", 0)];
    case "branch":
      return [width === 1 ? form(opcode, "plain", 1) : form(extended, "long", 2)];
    case "bit":
      return [form(opcode, "direct", 1)];
    case "block":
      return [0, 1, 2, 3].map((variant) => form(opcode + variant, "plain", 1));
    case "block-alias":
      return [];
  }
  const mask = syntax === "masked" ? 1 : 0;
  return [
    form(opcode, "plain", syntax === "pair" ? 1 : width),
    form(direct, "direct", mask),
    form(indexed, "indexed", mask),
    form(extended, "extended", mask),
  ].filter(({ opcode }) => opcode !== NO_OPCODE);
}

const known: Partial<Record<Cpu, ReadonlyMap<number, Form>>> = {};

/** Each documented opcode of a processor. One with two mnemonics has the first in the table. */
export function formsOf(cpu: Cpu): ReadonlyMap<number, Form> {
  return known[cpu] ??= new Map(
    INSTRUCTIONS
      .filter((each) => (each.cpu ?? cpu) === cpu && !each.extension)
      .filter(({ mnemonic }) => !UNDOCUMENTED.includes(mnemonic))
      .flatMap(formsOfMnemonic)
      .reverse()
      .map((form) => [form.opcode, form]),
  );
}

/** Whether the base is W, which takes codes that would otherwise mean nothing. */
export function isOnW(postbyte: number): boolean {
  return (postbyte & 0x9f) === ON_W || (postbyte & 0x9f) === INDIRECT_ON_W;
}

/** Whether an indexed postbyte uses E, F or W. */
export function needs6309(postbyte: number): boolean {
  return isOnW(postbyte) || [0x87, 0x8a, 0x8e].includes(postbyte & 0x8f);
}

/** Whether a code of TFR is that of W, V, E, F or the zero register. */
export function is6309Register(code: number): boolean {
  return code === 6 || code === 7 || code >= 12;
}

/** Whether the processor has the indexed mode. */
export function isLegalPostbyte(postbyte: number, cpu: Cpu): boolean {
  if (needs6309(postbyte)) return cpu === "6309";
  // The 6809 does not look at the register bits of `[address]`, and the 6309 does.
  if ((postbyte & 0x9f) === EXTENDED_INDIRECT) return cpu === "6809" || postbyte === 0x9f;
  return (postbyte & 0x9f) !== 0x92;
}

function offsetSize(postbyte: number): number {
  if (isOnW(postbyte)) return (postbyte & 0x60) === 0x20 ? 2 : 0;
  const kind = postbyte & 0x8f;
  return kind === 0x88 || kind === 0x8c
    ? 1
    : kind === 0x89 || kind === 0x8d || kind === 0x8f
    ? 2
    : 0;
}

/** With its prefix. */
export function opcodeIn(bytes: ArrayLike<number>, start: number): number {
  const first = bytes[start];
  return first === 0x10 || first === 0x11 ? first << 8 | bytes[start + 1] : first;
}

/** The instruction that starts at `start`, or `undefined` if it is illegal or cut short. */
export function decode(bytes: ArrayLike<number>, start: number, cpu: Cpu): Decoded | undefined {
  const form = formsOf(cpu).get(opcodeIn(bytes, start));
  if (!form) return undefined;
  let at = start + opcodeSize(form.opcode);
  const take = (count: number): number => {
    let value = 0;
    while (count-- > 0) value = value * 256 + bytes[at++];
    return value;
  };
  const { mode, literalSize } = form;
  const literal = take(literalSize);
  const postbyte = take(mode === "indexed" ? 1 : 0);
  const operand = take(mode === "direct" ? 1 : mode === "extended" ? 2 : offsetSize(postbyte));
  if (at > bytes.length || !isLegalPostbyte(postbyte, cpu)) return undefined;
  return { form, size: at - start, literal, postbyte, operand };
}
