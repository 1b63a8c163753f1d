import type { MessageCode } from "../../diagnostics/catalogue.ts";
import type { Solver } from "../layout/solver.ts";
import { LineError } from "../model/problems.ts";
import { OPEN_SIZES } from "../source/pragmas.ts";
import { type Atom, atomsOf, substitute, type Value } from "../value/value.ts";
import type { Syntax } from "./syntax.ts";

/** What it takes to settle the sizes above a line. */
export interface Settling extends Syntax {
  readonly layout: { readonly solver: Pick<Solver, "open" | "settle"> };
}

/** With no more open sizes than this, it is cheap to settle them even if nothing needs it yet. */
const FEW_OPEN = 64;
/** The same where sizes are forced as they are read, so that the next line may need it. */
const MANY_OPEN = 1024;

function isUndefinedName(atom: Atom): boolean {
  return atom.kind === "link" && !atom.circular && atom.name !== "<" && atom.name !== ">";
}

function whyUnknown(value: Value): string {
  const atom = atomsOf(value).find(isUndefinedName);
  return atom?.kind === "link"
    ? `${atom.name} is not defined above this line; to test for that, use IFDEF`
    : "it depends on a size or an address that is not settled at this line";
}

/** The number that a value must be at this very line, or else the error `code`. */
export function knownNow(
  context: Settling,
  value: Value,
  code: MessageCode,
  zeroesUndefined = false,
): number {
  const { evaluator, layout: { solver } } = context;
  const complete = (known: Value): Value =>
    zeroesUndefined ? substitute(known, (atom) => isUndefinedName(atom) ? 0 : undefined) : known;
  // LWTOOLS settles sizes at every condition. That shows only in the condition itself, in sizes
  // that are forced as they are read, and in guesses at the direct page.
  const isCheap = solver.open.length <= (context.has(OPEN_SIZES) ? FEW_OPEN : MANY_OPEN);
  if (isCheap || typeof complete(value) !== "number") {
    solver.settle();
    value = evaluator.reduce(value);
  }
  value = complete(value);
  if (typeof value === "number") return value;
  throw new LineError(code, { help: whyUnknown(value) });
}
