// Values in the postfix form that the linker evaluates, in the very order that LWTOOLS writes.
import type { RelocationOperator, RelocationTerm } from "../../object/model.ts";
import { MAX_RELOCATION_SIZE } from "../model/limits.ts";
import { differs } from "../model/lwtools.ts";
import type { Details } from "../model/problems.ts";
import {
  addScaled,
  type Atom,
  formOf,
  type Operation,
  type Operator,
  type Section,
  treeSize,
  type Value,
} from "../value/value.ts";

/** The local symbol that stands for the start of a section. */
export function baseSymbol({ name }: Section): string {
  return `\x02${name}`;
}

/** The operators whose low 16 bits depend on more than the low 16 bits of their operands. */
const NEEDS_EXACT: ReadonlySet<Operator> = new Set([
  "/",
  "\\",
  "%",
  ">>",
  "<",
  "<=",
  ">",
  ">=",
  "==",
  "!=",
]);

/** Thrown for a value that the linker's operators cannot express. */
class Inexpressible {}

function isAddress(value: Value): boolean {
  return typeof value !== "number" && value.constant >= 0 &&
    value.terms.every(({ atom, factor }) => factor > 0 && atom.kind !== "operation");
}

/** A long sum is held in parts, and LWTOOLS writes it as one. */
function withoutBrackets(value: Value): Value {
  if (typeof value === "number") return value;
  return value.terms.reduce((sum: Value, { atom, factor }) => {
    const isPart = atom.kind === "operation" && atom.operator === "()";
    return addScaled(sum, isPart ? withoutBrackets(atom.left) : formOf(atom), factor);
  }, value.constant);
}

/** `exact` says, throughout, whether the bits above the low 16 matter. */
class Postfix {
  readonly terms: RelocationTerm[] = [];
  /** The first thing that LWTOOLS writes in another way. */
  difference: Details | undefined = undefined;

  value(written: Value, exact: boolean): void {
    const value = withoutBrackets(written);
    if (typeof value === "number") return this.#integer(value, exact);
    if (value.constant !== 0) this.#integer(value.constant, exact);
    for (const { atom, factor } of value.terms) {
      if (factor !== 1) this.#integer(factor, exact);
      this.#operator("*", this.#factors(atom, exact) - Number(factor === 1));
    }
    this.#operator("+", value.terms.length - Number(value.constant === 0));
  }

  #operator(operator: RelocationOperator, times = 1): void {
    for (let i = 0; i < times; i++) this.terms.push({ kind: "operator", operator });
  }

  /** The file holds signed 16-bit constants, so a larger one is built from parts. */
  #integer(value: number, exact: boolean): void {
    if (!exact || value === value << 16 >> 16) {
      return void this.terms.push({ kind: "integer", value });
    }
    this.difference ??= differs(
      `the constant ${value << 16 >> 16}`,
      String(value),
      "it cuts a constant to 16 bits with a sign before the linker uses it",
    );
    this.#integer(value >> 8, true);
    this.#integer(0x100, true);
    this.#operator("*");
    if ((value & 0xff) === 0) return;
    this.#integer(value & 0xff, true);
    this.#operator("+");
  }

  /** Writes the factors of a product, which LWTOOLS flattens, and returns how many there are. */
  #factors(atom: Atom, exact: boolean): number {
    if (atom.kind !== "operation" || atom.operator !== "*") {
      this.#atom(atom, exact);
      return 1;
    }
    let count = 0;
    for (const side of [atom.left, atom.right]) {
      const isSingle = typeof side !== "number" && side.constant === 0 && side.terms.length === 1;
      if (!isSingle) this.value(side, exact);
      count += isSingle ? this.#factors(side.terms[0].atom, exact) : 1;
    }
    return count;
  }

  #atom(atom: Atom, exact: boolean): void {
    if (atom.kind === "import") this.terms.push({ kind: "external", name: atom.name });
    else if (atom.kind === "base") {
      this.terms.push({ kind: "local", name: baseSymbol(atom.section) });
    } else if (atom.kind === "operation") {
      this.#operation(atom, exact || NEEDS_EXACT.has(atom.operator));
    } else throw new Inexpressible();
  }

  #operation({ operator, left, right }: Operation, exact: boolean): void {
    if (operator === "()") return this.value(left, exact);
    if (/[<=>]/.test(operator)) {
      const help = "it has no code for this operator, and its object does not link";
      this.difference ??= differs("the operator FF", `the terms for ${operator}`, help);
    }
    if (operator === "<<" || operator === ">>") return this.#shift(operator, left, right, exact);
    // On an address, a mask works the same whether or not its sign is extended.
    this.value(left, exact && !(operator === "&" && typeof left === "number"));
    if (operator === "~" || operator === "~8") return this.#operator("com");
    this.value(right, exact && !(operator === "&" && typeof right === "number"));
    this.#operator(operator);
  }

  /** No linker has shifts. Division truncates toward zero, so bits that would round go first. */
  #shift(operator: "<<" | ">>", left: Value, count: Value, exact: boolean): void {
    if (typeof count !== "number" || count < 0 || count > 30) throw new Inexpressible();
    this.value(left, exact);
    if (operator === ">>" && !isAddress(left)) {
      this.#integer(-1 << count, true);
      this.#operator("&");
    }
    this.#integer(1 << count, exact);
    this.#operator(operator === "<<" ? "*" : "/");
  }
}

/** The terms of a relocation, or `undefined` if an object file cannot hold the value. */
export function postfixOf(value: Value): Pick<Postfix, "terms" | "difference"> | undefined {
  if (treeSize(value) > MAX_RELOCATION_SIZE) return undefined;
  const postfix = new Postfix();
  try {
    postfix.value(value, false);
    return postfix;
  } catch (thrown) {
    if (thrown instanceof Inexpressible) return undefined;
    throw thrown;
  }
}
