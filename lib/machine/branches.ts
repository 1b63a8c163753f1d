import { signed8 } from "./arithmetic.ts";
import { CARRY, NEGATIVE, OVERFLOW, type Processor, S, ZERO } from "./processor.ts";
import { push16 } from "./stack.ts";

type Condition = (flags: number) => boolean;

const isLess: Condition = (flags) => Boolean(flags & NEGATIVE) !== Boolean(flags & OVERFLOW);

/** Each branch with the one that is taken when it is not. */
const OPPOSITES: readonly (readonly [taken: string, notTaken: string, Condition])[] = [
  ["bra", "brn", () => true],
  ["bls", "bhi", (flags) => (flags & (CARRY | ZERO)) !== 0],
  ["bcs", "bcc", (flags) => (flags & CARRY) !== 0],
  ["beq", "bne", (flags) => (flags & ZERO) !== 0],
  ["bvs", "bvc", (flags) => (flags & OVERFLOW) !== 0],
  ["bmi", "bpl", (flags) => (flags & NEGATIVE) !== 0],
  ["blt", "bge", isLess],
  ["ble", "bgt", (flags) => (flags & ZERO) !== 0 || isLess(flags)],
];

/** A bit for each value of N, Z, V and C, set if the branch is taken. */
function truthTable(mnemonic: string): number {
  const [taken, , holds] = OPPOSITES.find((pair) => pair.includes(mnemonic))!;
  let table = 0;
  for (let flags = 0; flags < 16; flags++) {
    if (holds(flags) === (mnemonic === taken)) table |= 1 << flags;
  }
  return table;
}

export function callRoutine(p: Processor, address: number): void {
  push16(p, S, p.pc);
  p.pc = address & 0xffff;
  p.flow = "call";
}

/** What a branch does, given the address of its offset. */
export function branchOperation(mnemonic: string): (p: Processor, at: number) => void {
  if (mnemonic === "bsr") return (p, at) => callRoutine(p, p.pc + signed8(p.memory[at]));
  if (mnemonic === "lbsr") return (p, at) => callRoutine(p, p.pc + p.read16(at));
  if (mnemonic === "lbra") return (p, at) => p.pc = p.pc + p.read16(at) & 0xffff;
  const table = truthTable(mnemonic.replace(/^l/, ""));
  if (!mnemonic.startsWith("l")) {
    return (p, at) => {
      if (table >> (p.cc & 15) & 1) p.pc = p.pc + signed8(p.memory[at]) & 0xffff;
    };
  }
  return (p, at) => {
    if ((table >> (p.cc & 15) & 1) === 0) return;
    p.pc = p.pc + p.read16(at) & 0xffff;
    if (!p.native) p.spent++;
  };
}
