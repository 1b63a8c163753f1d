// What each mnemonic does.
import type { Form } from "../cpu/forms.ts";
import {
  add,
  decimalAdjust,
  MODIFIERS,
  NZ,
  NZV,
  signed16,
  signed8,
  signFlags,
  subtract,
  tested,
} from "./arithmetic.ts";
import { BIT_OPERATIONS } from "./bits.ts";
import { branchOperation, callRoutine } from "./branches.ts";
import {
  awaitInterrupt,
  enter,
  IN_SYNC,
  returnFromInterrupt,
  SWI,
  SWI2,
  SWI3,
} from "./interrupts.ts";
import {
  CARRY,
  D,
  FIRQ_SAVES_ALL,
  NATIVE,
  type Processor,
  type Register,
  REGISTERS,
  S,
  TRAPPED_DIVISION,
  TRAPPED_ILLEGAL,
  U,
  W,
  X,
  Y,
  ZERO,
} from "./processor.ts";
import { exchange, moveBlock, REGISTER_ARITHMETIC, transfer } from "./register_pairs.ts";
import { pull16, pullList, push16, pushList } from "./stack.ts";
import { DIVD, divide, DIVQ, loadQ, multiplyWide, readQ } from "./wide_arithmetic.ts";

/** `at` is the address of the operand, even of an immediate one. `r` is the mnemonic's register. */
export type Operation = (p: Processor, at: number, r: Register) => void;

const { a, b, d } = REGISTERS;

/** Mnemonics without the letter of their register. */
const ON_A_REGISTER: Readonly<Record<string, Operation>> = {
  ld: (p, at, r) => p.set(r, tested(p, p.operand(at, r), r)),
  st(p, at, r): void {
    const value = tested(p, p.get(r), r);
    if (r.mask === 0xff) p.write8(at, value);
    else p.write16(at, value);
  },
  add: (p, at, r) => p.set(r, add(p, p.get(r), p.operand(at, r), 0, r)),
  adc: (p, at, r) => p.set(r, add(p, p.get(r), p.operand(at, r), p.cc & CARRY, r)),
  sub: (p, at, r) => p.set(r, subtract(p, p.get(r), p.operand(at, r), 0, r)),
  sbc: (p, at, r) => p.set(r, subtract(p, p.get(r), p.operand(at, r), p.cc & CARRY, r)),
  cmp: (p, at, r) => subtract(p, p.get(r), p.operand(at, r), 0, r),
  and: (p, at, r) => p.set(r, tested(p, p.get(r) & p.operand(at, r), r)),
  or: (p, at, r) => p.set(r, tested(p, p.get(r) | p.operand(at, r), r)),
  eor: (p, at, r) => p.set(r, tested(p, p.get(r) ^ p.operand(at, r), r)),
  bit: (p, at, r) => tested(p, p.get(r) & p.operand(at, r), r),
  tst: (p, _at, r) => tested(p, p.get(r), r),
  lea(p, at, { word }): void {
    p.words[word] = at;
    if (word === X || word === Y) p.setFlags(ZERO, at === 0 ? ZERO : 0);
  },
  psh(p, at, { word }): void {
    p.spent += pushList(p, word, p.memory[at]);
  },
  pul(p, at, { word }): void {
    p.spent += pullList(p, word, p.memory[at]);
  },
};

/** The mask of AIM and its kin. */
function mask(p: Processor): number {
  return p.memory[p.start + 1 & 0xffff];
}

const WHOLE_MNEMONICS: Readonly<Record<string, Operation>> = {
  nop(): void {},
  tst: (p, at) => tested(p, p.read8(at), b),
  abx: (p) => p.words[X] += p.get(b),
  daa: (p) => p.set(a, decimalAdjust(p, p.get(a), a)),
  mul(p): void {
    const product = p.words[D] = p.get(a) * p.get(b);
    p.setFlags(ZERO | CARRY, (product === 0 ? ZERO : 0) | product >> 7 & CARRY);
  },
  sex(p): void {
    p.words[D] = signed8(p.words[D]);
    p.setFlags(NZ, signFlags(p.words[D], d));
  },
  andcc: (p, at) => p.cc &= p.memory[at],
  orcc: (p, at) => p.cc |= p.memory[at],
  tfr: (p, at) => transfer(p, p.memory[at]),
  exg: (p, at) => exchange(p, p.memory[at]),

  jmp(p, at): void {
    p.pc = at;
    p.flow = "jump";
  },
  jsr: callRoutine,
  rts(p): void {
    p.pc = pull16(p, S);
    p.flow = "return";
  },
  rti: returnFromInterrupt,
  swi: (p) => enter(p, SWI),
  swi2: (p) => enter(p, SWI2),
  swi3: (p) => enter(p, SWI3),
  sync: (p) => p.signals |= IN_SYNC,
  cwai(p, at): void {
    p.cc &= p.memory[at];
    awaitInterrupt(p);
  },

  aim: (p, at) => p.write8(at, tested(p, p.read8(at) & mask(p), b)),
  oim: (p, at) => p.write8(at, tested(p, p.read8(at) | mask(p), b)),
  eim: (p, at) => p.write8(at, tested(p, p.read8(at) ^ mask(p), b)),
  tim: (p, at) => tested(p, p.read8(at) & mask(p), b),
  pshsw: (p) => push16(p, S, p.words[W]),
  pshuw: (p) => push16(p, U, p.words[W]),
  pulsw: (p) => p.words[W] = pull16(p, S),
  puluw: (p) => p.words[W] = pull16(p, U),
  ldq: (p, at) => loadQ(p, p.read16(at) << 16 | p.read16(at + 2), NZV),
  stq(p, at): void {
    loadQ(p, readQ(p), NZV);
    p.write16(at, p.words[D]);
    p.write16(at + 2, p.words[W]);
  },
  sexw: (p) => loadQ(p, signed16(p.words[W]), NZ),
  muld: (p, at) => multiplyWide(p, p.read16(at)),
  divd: (p, at) => divide(p, DIVD, p.read8(at)),
  divq: (p, at) => divide(p, DIVQ, p.read16(at)),
  ldmd(p, at): void {
    const settable = NATIVE | FIRQ_SAVES_ALL;
    p.md = p.md & ~settable | p.memory[at] & settable;
  },
  bitmd(p, at): void {
    const found = p.md & p.memory[at] & (TRAPPED_ILLEGAL | TRAPPED_DIVISION);
    p.md &= ~found;
    p.setFlags(ZERO, found === 0 ? ZERO : 0);
  },
  ...BIT_OPERATIONS,
};

/** The register whose letter ends the mnemonic. Operations that have none are given B. */
export function registerOf({ mnemonic }: Form): Register {
  return REGISTERS[mnemonic.slice(-1) as keyof typeof REGISTERS] ?? b;
}

export function operationOf({ mnemonic, opcode, instruction }: Form): Operation {
  if (mnemonic in WHOLE_MNEMONICS) return WHOLE_MNEMONICS[mnemonic];
  if (instruction.syntax === "branch") return branchOperation(mnemonic);
  if (instruction.syntax === "block") return (p, at) => moveBlock(p, opcode, p.memory[at]);
  const betweenRegisters = REGISTER_ARITHMETIC[mnemonic];
  if (betweenRegisters) return (p, at) => betweenRegisters(p, p.memory[at]);
  const inMemory = MODIFIERS[mnemonic];
  if (inMemory) return (p, at) => p.write8(at, inMemory(p, p.read8(at), b));
  const stem = mnemonic.slice(0, -1);
  const modify = MODIFIERS[stem];
  return modify ? (p, _at, r) => p.set(r, modify(p, p.get(r), r)) : ON_A_REGISTER[stem];
}
