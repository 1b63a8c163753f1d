import type { Cpu } from "../cpu/instructions.ts";
import { Bus } from "./bus.ts";
import { Register } from "./register.ts";
import { FIRQ_MASK, IRQ_MASK, NATIVE } from "./status.ts";

/** The registers that can end a mnemonic, and V. */
export const REGISTER_NAMES = ["a", "b", "d", "e", "f", "w", "x", "y", "u", "s", "v"] as const;

/** How a step left its routine, if it did. A jump may be a return that is made by hand. */
export type Flow = "none" | "call" | "interrupt" | "return" | "jump";

/** The program cannot go on. `address` is that of the instruction at fault. */
export class Fault extends Error {
  constructor(readonly code: string, message: string, readonly address: number) {
    super(message);
  }
}

/**
 * The registers and the bus: all that an instruction can see. Neither this nor `Register` may have
 * a parameter property, with which every number would start as `undefined`, and stay slow in V8.
 */
export class Processor extends Bus {
  readonly cpu: Cpu;
  readonly d: Register = new Register();
  readonly a: Register = new Register(this.d, 8);
  readonly b: Register = new Register(this.d);
  readonly w: Register = new Register();
  readonly e: Register = new Register(this.w, 8);
  readonly f: Register = new Register(this.w);
  readonly x: Register = new Register();
  readonly y: Register = new Register();
  readonly u: Register = new Register();
  readonly s: Register = new Register();
  readonly v: Register = new Register();
  /** The high byte of a word, which is so the base of a direct address. */
  readonly dp: Register = new Register(new Register(), 8);
  pc = 0;
  cc: number = IRQ_MASK | FIRQ_MASK;
  md = 0;
  /** The interrupts that are asked for, and what the processor waits for; see `interrupts.ts`. */
  signals = 0;
  /** Whether it is a fault to go where nothing was loaded, as the hardware would. */
  guarded = false;
  /** Where the current instruction starts. */
  start = 0;
  /** The time so far. */
  cycles = 0;
  /** Whoever wants to know resets it before the step. */
  flow: Flow = "none";

  constructor(cpu: Cpu) {
    super();
    this.cpu = cpu;
  }

  get native(): boolean {
    return (this.md & NATIVE) !== 0;
  }

  /** Replaces the flags in `affected` with `flags`. */
  setFlags(affected: number, flags: number): void {
    this.cc = this.cc & ~affected | flags;
  }
}
