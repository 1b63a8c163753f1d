import type { Cpu, Instruction } from "../../../cpu/instructions.ts";
import {
  BIT_REGISTERS,
  INDEX_REGISTERS,
  LAST_POINTER_REGISTER,
  OFFSET_REGISTERS_6309,
  OFFSET_REGISTERS_6809,
  PAIR_REGISTERS_6309,
  PAIR_REGISTERS_6809,
  type RegisterTable,
  STACK_REGISTERS,
} from "../../../cpu/registers.ts";

function namesIn(table: RegisterTable): string[] {
  return table.map(([name]) => name);
}

function inAddress(is6809: boolean, before: string, after: string): string[] {
  if (/,\s*-*$/.test(before)) {
    const counters = before.endsWith("-") ? [] : ["pc", "pcr"];
    return [...namesIn(INDEX_REGISTERS), ...is6809 ? [] : ["w"], ...counters];
  }
  const isOffset = /^\[?$/.test(before) && /^\s*,/.test(after);
  return isOffset ? namesIn(is6809 ? OFFSET_REGISTERS_6809 : OFFSET_REGISTERS_6309) : [];
}

/** The registers that can stand in an operand between the text `before` and `after`. */
export function registersFor(
  { syntax, mnemonic }: Instruction,
  cpu: Cpu,
  before: string,
  after: string,
): string[] {
  const is6809 = cpu === "6809";
  switch (syntax) {
    case "masked":
      return before.includes(",") ? inAddress(is6809, before.replace(/^[^,]*,/, ""), after) : [];
    case "general":
    case "indexed":
      return before.startsWith("#") ? [] : inAddress(is6809, before, after);
    case "stack":
      // No stack can hold its own pointer.
      return before.startsWith("#")
        ? []
        : namesIn(STACK_REGISTERS).filter((name) => name !== mnemonic.at(-1));
    case "pair":
      return namesIn(is6809 ? PAIR_REGISTERS_6809 : PAIR_REGISTERS_6309);
    case "block":
    case "block-alias":
      return namesIn(PAIR_REGISTERS_6809.filter(([, code]) => code <= LAST_POINTER_REGISTER));
    case "bit":
      return before === "" ? namesIn(BIT_REGISTERS) : [];
    default:
      return [];
  }
}
