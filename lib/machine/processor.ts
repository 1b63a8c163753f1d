import type { Cpu } from "../cpu/instructions.ts";
import { Bus } from "./bus.ts";

// The condition codes.
export const CARRY = 0x01;
export const OVERFLOW = 0x02;
export const ZERO = 0x04;
export const NEGATIVE = 0x08;
export const IRQ_MASK = 0x10;
export const HALF_CARRY = 0x20;
export const FIRQ_MASK = 0x40;
export const ENTIRE = 0x80;

// The bits of the 6309's mode register.
export const NATIVE = 0x01;
export const FIRQ_SAVES_ALL = 0x02;
export const TRAPPED_ILLEGAL = 0x40;
export const TRAPPED_DIVISION = 0x80;

// The places in `words`, which are the codes of TFR. PC's is not used.
export const D = 0;
export const X = 1;
export const Y = 2;
export const U = 3;
export const S = 4;
export const W = 6;
export const V = 7;

/** An accumulator or a pointer, as a field of one of the `words`. */
export interface Register {
  word: number;
  shift: number;
  /** All of its bits. */
  mask: number;
  /** Its highest bit. */
  sign: number;
}

const word = (word: number): Register => ({ word, shift: 0, mask: 0xffff, sign: 0x8000 });
const byte = (word: number, shift: number): Register => ({ word, shift, mask: 0xff, sign: 0x80 });

/** By the letter that ends a mnemonic. */
export const REGISTERS = {
  a: byte(D, 8),
  b: byte(D, 0),
  d: word(D),
  e: byte(W, 8),
  f: byte(W, 0),
  w: word(W),
  x: word(X),
  y: word(Y),
  u: word(U),
  s: word(S),
  v: word(V),
} as const;

/** How a step left its routine, if it did. A jump may be a return that is made by hand. */
export type Flow = "none" | "call" | "interrupt" | "return" | "jump";

/** The program cannot go on. `address` is that of the instruction at fault. */
export class Fault extends Error {
  constructor(readonly code: string, message: string, readonly address: number) {
    super(message);
  }
}

/** The registers and the bus: all that an instruction can see. */
export class Processor extends Bus {
  readonly words: Uint16Array = new Uint16Array(8);
  pc = 0;
  cc: number = IRQ_MASK | FIRQ_MASK;
  dp = 0;
  md = 0;
  /** The interrupts that are asked for, and what the processor waits for; see `interrupts.ts`. */
  signals = 0;
  /** Whether it is a fault to go where nothing was loaded, as the hardware would. */
  guarded = false;
  /** Where the current instruction starts. */
  start = 0;
  /** The cycles of the current step. */
  spent = 0;
  /** Whoever wants to know resets it before the step. */
  flow: Flow = "none";

  constructor(readonly cpu: Cpu) {
    super();
  }

  get native(): boolean {
    return (this.md & NATIVE) !== 0;
  }

  get(register: Register): number {
    return this.words[register.word] >> register.shift & register.mask;
  }

  /** `value` must fit. */
  set({ word, shift, mask }: Register, value: number): void {
    this.words[word] = this.words[word] & ~(mask << shift) | value << shift;
  }

  /** As many bytes of memory as the register has. */
  operand(address: number, { mask }: Register): number {
    return mask === 0xff ? this.read8(address) : this.read16(address);
  }

  /** Code is read from memory itself, and never from a device. */
  fetch8(): number {
    const { pc } = this;
    this.pc = pc + 1 & 0xffff;
    return this.memory[pc];
  }

  fetch16(): number {
    return this.fetch8() << 8 | this.fetch8();
  }

  /** Replaces the flags in `affected` with `flags`. */
  setFlags(affected: number, flags: number): void {
    this.cc = this.cc & ~affected | flags;
  }
}
