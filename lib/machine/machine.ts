import { argument, checkArgument, type Shape } from "../arguments/check.ts";
import {
  BYTES,
  choice,
  either,
  FLAG,
  integer,
  listOf,
  mapOf,
  optional,
  options,
  record,
  TEXT,
  where,
} from "../arguments/shapes.ts";
import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import { nearestName } from "../diagnostics/nearest.ts";
import { formatDiagnostic } from "../diagnostics/render.ts";
import { hex } from "../files/text.ts";
import type { Segment } from "../formats/segment.ts";
import { describeInstruction, describeRegisters, unfinished } from "./describe.ts";
import { REQUESTS } from "./interrupts.ts";
import { Labels } from "./labels.ts";
import { Fault } from "./processor.ts";
import { registersOf } from "./registers.ts";
import { Simulator } from "./simulator.ts";
import type { Hook, Machine, MachineOptions, MachineProgram } from "./types.ts";

const DEFAULT_MAX_CYCLES = 100_000_000;

function callback<Callback>(): Shape<Callback | undefined> {
  return optional(where("a function", (value) => typeof value === "function"));
}

const OPTIONS = options<MachineOptions>({ cpu: optional(choice(["6809", "6309"])) });
const CALL_OPTIONS = options<{ maxCycles?: number }>({ maxCycles: optional(integer(1)) });
const PLACE = either(TEXT, integer(0, 0xffff));
const BYTE = integer();
const LINE = choice(["irq", "firq", "nmi"]);
const HOOK = record<Hook>({ read: callback(), write: callback(), call: callback() });
const PROGRAM = record<MachineProgram>({
  segments: listOf(record<Segment>({ address: integer(), bytes: BYTES })),
  symbols: optional(mapOf(integer())),
  diagnostics: optional(where<Diagnostic[]>("an array", Array.isArray)),
});

/** There are no diagnostics to carry a warning, so a misspelt option is an error. */
function strictly<Value>(given: unknown, shape: Shape<Value>): Value {
  const { value, diagnostics: [problem] } = checkArgument("options", given, shape);
  if (!problem) return value!;
  throw new TypeError(problem.help ? `${problem.message}; ${problem.help}` : problem.message);
}

function explain(fault: Fault, simulator: Simulator, symbols: ReadonlyMap<string, number>): Error {
  const labels = new Labels([...symbols].filter(([, at]) => !simulator.isBlank(at)));
  const place = (at: number): string => `$${hex(at, 4)} ${labels.near(at)}`.trimEnd();
  const last = simulator.history().map((at) =>
    `  ${place(at).padEnd(24)} ${describeInstruction(simulator, at, labels)}`
  );
  const headline = `${fault.message} (at ${place(fault.address)})`;
  return new Error([headline, describeRegisters(simulator), ...last].join("\n"));
}

/**
 * A simulated processor with 64 KB of RAM, which counts cycles exactly.
 *
 * ```ts
 * import { assemble, machine } from "@lwts/lwts";
 *
 * const m = machine({ cpu: "6809" }).load(assemble({ source: "square tfr a,b\n mul\n rts" }));
 * m.registers.a = 12;
 * const cycles = m.call("square");
 * if (m.registers.d !== 144 || cycles !== 22) throw new Error("wrong");
 * ```
 */
export function machine(options: MachineOptions = {}): Machine {
  const simulator = new Simulator(strictly(options, OPTIONS).cpu ?? "6309");
  const symbols = new Map<string, number>();

  function addressOf(what: string, given: unknown): number {
    const place = argument(what, given, PLACE);
    const address = typeof place === "number" ? place : symbols.get(place);
    if (address !== undefined) return address & 0xffff;
    const meant = nearestName(`${place}`, symbols.keys());
    throw new Error(
      `No symbol '${place}' has been loaded${meant ? `; did you mean ${meant}?` : ""}`,
    );
  }

  /** A hook may change `memory` or the mode unseen, and may call a routine in mid-instruction. */
  function hooked<Given extends unknown[], Result>(
    hook: (...given: Given) => Result,
  ): (...given: Given) => Result {
    return (...given) => {
      const { pc, start } = simulator;
      const result = hook(...given);
      simulator.pc = pc;
      simulator.start = start;
      simulator.epoch++;
      return result;
    };
  }

  /** Runs some steps, and returns their cycles. The caller too may have changed anything. */
  function timed(steps: () => void): number {
    const before = simulator.cycles;
    simulator.epoch++;
    try {
      steps();
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      simulator.pc = simulator.start;
      throw explain(thrown, simulator, symbols);
    }
    return simulator.cycles - before;
  }

  const step = (): boolean => simulator.step();
  const self: Machine = {
    memory: simulator.memory,
    registers: registersOf(simulator),
    step: () => timed(step),
    load(program): Machine {
      const { segments, symbols: names = [], diagnostics = [] } = argument(
        "program",
        program,
        PROGRAM,
      );
      if (hasErrors(diagnostics)) {
        throw new Error(diagnostics.map((each) => formatDiagnostic(each)).join("\n"));
      }
      if (segments.length === 0) {
        throw new Error("The program has no bytes with addresses; an object must be linked first");
      }
      simulator.loadProgram(segments);
      simulator.pc = segments[0].address & 0xffff;
      for (const [name, value] of names) symbols.set(name, value);
      return self;
    },
    call(routine, options = {}): number {
      const { maxCycles = DEFAULT_MAX_CYCLES } = strictly(options, CALL_OPTIONS);
      simulator.beginCall(addressOf("routine", routine));
      return timed(() => {
        const ending = simulator.run(simulator.cycles + maxCycles);
        if (ending !== "returned") throw unfinished(simulator, ending === "waiting", maxCycles);
      });
    },
    hook(address, hook): void {
      const at = addressOf("address", address);
      const { read, write, call } = argument("hook", hook, HOOK);
      if (!read && !write && !call) throw new TypeError("hook must have read, write or call");
      if (read) {
        simulator.attach(at, {
          read: hooked(() => argument("What read returns", read.call(hook), BYTE)),
        });
      }
      if (write) simulator.attach(at, { write: hooked(write.bind(hook)) });
      if (call) simulator.standIn(at, hooked(call.bind(hook)));
    },
    interrupt(line, requested = true): void {
      const request = REQUESTS[argument("line", line, LINE)];
      simulator.signals &= ~request;
      if (argument("requested", requested, FLAG)) simulator.signals |= request;
    },
  };
  return Object.freeze(self);
}
