import type { Cpu } from "../cpu/instructions.ts";
import { hex } from "../files/text.ts";
import type { Segment } from "../formats/segment.ts";
import { completeAddress } from "./addressing.ts";
import { IN_CWAI, IN_SYNC, isWaiting, serveSignals } from "./interrupts.ts";
import { isCurrent, prepare, type Prepared } from "./prepare.ts";
import { Fault, Processor } from "./processor.ts";
import { push16 } from "./stack.ts";

/** Where a called routine returns to: the reset vector, which is never code. */
export const RETURN_ADDRESS = 0xfffe;
/** How many of the last instructions are remembered. A power of two. */
const HISTORY = 8;
const RTS = 0x39;
/** Where usim has it. */
const STACK_TOP = 0xfe00;
/** The stack starts below any code that would leave it less room than this. */
const STACK_ROOM = 1024;

/** Some adjacent addresses. */
export interface Extent {
  address: number;
  size: number;
}

/** Why a run ended, if not by a fault. */
export type Ending = "returned" | "waiting" | "out-of-time";

/** Told after each step whether it was an instruction, and not an interrupt or a wait. */
export type Observer = (isInstruction: boolean) => void;

/** A processor that runs. */
export class Simulator extends Processor {
  /** The cycles of the last step. */
  spent = 0;
  /** By address. It grows with the code, since its full size would be most of a machine's cost. */
  readonly #prepared: (Prepared | undefined)[] = [];
  readonly #standIns = new Map<number, () => void>();
  readonly #history = new Int32Array(HISTORY).fill(-1);
  #newest = 0;

  constructor(cpu: Cpu) {
    super(cpu);
    this.s.set(STACK_TOP);
  }

  /** Loads a program. `reserved` is its other memory, which the stack also keeps clear of. */
  loadProgram(segments: readonly Segment[], reserved: readonly Extent[] = []): void {
    for (const { address, bytes } of segments) this.load(address, bytes);
    const used = segments.map(({ address, bytes }) => ({ address, size: bytes.length }));
    let top = this.s.get();
    for (const { address, size } of used.concat(reserved).sort((a, b) => b.address - a.address)) {
      if (address < top && address + size > top - STACK_ROOM) top = address;
    }
    if (top >= STACK_ROOM) this.s.set(top);
  }

  /** Runs `routine` in place of the code at the address, and then RTS. */
  standIn(address: number, routine: () => void): void {
    this.#standIns.set(address, routine);
    this.#prepared.fill(undefined, address, address + 1);
  }

  /** The addresses of the last instructions, oldest first. */
  history(): number[] {
    const next = this.#newest + 1;
    return [...this.#history.slice(next), ...this.#history.slice(0, next)].filter((at) => at >= 0);
  }

  /** Prepares a run that ends when the routine returns. */
  beginCall(address: number): void {
    this.signals &= ~(IN_SYNC | IN_CWAI);
    push16(this, this.s, RETURN_ADDRESS);
    this.pc = address;
  }

  /**
   * Takes an interrupt, waits for a cycle, or runs an instruction, and is true if it was the last.
   * With a `deadline`, it runs more instructions until then, or until there is a signal.
   */
  step(deadline = 0): boolean {
    const before = this.cycles;
    this.start = this.pc;
    const serving = this.signals === 0 ? 0 : serveSignals(this);
    if (serving === 0) this.#execute(deadline);
    this.cycles += serving;
    this.spent = this.cycles - before;
    return serving === 0;
  }

  /** Lets time pass in SYNC or CWAI, as one step. */
  idle(cycles: number): void {
    this.flow = "none";
    this.cycles += this.spent = cycles;
  }

  /** Steps until `cycles` reaches `deadline`, or there is no more to do. Throws a `Fault`. */
  run(deadline: number, observe?: Observer): Ending {
    const { guarded } = this;
    this.guarded = true;
    try {
      while (this.pc !== RETURN_ADDRESS) {
        if (this.signals !== 0 && isWaiting(this)) return "waiting";
        if (this.cycles >= deadline) return "out-of-time";
        if (observe) {
          this.flow = "none";
          observe(this.step());
        } else this.step(deadline);
      }
      return "returned";
    } finally {
      this.guarded = guarded;
    }
  }

  /** Nearly all of a run is spent here, so this loop calls as little as it can. */
  #execute(deadline: number): void {
    const known = this.#prepared;
    const history = this.#history;
    do {
      const start = this.start = this.pc;
      let now = known[start];
      if (now === undefined || now.epoch !== this.epoch) {
        if (start === RETURN_ADDRESS && this.guarded) return;
        now = this.#prepare(start);
      }
      history[this.#newest = this.#newest + 1 & history.length - 1] = start;
      this.pc = now.next;
      this.cycles += now.cycles;
      if (now.takenWhen !== 0) {
        if (now.takenWhen >> (this.cc & 15) & 1) this.pc = now.offset;
        continue;
      }
      let operand = now.base.value + now.offset & 0xffff;
      if (now.rest !== undefined) operand = completeAddress(this, now.rest, operand);
      if (now.reads !== 0) operand = now.reads === 1 ? this.read8(operand) : this.read16(operand);
      now.operation(this, operand, now.register);
    } while (this.cycles < deadline && this.signals === 0);
  }

  #prepare(start: number): Prepared {
    const old = this.#prepared[start];
    if (old && isCurrent(this, old)) {
      old.epoch = this.epoch;
      return old;
    }
    const standIn = this.#standIns.get(start);
    if (standIn) {
      standIn();
      return prepare(this, () => RTS);
    }
    if (this.guarded && this.isBlank(start)) {
      const message = `Execution reached $${hex(start, 4)}, where nothing was loaded`;
      throw new Fault("nothing-loaded", message, this.history().at(-1) ?? start);
    }
    const prepared = prepare(this, (offset) => this.memory[start + offset & 0xffff]);
    prepared.bytes.forEach((_, offset) => this.markAsCode(start + offset & 0xffff));
    if (start === RETURN_ADDRESS) return prepared;
    // A store far beyond its end would turn the array into a slow dictionary.
    if (start >= this.#prepared.length) this.#prepared.length = start + 1;
    this.#prepared[start] = prepared;
    return prepared;
  }
}
