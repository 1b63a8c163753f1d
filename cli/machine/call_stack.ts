import type { Simulator } from "../../lib/machine/simulator.ts";

/** A call of a routine, or an interrupt, that has not returned. */
export interface Call {
  routine: number;
  /** The address of the instruction that made it, or that it came before. */
  site: number;
  /** S on entry. */
  stack: number;
  /** The cycles before the instruction that made it. */
  began: number;
  isInterrupt: boolean;
}

/** What a step did to the calls. */
export interface Change {
  /** Innermost first. */
  left: readonly Call[];
  entered?: Call;
}

const NO_CHANGE: Change = { left: [] };

/**
 * Follows the calls. A routine has ended once its return address is off the stack and control has
 * moved, which also holds for one that drops its caller's address or returns by a jump.
 */
export class CallStack {
  /** The first is that of the whole run, and never ends. */
  readonly calls: Call[];

  constructor(private readonly simulator: Simulator) {
    this.calls = [this.#callTo(simulator.pc, simulator.cycles)];
  }

  get current(): Call {
    return this.calls[this.calls.length - 1];
  }

  /** Takes note of the step that has just been made. */
  follow(): Change {
    const { flow, start, cycles, spent, s } = this.simulator;
    if (flow === "none") return NO_CHANGE;
    const isEntry = flow === "call" || flow === "interrupt";
    const left: Call[] = [];
    // A call that puts its address where another's was shows that the other is gone.
    const top = isEntry ? s.get() + 1 : s.get();
    while (this.calls.length > 1 && this.current.stack < top) left.push(this.calls.pop()!);
    if (!isEntry) return { left };
    this.calls.push(this.#callTo(start, cycles - spent));
    return { left, entered: this.current };
  }

  #callTo(site: number, began: number): Call {
    const { pc, s, flow } = this.simulator;
    return { routine: pc, site, stack: s.get(), began, isInterrupt: flow === "interrupt" };
  }
}
