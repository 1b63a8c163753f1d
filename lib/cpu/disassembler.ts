import { hex } from "../files/text.ts";
import { type Decoded, EXTENDED_INDIRECT, isOnW } from "./forms.ts";
import {
  BIT_REGISTERS,
  INDEX_REGISTERS,
  INDIRECT,
  OFFSET_REGISTERS_6309,
  PAIR_REGISTERS_6309,
  type RegisterTable,
  STACK_REGISTERS,
} from "./registers.ts";

/** Spells an address, perhaps as a label. */
export type Namer = (address: number) => string;

function nameOf(table: RegisterTable, code: number): string {
  return table.find((entry) => entry[1] === code)?.[0] ?? "0";
}

function signed(value: number, bits: number): number {
  return value << 32 - bits >> 32 - bits;
}

function indexed({ postbyte, operand }: Decoded, next: number, name: Namer): string {
  const base = nameOf(INDEX_REGISTERS, postbyte & 0x60);
  if (postbyte < 0x80) return `${signed(postbyte, 5)},${base}`;
  if (isOnW(postbyte)) {
    const text = [",w", `${signed(operand, 16)},w`, ",w++", ",--w"][postbyte >> 5 & 3];
    return postbyte & INDIRECT ? `[${text}]` : text;
  }
  if ((postbyte & 0x9f) === EXTENDED_INDIRECT) return `[${name(operand)}]`;
  const kind = postbyte & 15;
  const offset = signed(operand, kind & 1 ? 16 : 8);
  const text = kind < 5
    ? [`,${base}+`, `,${base}++`, `,-${base}`, `,--${base}`, `,${base}`][kind]
    : kind === 0x8 || kind === 0x9
    ? `${offset},${base}`
    : kind === 0xc || kind === 0xd
    ? `${name(next + offset & 0xffff)},pcr`
    : `${nameOf(OFFSET_REGISTERS_6309, kind)},${base}`;
  return postbyte & INDIRECT ? `[${text}]` : text;
}

function stackList(mnemonic: string, list: number): string {
  const bits = [1, 2, 4, 8, 0x10, 0x20, 0x40, 0x80].filter((bit) => list & bit);
  const other = mnemonic.endsWith("u") ? "s" : "u";
  return bits.map((bit) => bit === 0x40 ? other : nameOf(STACK_REGISTERS, bit)).join(",") || "#0";
}

function operandText(decoded: Decoded, next: number, name: Namer): string {
  const { form: { instruction, mnemonic, opcode, mode, literalSize }, literal, operand } = decoded;
  const immediate = `#$${hex(literal, literalSize * 2)}`;
  const [from, to] = [literal >> 4, literal & 15].map((code) => nameOf(PAIR_REGISTERS_6309, code));
  const direct = `<$${hex(operand, 2)}`;
  switch (instruction.syntax) {
    case "inherent":
      return "";
    case "branch":
      return name(next + signed(literal, literalSize * 8) & 0xffff);
    case "stack":
      return stackList(mnemonic, literal);
    case "pair":
      return `${from},${to}`;
    case "block":
      return [`${from}+,${to}+`, `${from}-,${to}-`, `${from}+,${to}`, `${from},${to}+`][opcode & 3];
    case "bit":
      return `${nameOf(BIT_REGISTERS, literal >> 6)},${literal >> 3 & 7},${literal & 7},${direct}`;
  }
  if (mode === "plain") return immediate;
  const mask = literalSize > 0 ? `${immediate},` : "";
  if (mode === "indexed") return mask + indexed(decoded, next, name);
  return mask + (mode === "direct" ? direct : name(operand));
}

/** The instruction at an address, as the assembler would read it. */
export function disassemble(decoded: Decoded, address: number, name: Namer): string {
  const operand = operandText(decoded, address + decoded.size, name);
  return `${decoded.form.mnemonic} ${operand}`.trimEnd();
}
