import type { Cpu } from "../cpu/instructions.ts";
import { hex } from "../files/text.ts";
import type { Segment } from "../formats/segment.ts";
import { indexedAddress } from "./addressing.ts";
import { BLANK, STAND_IN } from "./bus.ts";
import { type Decoder, decoderFor, ILLEGAL_POSTBYTE } from "./decoder.ts";
import { isWaiting, serveSignals, trapIllegal } from "./interrupts.ts";
import { Fault, Processor, S } from "./processor.ts";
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
  /** The cycles of all steps so far. */
  cycles = 0;
  readonly #emulation: Decoder;
  #native: Decoder | undefined;
  readonly #standIns = new Map<number, () => void>();
  readonly #history = new Int32Array(HISTORY).fill(-1);
  #newest = 0;

  constructor(cpu: Cpu) {
    super(cpu);
    this.#emulation = decoderFor(cpu, false);
    this.words[S] = STACK_TOP;
  }

  /** Loads a program. `reserved` is its other memory, which the stack also keeps clear of. */
  loadProgram(segments: readonly Segment[], reserved: readonly Extent[] = []): void {
    for (const { address, bytes } of segments) this.load(address, bytes);
    const used = segments.map(({ address, bytes }) => ({ address, size: bytes.length }));
    let top = this.words[S];
    for (const { address, size } of used.concat(reserved).sort((a, b) => b.address - a.address)) {
      if (address < top && address + size > top - STACK_ROOM) top = address;
    }
    if (top >= STACK_ROOM) this.words[S] = top;
  }

  /** Runs `routine` in place of the code at the address, and then RTS. */
  standIn(address: number, routine: () => void): void {
    this.#standIns.set(address, routine);
    this.marks[address] |= STAND_IN;
  }

  /** The addresses of the last instructions, oldest first. */
  history(): number[] {
    const next = this.#newest + 1;
    return [...this.#history.slice(next), ...this.#history.slice(0, next)].filter((at) => at >= 0);
  }

  /** Prepares a run that ends when the routine returns. */
  beginCall(address: number): void {
    push16(this, S, RETURN_ADDRESS);
    this.pc = address;
  }

  /** Runs an instruction, takes an interrupt, or waits for a cycle. True if it was the first. */
  step(): boolean {
    this.start = this.pc;
    const isInstruction = this.signals === 0 || (this.spent = serveSignals(this)) === 0;
    if (isInstruction) this.#execute();
    this.cycles += this.spent;
    return isInstruction;
  }

  /** Steps until `cycles` reaches `deadline`, or there is no more to do. Throws a `Fault`. */
  run(deadline: number, observe?: Observer): Ending {
    this.guarded = true;
    try {
      while (this.pc !== RETURN_ADDRESS) {
        if (this.signals !== 0 && isWaiting(this)) return "waiting";
        if (this.cycles >= deadline) return "out-of-time";
        if (observe) {
          this.flow = "none";
          observe(this.step());
        } else this.step();
      }
      return "returned";
    } finally {
      this.guarded = false;
    }
  }

  #execute(): void {
    const { start } = this;
    const { actions, indexingTimes } = this.native
      ? this.#native ??= decoderFor(this.cpu, true)
      : this.#emulation;
    const isMarked = (this.marks[start] & (BLANK | STAND_IN)) !== 0;
    let opcode = isMarked ? this.#fetchMarked() : this.fetch8();
    this.#history[this.#newest = this.#newest + 1 & HISTORY - 1] = start;
    if (opcode === 0x10 || opcode === 0x11) opcode = opcode - 0x0f << 8 | this.fetch8();
    const action = actions[opcode];
    if (action === undefined) return this.#illegal(opcode, 1);
    const { mode } = action;
    let at = this.pc;
    this.pc = at + action.literalSize & 0xffff;
    this.spent = action.cycles;
    if (mode === "indexed") {
      const postbyte = this.fetch8();
      if (indexingTimes[postbyte] === ILLEGAL_POSTBYTE) return this.#illegal(opcode, 2);
      this.spent += indexingTimes[postbyte];
      at = indexedAddress(this, postbyte);
    } else if (mode === "direct") at = this.dp << 8 | this.fetch8();
    else if (mode === "extended") at = this.fetch16();
    action.operation(this, at, action.register);
  }

  /** `fetched` counts the bytes after any prefix. */
  #illegal(opcode: number, fetched: number): void {
    trapIllegal(this, fetched + (opcode > 0xff ? 1 : 0));
  }

  #fetchMarked(): number {
    const { start } = this;
    const routine = this.#standIns.get(start);
    if (routine) {
      routine();
      return RTS;
    }
    if (this.guarded && this.isBlank(start)) {
      const message = `Execution reached $${hex(start, 4)}, where nothing was loaded`;
      throw new Fault("nothing-loaded", message, this.history().at(-1) ?? start);
    }
    return this.fetch8();
  }
}
