import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";

/** Ends a run or a test, with what the user is to be told. */
export class Refusal {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    this.diagnostics = diagnostics;
  }
}

/** The result of `work`, or the `Refusal` that it threw. */
export function attempt<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}
