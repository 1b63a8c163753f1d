import type { Diagnostic, Span } from "../../diagnostics/diagnostic.ts";
import { escapeName } from "../../object/names.ts";
import { evaluate } from "../arithmetic.ts";
import { dollarHex, type Messages } from "../messages.ts";
import type { Program } from "../output.ts";
import type { Placing } from "../placement.ts";
import type { Assertion } from "../script/model.ts";
import type { Causes } from "./causes.ts";

/** Below this, a number that was meant as hex is seldom an address or a size. */
const LEAST_DOUBTFUL = 100;

/** `s_NAME`, `e_NAME` and `l_NAME`, also for a section that the script names and no object has. */
function boundsOf(placings: readonly Placing[]): Map<string, number> {
  const bounds = new Map<string, number>();
  const include = (name: string, address: number, size: number, length: number): void => {
    bounds.set(`s_${name}`, Math.min(bounds.get(`s_${name}`) ?? Infinity, address));
    bounds.set(`e_${name}`, Math.max(bounds.get(`e_${name}`) ?? -Infinity, address + size));
    bounds.set(`l_${name}`, (bounds.get(`l_${name}`) ?? 0) + length);
  };
  for (const { rule, address, sections } of placings) {
    for (const { source, address, size } of sections) {
      include(source.name, address, size, source.size);
    }
    if (!bounds.has(`s_${rule.name}`)) include(rule.name, address, 0, 0);
  }
  return bounds;
}

function errorAt(span: Span, code: string, message: string, help?: string): Diagnostic {
  return { severity: "error", code, message, span, notes: [], help };
}

/** The error for an assertion that is false, with the value of each name in it. */
function failure({ steps, span, message }: Assertion, values: Map<string, number>): Diagnostic {
  const notes = Array.from(values, ([name, value]) => (
    { message: `${escapeName(name)} is ${dollarHex(value)}` }
  ));
  const [help] = steps.flatMap((step) =>
    step.kind === "integer" && step.decimal && step.value >= LEAST_DOUBTFUL
      ? [`${step.decimal} is decimal here, ${dollarHex(step.value)}; hex needs a $`]
      : []
  );
  return { ...errorAt(span, "assertion-failed", `Assertion failed: ${message}`, help), notes };
}

/** Judges the script's assertions. They bring nothing into the program, and change no byte. */
export function checkAssertions(program: Program, causes: Causes, messages: Messages): void {
  const { script: { assertions }, symbols } = program;
  if (assertions.length === 0) return;
  const bounds = boundsOf(program.placings);
  for (const assertion of assertions) {
    const values = new Map<string, number>();
    let isKnown = true;
    const result = evaluate(assertion.steps, (operand) => {
      if (operand.kind === "integer") return operand.value;
      const { name, span } = operand;
      const value = symbols.peek(name) ?? bounds.get(name);
      if (value !== undefined) return values.set(name, value), value;
      isKnown = false;
      const help = causes.helpFor(name, bounds.keys());
      messages.add(errorAt(span, "undefined-symbol", `Undefined symbol ${escapeName(name)}`, help));
      return 0;
    });
    if (!isKnown) continue;
    if (result === 0) messages.add(failure(assertion, values));
    if (typeof result !== "string") continue;
    messages.add(
      errorAt(assertion.span, "assertion-unresolved", `Assertion cannot be judged: ${result}`),
    );
  }
}
