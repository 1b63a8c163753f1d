import type { Form } from "../cpu/forms.ts";
import type { Processor } from "./processor.ts";
import { push16 } from "./stack.ts";
import { CARRY, NEGATIVE, OVERFLOW, ZERO } from "./status.ts";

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

/** The table of a short branch, which is so common that the simulator takes it without a call. */
export function shortBranchTable({ instruction, mnemonic, mode }: Form): number {
  const isShort = instruction.syntax === "branch" && mode !== "long" && mnemonic !== "bsr";
  return isShort ? truthTable(mnemonic) : 0;
}

export function callRoutine(p: Processor, address: number): void {
  push16(p, p.s, p.pc);
  p.pc = address;
  p.flow = "call";
}

/** What a branch does, given its target. */
export function branchOperation(mnemonic: string): (p: Processor, target: number) => void {
  if (mnemonic.endsWith("bsr")) return callRoutine;
  const table = truthTable(mnemonic.replace(/^l/, ""));
  const isSlowerIfTaken = mnemonic.startsWith("l") && mnemonic !== "lbra";
  return (p, target) => {
    if ((table >> (p.cc & 15) & 1) === 0) return;
    p.pc = target;
    if (isSlowerIfTaken && !p.native) p.cycles++;
  };
}
