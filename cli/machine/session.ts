// One run of a program, on a fresh machine with usim's console.
import { type Diagnostic, plainError } from "../../lib/diagnostics/diagnostic.ts";
import { describeRegisters, unfinished } from "../../lib/machine/describe.ts";
import { IN_SYNC, REQUESTS } from "../../lib/machine/interrupts.ts";
import { Fault } from "../../lib/machine/processor.ts";
import { type Ending, type Observer, Simulator } from "../../lib/machine/simulator.ts";
import { NATIVE } from "../../lib/machine/status.ts";
import { UsageError } from "../shell/options.ts";
import { CallStack, type Change } from "./call_stack.ts";
import type { Console } from "./console.ts";
import type { MachineSettings } from "./options.ts";
import type { Places } from "./places.ts";
import { Refusal } from "./refusal.ts";

/** What a watcher is told after each step. The simulator's `start` and `spent` tell the rest. */
export type Watcher = (isInstruction: boolean, change: Change) => void;

const CONSOLE_PORT = 0xff00;
/** The console's output is passed on at least this often. */
const SLICE = 2_000_000;

const HELP: Readonly<Record<string, string>> = {
  "cycle-limit": "if it is meant to take longer, raise --max-cycles",
  "endless-wait": "--irq=N asks for an IRQ every N cycles",
  "illegal-instruction": "data may have been run as code; is a return or a jump missing above it?",
  "nothing-loaded": "there is no ROM here; look also for a missing RTS, or a push without its pull",
  "no-handler": "there is no ROM or operating system here; give the vector with ORG and FDB",
};

export class Session {
  readonly simulator: Simulator;
  readonly stack: CallStack;
  readonly watchers: Watcher[] = [];

  constructor(
    readonly places: Places,
    entry: number,
    private readonly settings: MachineSettings,
    private readonly console: Console,
  ) {
    const { cpu, segments, lines } = places.program;
    if (settings.native && cpu === "6809") {
      throw new UsageError(
        "The 6809 has no native mode",
        "drop --native, or assemble for the 6309",
      );
    }
    const simulator = this.simulator = new Simulator(cpu);
    simulator.loadProgram(segments, lines.filter(({ kind }) => kind === "room"));
    simulator.attach(CONSOLE_PORT, {
      read: () => console.read(),
      write: (byte) => console.write(byte),
    });
    if (settings.native) simulator.md = NATIVE;
    simulator.beginCall(entry);
    this.stack = new CallStack(simulator);
  }

  /** Runs until the entry returns, or until a SYNC if that may end it. Throws a `Refusal`. */
  run(maxCycles: number, endsAtSync: boolean): "returned" | "synced" {
    const { simulator } = this;
    try {
      const ending = this.#runUntil(maxCycles);
      if (ending === "returned") return ending;
      if (ending === "waiting" && endsAtSync && simulator.signals & IN_SYNC) return "synced";
      throw unfinished(simulator, ending === "waiting", maxCycles);
    } catch (thrown) {
      throw thrown instanceof Fault ? new Refusal(this.#explain(thrown)) : thrown;
    } finally {
      this.console.flush();
    }
  }

  #runUntil(maxCycles: number): Ending {
    const { simulator, watchers, stack, settings: { irqPeriod } } = this;
    const observe: Observer | undefined = watchers.length === 0 ? undefined : (isInstruction) => {
      const change = stack.follow();
      for (const watcher of watchers) watcher(isInstruction, change);
    };
    for (let tick = irqPeriod;;) {
      const ending = simulator.run(Math.min(maxCycles, tick, simulator.cycles + SLICE), observe);
      if (ending === "returned" || ending === "waiting" && tick === Infinity) return ending;
      if (ending === "waiting") {
        simulator.idle(Math.max(Math.min(maxCycles, tick) - simulator.cycles, 0));
        observe?.(false);
      }
      if (simulator.cycles >= maxCycles) return "out-of-time";
      for (; simulator.cycles >= tick; tick += irqPeriod) simulator.signals |= REQUESTS.irq;
      this.console.flush();
    }
  }

  #explain({ code, message, address }: Fault): Diagnostic {
    const { simulator, places } = this;
    const line = places.lineAt(address);
    const error = line?.error(code, message) ??
      plainError(code, `${message} (at ${places.name(address)})`);
    const steps = simulator.history().map((at) => `ran ${places.describe(at, simulator)}`);
    const notes = [...steps, `then ${describeRegisters(simulator)}`].map((message) => ({
      message,
    }));
    return { ...error, notes: [...error.notes, ...notes], help: HELP[code] };
  }
}
