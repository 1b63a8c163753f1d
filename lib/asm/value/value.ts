import type { Site } from "../source/frame.ts";

/** A signed 32-bit number, or as much of one as is known so far. */
export type Value = number | Form;

/** constant + Σ factor × atom. Terms keep the order in which they were first seen. */
export interface Form {
  readonly constant: number;
  /** Never empty. No two have the same atom, and no factor is 0. */
  readonly terms: readonly Term[];
}

export interface Term {
  readonly atom: Atom;
  readonly factor: number;
}

export type Atom = Link | Operation | Position | SectionBase | Import;

/** What the evaluator remembers about an atom whose value depends on others. */
interface Evaluation {
  memo: Value;
  /** The evaluator's stamp when `memo` was made. */
  stamp: number;
  visiting: boolean;
}

/** Stands for another value: a symbol or branch point not yet seen. */
export interface Link extends Evaluation {
  readonly kind: "link";
  /** The symbol, `<` or `>` for a branch point, or empty. */
  readonly name: string;
  /** The local scope in which to look the name up, or `GLOBAL`. */
  readonly scope: number;
  /** Where the name is written. */
  readonly place: Site | undefined;
  readonly column: number;
  target: Value | undefined;
  circular: boolean;
}

/** An operation that a linear form cannot express. */
export interface Operation extends Evaluation {
  readonly kind: "operation";
  readonly operator: Operator;
  readonly left: Value;
  /** 0 for a complement or brackets. */
  readonly right: Value;
  /** The atoms in its tree. Trees share parts, so this can be far more than exist. */
  readonly size: number;
}

/** The total size of a track's open statements, up to and including the one at `index`. */
export interface Position<Sizes extends OpenSizes = OpenSizes> {
  readonly kind: "position";
  readonly track: Sizes;
  readonly index: number;
}

/** What can be asked about a track: the statements of one address space whose sizes were open. */
export interface OpenSizes {
  /** Whether addresses on it may be guessed at. */
  readonly estimable: boolean;
  isOpen(index: number): boolean;
  /** The last open statement at or before `index`, or -1. */
  lastOpen(index: number): number;
  /** The position at `index`, in terms of the last open statement. */
  valueOf(index: number): Value;
  /** The sums over the statements after `after`, up to and including `last`. */
  totals(after: number, last: number): Totals;
}

/** Sums over a range of a track. A settled statement has its size as both least and greatest. */
export interface Totals {
  /** How many are still open. */
  count: number;
  least: number;
  greatest: number;
  /** How many of the open ones have no greatest size, and so count as 0 in both totals. */
  unbounded: number;
}

/** A section of an object file. A constant one is not placed, and starts at 0. */
export interface Section {
  readonly name: string;
  readonly bss: boolean;
  readonly constant: boolean;
  /** Its offset in an lwmod file, once that is written. Reports count from there. */
  placedAt?: number;
}

/** The address at which the linker will place a section. */
export interface SectionBase {
  readonly kind: "base";
  readonly section: Section;
}

export interface Import {
  readonly kind: "import";
  readonly name: string;
}

/** The operators that are not linear. `~8` is a complement in 8 bits, and `()` holds a long sum. */
export type Operator =
  | "*"
  | "/"
  | "\\"
  | "%"
  | "<<"
  | ">>"
  | "&"
  | "|"
  | "^"
  | "&&"
  | "||"
  | "=="
  | "!="
  | "<"
  | "<="
  | ">"
  | ">="
  | "~"
  | "~8"
  | "()";

export const GLOBAL = -1;

/** Trees above this size are neither compared nor walked by recursion. */
export const SMALL_TREE = 1_000;
/** A form with more terms is put in brackets, so that adding to it stays cheap. */
const MAX_TERMS = 64;

export function formOf(atom: Atom, factor = 1): Form {
  return { constant: 0, terms: [{ atom, factor }] };
}

export function newLink(name: string, scope: number, place?: Site, column = 0): Link {
  return {
    kind: "link",
    name,
    scope,
    place,
    column,
    target: undefined,
    circular: false,
    memo: 0,
    stamp: -1,
    visiting: false,
  };
}

export function treeSize(value: Value): number {
  if (typeof value === "number") return 0;
  let size = 0;
  for (const { atom } of value.terms) size += atom.kind === "operation" ? atom.size : 1;
  return size;
}

function sameValue(a: Value, b: Value): boolean {
  if (typeof a === "number" || typeof b === "number") return a === b;
  return a.constant === b.constant && a.terms.length === b.terms.length &&
    a.terms.every(({ atom, factor }, i) =>
      factor === b.terms[i].factor && sameAtom(atom, b.terms[i].atom)
    );
}

function sameAtom(a: Atom, b: Atom): boolean {
  if (a === b) return true;
  if (a.kind === "link") {
    return b.kind === "link" && a.name === b.name && a.scope === b.scope && a.name !== "" &&
      a.name !== "<" && a.name !== ">";
  }
  return a.kind === "operation" && b.kind === "operation" && a.operator === b.operator &&
    a.size === b.size && a.size <= SMALL_TREE && sameValue(a.left, b.left) &&
    sameValue(a.right, b.right);
}

/** a + factor × b. Like terms merge where the first of them stood. */
export function addScaled(a: Value, b: Value, factor: number): Value {
  if (typeof b === "number") {
    const addend = Math.imul(b, factor);
    if (typeof a === "number") return a + addend | 0;
    return addend === 0 ? a : { constant: a.constant + addend | 0, terms: a.terms };
  }
  const constant = (typeof a === "number" ? a : a.constant) + Math.imul(b.constant, factor) | 0;
  if (typeof a === "number" && factor === 1) return { constant, terms: b.terms };
  const terms = typeof a === "number" ? [] : a.terms.slice();
  // The terms of b differ from each other, so each can be like only one of a's.
  let fromA = terms.length;
  for (let next = 0; next < b.terms.length; next++) {
    const { atom } = b.terms[next];
    let at = 0;
    while (at < fromA && !sameAtom(terms[at].atom, atom)) at++;
    if (at === fromA) at = terms.length;
    const earlier = at < terms.length ? terms[at].factor : 0;
    const sum = earlier + Math.imul(b.terms[next].factor, factor) | 0;
    if (sum !== 0) terms[at] = { atom, factor: sum };
    else fromA -= terms.splice(at, 1).length;
  }
  return terms.length === 0 ? constant : { constant, terms };
}

export function add(a: Value, b: Value): Value {
  return addScaled(a, b, 1);
}

export function subtract(a: Value, b: Value): Value {
  return addScaled(a, b, -1);
}

/** Keeps a value that is about to be added to, again and again, from growing without bound. */
export function bounded(value: Value): Value {
  const isLong = typeof value !== "number" && value.terms.length > MAX_TERMS;
  return isLong ? formOf(operation("()", value, 0)) : value;
}

export function isDivision(operator: Operator): boolean {
  return operator === "/" || operator === "\\" || operator === "%";
}

function calculate(operator: Operator, a: number, b: number): number {
  switch (operator) {
    case "*":
      return Math.imul(a, b);
    case "/":
    case "\\":
      return a / b | 0;
    case "%":
      return a % b | 0;
    case "<<":
      return a << b;
    case ">>":
      return a >> b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "&&":
      return Number(a !== 0 && b !== 0);
    case "||":
      return Number(a !== 0 || b !== 0);
    case "==":
      return Number(a === b);
    case "!=":
      return Number(a !== b);
    case "<":
      return Number(a < b);
    case "<=":
      return Number(a <= b);
    case ">":
      return Number(a > b);
    case ">=":
      return Number(a >= b);
    case "~":
      return ~a;
    case "~8":
      return ~a & 0xff;
    case "()":
      return a;
  }
}

function operation(operator: Operator, left: Value, right: Value): Operation {
  const size = 1 + treeSize(left) + treeSize(right);
  return { kind: "operation", operator, left, right, size, memo: 0, stamp: -1, visiting: false };
}

/** Splits off the factor of a single term, so that a product has one constant, in front. */
function withoutFactor(form: Form): [Form, number] {
  const [{ atom, factor }] = form.terms;
  return form.constant === 0 && form.terms.length === 1 ? [formOf(atom), factor] : [form, 1];
}

/** Applies an operator. A division by zero stays an operation, for whoever needs it to report. */
export function operate(operator: Operator, left: Value, right: Value): Value {
  if (typeof left === "number" && typeof right === "number") {
    if (right !== 0 || !isDivision(operator)) return calculate(operator, left, right);
  } else if (operator === "()") {
    return bounded(left);
  } else if (operator === "*") {
    if (typeof left === "number") return addScaled(0, right, left);
    if (typeof right === "number") return addScaled(0, left, right);
    const [a, aFactor] = withoutFactor(left);
    const [b, bFactor] = withoutFactor(right);
    return addScaled(0, formOf(operation("*", a, b)), Math.imul(aFactor, bFactor));
  }
  return formOf(operation(operator, left, right));
}

/** The value with each atom for which `replace` gives a value replaced. Large trees are kept. */
export function substitute(value: Value, replace: (atom: Atom) => Value | undefined): Value {
  if (typeof value === "number") return value;
  let sum: Value = value.constant;
  for (const { atom, factor } of value.terms) {
    const replaced = atom.kind === "operation" && atom.size <= SMALL_TREE
      ? operate(atom.operator, substitute(atom.left, replace), substitute(atom.right, replace))
      : replace(atom) ?? formOf(atom);
    sum = addScaled(sum, replaced, factor);
  }
  return sum;
}

/** Every atom of a value, those inside operations too, each once, from left to right. */
export function atomsOf(value: Value): Atom[] {
  const seen = new Set<Atom>();
  const waiting: Atom[] = [];
  const push = (part: Value): void => {
    if (typeof part === "number") return;
    for (let i = part.terms.length - 1; i >= 0; i--) waiting.push(part.terms[i].atom);
  };
  push(value);
  for (let atom; (atom = waiting.pop());) {
    if (seen.has(atom)) continue;
    seen.add(atom);
    if (atom.kind === "operation") {
      push(atom.right);
      push(atom.left);
    }
  }
  return [...seen];
}

/** Whether a value may depend on a name, as against only on sizes and on the linker. */
export function hasNames(value: Value): boolean {
  if (typeof value === "number") return false;
  for (let i = 0; i < value.terms.length; i++) {
    const { kind } = value.terms[i].atom;
    if (kind === "link" || kind === "operation") return true;
  }
  return false;
}
