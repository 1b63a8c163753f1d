// What each mnemonic does.
import type { Form } from "../cpu/forms.ts";
import {
  add,
  decimalAdjust,
  MODIFIERS,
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
import { type Processor, REGISTER_NAMES } from "./processor.ts";
import type { Register } from "./register.ts";
import { exchange, moveBlock, REGISTER_ARITHMETIC, transfer } from "./register_pairs.ts";
import { pull16, pullList, push16, pushList } from "./stack.ts";
import {
  CARRY,
  FIRQ_SAVES_ALL,
  NATIVE,
  NZ,
  NZV,
  TRAPPED_DIVISION,
  TRAPPED_ILLEGAL,
  ZERO,
} from "./status.ts";
import { DIVD, divide, DIVQ, loadQ, multiplyWide, readQ } from "./wide_arithmetic.ts";

/** `operand` is a value, a postbyte or an address, as `valueSize` says. `r` is `registerOf`'s. */
export type Operation = (p: Processor, operand: number, r: Register) => void;

/** Mnemonics without the letter of their register. */
const ON_A_REGISTER: Readonly<Record<string, Operation>> = {
  ld: (p, value, r) => r.set(tested(p, value, r)),
  st(p, at, r): void {
    const value = tested(p, r.get(), r);
    if (r.size === 1) p.write8(at, value);
    else p.write16(at, value);
  },
  add: (p, value, r) => r.set(add(p, r.get(), value, 0, r)),
  adc: (p, value, r) => r.set(add(p, r.get(), value, p.cc & CARRY, r)),
  sub: (p, value, r) => r.set(subtract(p, r.get(), value, 0, r)),
  sbc: (p, value, r) => r.set(subtract(p, r.get(), value, p.cc & CARRY, r)),
  cmp: (p, value, r) => subtract(p, r.get(), value, 0, r),
  and: (p, value, r) => r.set(tested(p, r.get() & value, r)),
  or: (p, value, r) => r.set(tested(p, r.get() | value, r)),
  eor: (p, value, r) => r.set(tested(p, r.get() ^ value, r)),
  bit: (p, value, r) => tested(p, r.get() & value, r),
  tst: (p, _none, r) => tested(p, r.get(), r),
  lea(p, at, r): void {
    r.set(at);
    if (r === p.x || r === p.y) p.setFlags(ZERO, at === 0 ? ZERO : 0);
  },
  psh: (p, list, stack) => p.cycles += pushList(p, stack, list),
  pul: (p, list, stack) => p.cycles += pullList(p, stack, list),
};

/** The mask of AIM and its kin. */
function mask(p: Processor): number {
  return p.memory[p.start + 1 & 0xffff];
}

const WHOLE_MNEMONICS: Readonly<Record<string, Operation>> = {
  nop(): void {},
  tst: (p, at) => tested(p, p.read8(at), p.b),
  abx: (p) => p.x.add(p.b.get()),
  daa: (p) => p.a.set(decimalAdjust(p, p.a.get(), p.a)),
  mul(p): void {
    const product = p.a.get() * p.b.get();
    p.d.set(product);
    p.setFlags(ZERO | CARRY, (product === 0 ? ZERO : 0) | product >> 7 & CARRY);
  },
  sex(p): void {
    p.d.set(signed8(p.d.get()));
    p.setFlags(NZ, signFlags(p.d.get(), p.d));
  },
  andcc: (p, flags) => p.cc &= flags,
  orcc: (p, flags) => p.cc |= flags,
  tfr: transfer,
  exg: exchange,

  jmp(p, at): void {
    p.pc = at;
    p.flow = "jump";
  },
  jsr: callRoutine,
  rts(p): void {
    p.pc = pull16(p, p.s);
    p.flow = "return";
  },
  rti: returnFromInterrupt,
  swi: (p) => enter(p, SWI),
  swi2: (p) => enter(p, SWI2),
  swi3: (p) => enter(p, SWI3),
  sync: (p) => p.signals |= IN_SYNC,
  cwai(p, flags): void {
    p.cc &= flags;
    awaitInterrupt(p);
  },

  aim: (p, at) => p.write8(at, tested(p, p.read8(at) & mask(p), p.b)),
  oim: (p, at) => p.write8(at, tested(p, p.read8(at) | mask(p), p.b)),
  eim: (p, at) => p.write8(at, tested(p, p.read8(at) ^ mask(p), p.b)),
  tim: (p, at) => tested(p, p.read8(at) & mask(p), p.b),
  pshsw: (p) => push16(p, p.s, p.w.get()),
  pshuw: (p) => push16(p, p.u, p.w.get()),
  pulsw: (p) => p.w.set(pull16(p, p.s)),
  puluw: (p) => p.w.set(pull16(p, p.u)),
  ldq: (p, at) => loadQ(p, p.read16(at) << 16 | p.read16(at + 2), NZV),
  stq(p, at): void {
    loadQ(p, readQ(p), NZV);
    p.write16(at, p.d.get());
    p.write16(at + 2, p.w.get());
  },
  sexw: (p) => loadQ(p, signed16(p.w.get()), NZ),
  muld: multiplyWide,
  divd: (p, divisor) => divide(p, DIVD, divisor),
  divq: (p, divisor) => divide(p, DIVQ, divisor),
  ldmd(p, bits): void {
    const settable = NATIVE | FIRQ_SAVES_ALL;
    p.md = p.md & ~settable | bits & settable;
    p.epoch++;
  },
  bitmd(p, bits): void {
    const found = p.md & bits & (TRAPPED_ILLEGAL | TRAPPED_DIVISION);
    p.md &= ~found;
    p.setFlags(ZERO, found === 0 ? ZERO : 0);
  },
  ...BIT_OPERATIONS,
  ...REGISTER_ARITHMETIC,
};

/** The register whose letter ends the mnemonic. Operations that have none are given B. */
export function registerOf(p: Processor, { mnemonic }: Form): Register {
  return p[REGISTER_NAMES.find((name) => mnemonic.endsWith(name)) ?? "b"];
}

/** The bytes to read for an operation that takes a value. Any other, and LDQ, takes the address. */
export function valueSize({ instruction: { syntax, width } }: Form): number {
  return syntax === "general" && width <= 2 ? width : 0;
}

export function operationOf({ mnemonic, opcode, instruction }: Form): Operation {
  if (mnemonic in WHOLE_MNEMONICS) return WHOLE_MNEMONICS[mnemonic];
  if (instruction.syntax === "branch") return branchOperation(mnemonic);
  if (instruction.syntax === "block") return (p, postbyte) => moveBlock(p, opcode, postbyte);
  const inMemory = MODIFIERS[mnemonic];
  if (inMemory) return (p, at) => p.write8(at, inMemory(p, p.read8(at), p.b));
  const stem = mnemonic.slice(0, -1);
  const modify = MODIFIERS[stem];
  return modify ? (p, _none, r) => r.set(modify(p, r.get(), r)) : ON_A_REGISTER[stem];
}
