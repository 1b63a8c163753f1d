import type { SymbolEntry, SymbolTable } from "./symbols.ts";
import {
  addScaled,
  type Atom,
  bounded,
  type Form,
  formOf,
  type Link,
  operate,
  type Operation,
  type Value,
} from "./value.ts";

/** The stamp of a result that can never change. */
const FOR_GOOD = 0x3fffffff;

/** Brings values up to date with the symbols and sizes that have become known since they were made. */
export class Evaluator {
  /** Whether values are being looked at again, after the line that holds them was read. */
  #inRetrospect = false;
  #stamp = 0;
  /** A name used above its SET has no single value, so from then on no result is kept for good. */
  #volatile = false;
  readonly #earlyUses = new Map<SymbolEntry, SymbolEntry>();
  readonly #stack: (Link | Operation)[] = [];

  constructor(private readonly symbols: SymbolTable) {}

  /** To be called whenever a symbol, import, branch point or size becomes known. */
  invalidate(): void {
    this.#stamp++;
  }

  set inRetrospect(on: boolean) {
    this.#inRetrospect = on;
    this.#stamp++;
  }

  /** The value in terms of what is still unknown. Chains of any length take no call stack. */
  reduce(value: Value): Value {
    if (typeof value === "number" || isCurrent(value)) return value;
    const stack = this.#stack;
    this.#pushStale(value);
    while (stack.length > 0) {
      const node = stack[stack.length - 1];
      if (node.stamp >= this.#stamp) {
        stack.pop();
      } else if (!node.visiting) {
        node.visiting = true;
        if (node.kind === "link") {
          node.memo = this.#targetOf(node) ?? 0;
          this.#pushStale(node.memo);
        } else {
          this.#pushStale(node.left);
          this.#pushStale(node.right);
        }
      } else {
        this.#finish(node);
        stack.pop();
      }
    }
    return this.#combine(value);
  }

  #pushStale(value: Value): void {
    if (typeof value === "number") return;
    for (let i = 0; i < value.terms.length; i++) {
      const { atom } = value.terms[i];
      if ((atom.kind !== "link" && atom.kind !== "operation") || atom.stamp >= this.#stamp) {
        continue;
      }
      if (atom.visiting) this.#breakCycle(atom);
      else this.#stack.push(atom);
    }
  }

  /** Every cycle has a link in it. That one stays unknown, and is reported where it is used. */
  #breakCycle(start: Link | Operation): void {
    const cycle = this.#stack.slice(this.#stack.lastIndexOf(start));
    const link = cycle.findLast((node) => node.visiting && node.kind === "link");
    (link as Link).circular = true;
  }

  #targetOf(link: Link): Value | undefined {
    if (link.circular) return undefined;
    if (link.target !== undefined) return link.target;
    const constant = this.symbols.findConstant(link.name, link.scope);
    if (constant !== undefined) return link.target = constant;
    const symbol = this.symbols.find(link.name, link.scope);
    if (symbol === undefined) return link.target = this.symbols.findImport(link.name);
    this.#volatile = true;
    if (!this.#inRetrospect) return symbol.value;
    let early = this.#earlyUses.get(symbol);
    if (!early) {
      this.#earlyUses.set(symbol, early = this.symbols.findForEarlyUse(symbol, link.name));
    }
    return early.value;
  }

  #finish(node: Link | Operation): void {
    if (node.kind === "operation") {
      node.memo = operate(node.operator, this.#combine(node.left), this.#combine(node.right));
    } else if (this.#targetOf(node) === undefined) {
      node.memo = formOf(node);
    } else {
      node.memo = this.#combine(node.memo);
      // Shortening the chain here is what keeps repeated evaluation linear.
      if (!this.#volatile) node.target = node.memo;
    }
    node.visiting = false;
    node.stamp = typeof node.memo === "number" && !this.#volatile ? FOR_GOOD : this.#stamp;
  }

  #valueOf(atom: Atom): Value {
    if (atom.kind === "position") return atom.track.valueOf(atom.index);
    return (atom.kind === "link" || atom.kind === "operation") && !atom.visiting
      ? atom.memo
      : formOf(atom);
  }

  #combine(value: Value): Value {
    if (typeof value === "number" || isCurrent(value)) return value;
    let sum: Value = value.constant;
    for (let i = 0; i < value.terms.length; i++) {
      const { atom, factor } = value.terms[i];
      sum = bounded(addScaled(sum, this.#valueOf(atom), factor));
    }
    return sum;
  }
}

/** Whether all that is unknown in a form is for the linker to fill in, or a size that is open. */
function isCurrent(form: Form): boolean {
  for (let i = 0; i < form.terms.length; i++) {
    const { atom } = form.terms[i];
    if (atom.kind === "link" || atom.kind === "operation") return false;
    if (atom.kind === "position" && !atom.track.isOpen(atom.index)) return false;
  }
  return true;
}
