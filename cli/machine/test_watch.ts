// Checks a test as it runs: its expectations, and its stack.
import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { addTo } from "../../lib/groups.ts";
import { signed16 } from "../../lib/machine/arithmetic.ts";
import { RETURN_ADDRESS } from "../../lib/machine/simulator.ts";
import type { Call, Change } from "./call_stack.ts";
import type { Moment } from "./expectation.ts";
import type { SourceLine } from "./program.ts";
import { Refusal } from "./refusal.ts";
import type { Session } from "./session.ts";
import type { Expectation, Test } from "./test_plan.ts";

/** The expectations of a source, by what makes them due. */
export class Expectations {
  readonly byAddress = new Map<number | undefined, Expectation[]>();
  readonly byInstruction = new Map<SourceLine | undefined, Expectation[]>();
  readonly reached = new Set<Expectation>();

  constructor(all: readonly Expectation[]) {
    for (const expectation of all) {
      addTo(this.byAddress, expectation.address, expectation);
      if (expectation.after) addTo(this.byInstruction, expectation.after, expectation);
    }
  }
}

export class TestWatch {
  /** A return that found its stack unbalanced, which explains whatever goes wrong next. */
  strayReturn: Diagnostic | undefined;
  readonly #moment: Moment;

  constructor(
    private readonly session: Session,
    private readonly test: Test,
    private readonly expectations: Expectations,
    output: readonly number[],
  ) {
    this.#moment = { simulator: session.simulator, output, callCycles: undefined };
  }

  /** Throws a `Refusal` at the first failure, as do the steps from here on. */
  begin(): void {
    this.session.watchers.push((isInstruction, change) => this.#afterStep(isInstruction, change));
    this.#arrive(undefined);
  }

  #afterStep(isInstruction: boolean, { left, entered }: Change): void {
    const { simulator, places, stack } = this.session;
    const { flow, start, pc, cycles } = simulator;
    if (entered) return this.#arrive(undefined);
    if (!isInstruction) return;
    const ended = left.at(-1);
    if (ended && !ended.isInterrupt) this.#moment.callCycles = cycles - ended.began;
    if (flow === "return" || pc === RETURN_ADDRESS) {
      this.#checkStack(ended ?? stack.current);
      this.#check(this.expectations.byInstruction.get(places.lineAt(start)) ?? []);
    }
    this.#arrive(ended?.site ?? start);
  }

  /** `from` is the address of the instruction that is done, with all that it called. */
  #arrive(from: number | undefined): void {
    const { simulator, places } = this.session;
    const here = this.expectations.byAddress.get(simulator.pc);
    if (!here) return;
    const line = from === undefined ? undefined : places.lineAt(from);
    this.#check(here.filter(({ after }) => !after || after === line));
  }

  #check(due: readonly Expectation[]): void {
    for (const expectation of due) this.expectations.reached.add(expectation);
    const errors = due.flatMap(({ checks }) =>
      checks.flatMap((check) => check(this.#moment) ?? [])
    );
    if (errors.length === 0) return;
    this.strayReturn = undefined;
    throw new Refusal(...errors);
  }

  /** In a routine, a push and an RTS may be a jump. In the test itself they are a failure. */
  #checkStack(call: Call): void {
    const { simulator, places, stack } = this.session;
    const excess = signed16(call.stack + 2 - simulator.s.get());
    this.strayReturn = undefined;
    if (excess === 0 || call.isInterrupt) return;
    const bytes = `${Math.abs(excess)} byte${Math.abs(excess) === 1 ? "" : "s"}`;
    const what = excess > 0
      ? `${bytes} more pushed than pulled`
      : `${bytes} more pulled than pushed`;
    const line = places.lineAt(simulator.start) ?? this.test.line;
    const message = `Unbalanced stack: ${places.labels.exact(call.routine)} returns with ${what}`;
    const error = line.error("unbalanced-stack", message);
    if (call === stack.calls[0]) throw new Refusal(error);
    this.strayReturn = error;
  }
}
