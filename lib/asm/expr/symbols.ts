import type { Section } from "../layout/section.ts";
import type { Frame } from "../source/frame.ts";
import { formOf, GLOBAL, type Value } from "./value.ts";

/** Bits of a symbol's `flags`. */
export const VARIABLE = 1;
export const ANY_CASE = 2;
export const UNLISTED = 4;

/** One definition of a name. Each SET makes a new one. */
export interface SymbolEntry {
  readonly name: string;
  readonly scope: number;
  readonly flags: number;
  readonly value: Value;
  readonly section: Section | undefined;
  /** Where it is defined. A symbol from the command line has no frame. */
  readonly frame: Frame | undefined;
  readonly index: number;
  /** How many conditions had been evaluated by then. */
  readonly era: number;
  /** The definition before it that has the same key in the table. */
  older: SymbolEntry | undefined;
}

function matches(symbol: SymbolEntry, name: string): boolean {
  return symbol.name === name || (symbol.flags & ANY_CASE) !== 0;
}

export class SymbolTable {
  /** Every definition, in order. */
  readonly all: SymbolEntry[] = [];
  readonly #imports = new Map<string, Value>();
  #newest = new Map<string, SymbolEntry>();
  /** Keys are folded only once a symbol ignores case, so that other programs never pay for it. */
  #folded = false;

  #key(name: string, scope: number): string {
    const spelling = this.#folded ? name.toLowerCase() : name;
    return scope === GLOBAL ? spelling : `${spelling} ${scope}`;
  }

  #foldKeys(): void {
    this.#folded = true;
    this.#newest = new Map();
    for (const symbol of this.all) {
      const key = this.#key(symbol.name, symbol.scope);
      symbol.older = this.#newest.get(key);
      this.#newest.set(key, symbol);
    }
  }

  /** The latest definition that `name` refers to. */
  find(name: string, scope: number): SymbolEntry | undefined {
    let symbol = this.#newest.get(this.#key(name, scope));
    while (symbol !== undefined && !matches(symbol, name)) symbol = symbol.older;
    return symbol;
  }

  /**
   * The definition for a use that stands above them all. Such a use is looked at again at each
   * condition and at the end, so it takes the SET in force at the first of those that follows one.
   */
  findForEarlyUse(newest: SymbolEntry, name: string): SymbolEntry {
    let chosen = newest;
    for (let symbol = newest.older; symbol; symbol = symbol.older) {
      if (symbol.era < chosen.era && matches(symbol, name)) chosen = symbol;
    }
    return chosen;
  }

  /** Adds a definition, or returns the earlier one that forbids it. */
  define(symbol: SymbolEntry): SymbolEntry | undefined {
    const anyCase = (symbol.flags & ANY_CASE) !== 0;
    if (anyCase && !this.#folded) this.#foldKeys();
    const key = this.#key(symbol.name, symbol.scope);
    let rival = symbol.older = this.#newest.get(key);
    while (rival !== undefined && !anyCase && !matches(rival, symbol.name)) rival = rival.older;
    if (rival !== undefined && !(rival.flags & symbol.flags & VARIABLE)) return rival;
    this.#newest.set(key, symbol);
    this.all.push(symbol);
    return undefined;
  }

  addImport(name: string): void {
    if (!this.#imports.has(name)) this.#imports.set(name, formOf({ kind: "import", name }));
  }

  findImport(name: string): Value | undefined {
    return this.#imports.size === 0 ? undefined : this.#imports.get(name);
  }

  importNames(): Iterable<string> {
    return this.#imports.keys();
  }
}

/** The order of LWTOOLS' reports: by name without regard to case, then by scope, later SETs first. */
export function inReportOrder(symbols: readonly SymbolEntry[]): SymbolEntry[] {
  const firstSpelt = new Map<string, number>();
  const keyed = symbols.map((symbol, order) => {
    const key = symbol.name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
    const spelling = `${symbol.flags & ANY_CASE ? key : symbol.name} ${symbol.scope}`;
    if (!firstSpelt.has(spelling)) firstSpelt.set(spelling, order);
    return { symbol, key, order, rank: firstSpelt.get(spelling)! };
  });
  keyed.sort((a, b) =>
    a.key !== b.key
      ? (a.key < b.key ? -1 : 1)
      : a.symbol.scope - b.symbol.scope || a.rank - b.rank || b.order - a.order
  );
  return keyed.map(({ symbol }) => symbol);
}
