import { add, type Form, formOf, operate, subtract, type Term, type Value } from "./value.ts";

function valueOf({ atom, factor }: Term): Value {
  return formOf(atom, factor);
}

function isSame(a: Value, b: Value): boolean {
  return subtract(a, b) === 0;
}

function productOf(factors: Value[], times: number): Value {
  return factors.reduce((a, b) => operate("*", a, b), times);
}

/** The second factor, if the term is a plain product of two unknowns. */
function lastFactor({ atom, factor }: Term): Value | undefined {
  return atom.kind === "operation" && atom.operator === "*" && factor === 1
    ? atom.right
    : undefined;
}

/** What LWTOOLS makes of `first + second`, if it takes them for like terms and gets that wrong. */
function merged(first: Term, second: Term): Value | undefined {
  const { atom, factor } = second;
  if (factor !== 1) return undefined;
  const product = lastFactor(first);
  if (product && atom.kind !== "operation" && isSame(product, formOf(atom))) return formOf(atom, 2);
  if (atom.kind !== "operation" || atom.operator === "()") return undefined;
  if (atom.operator === "*") {
    return isSame(atom.right, valueOf(first)) ? formOf(atom, 2) : undefined;
  }
  const times = isSame(formOf(first.atom), formOf(atom))
    ? first.factor + 1
    : product && isSame(product, formOf(atom))
    ? 2
    : 0;
  if (times === 0) return undefined;
  // The operator is lost, and with it any operand that is a number.
  return productOf([atom.left, atom.right].filter((each) => typeof each !== "number"), times);
}

/**
 * The sum as LWTOOLS has it, if that is not the sum: it makes `n/2+n/2` into `2*n`.
 *
 * @param areSymbols Whether each side is one term to LWTOOLS, even if its value is a sum.
 */
export function mistakenSum(left: Form, right: Form, areSymbols: boolean): Value | undefined {
  if (areSymbols && (left.constant !== 0 || left.terms.length > 1) && isSame(left, right)) {
    return productOf(left.terms.map(valueOf), 2);
  }
  for (const first of left.terms) {
    for (const second of right.terms) {
      const wrong = merged(first, second);
      if (wrong === undefined) continue;
      return add(subtract(add(left, right), add(valueOf(first), valueOf(second))), wrong);
    }
  }
}
