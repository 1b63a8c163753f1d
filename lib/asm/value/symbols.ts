import { foldCase } from "../source/characters.ts";
import type { Frame } from "../source/frame.ts";
import { formOf, type Section, type Value } from "./value.ts";

/** Bits of a symbol's `flags`. */
export const VARIABLE = 1;
export const ANY_CASE = 2;
export const UNLISTED = 4;

/** One definition of a name. Each SET makes a new one. */
export interface SymbolEntry {
  readonly name: string;
  readonly scope: number;
  /** `hashOf` the name and the scope. */
  readonly hash: number;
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

/** Is told of each name that is looked up. */
export interface Watcher {
  askedSymbol(name: string, scope: number, symbol: SymbolEntry | undefined): void;
  asked(kind: "import" | "macro" | "struct", name: string, wasFound: boolean): void;
}

/** The definition that forbids a new one, given the newest that has the same key. */
function rivalOf(symbol: SymbolEntry, newest: SymbolEntry | undefined): SymbolEntry | undefined {
  const anyCase = (symbol.flags & ANY_CASE) !== 0;
  let rival = newest;
  while (rival !== undefined && !anyCase && !matches(rival, symbol.name)) rival = rival.older;
  return rival !== undefined && rival.flags & symbol.flags & VARIABLE ? undefined : rival;
}

function matches(symbol: SymbolEntry, name: string): boolean {
  return symbol.name === name || (symbol.flags & ANY_CASE) !== 0;
}

/** Equal for names that differ only in letter case. */
export function hashOf(name: string, scope: number): number {
  let hash = Math.imul(scope, 0x9e3779b1);
  for (let i = 0; i < name.length; i++) {
    hash = Math.imul(hash ^ (name.charCodeAt(i) | 32), 0x01000193);
  }
  hash = Math.imul(hash ^ hash >>> 15, 0x9e3779b1);
  return hash ^ hash >>> 16;
}

/**
 * The symbols, by name without regard to case and by scope. It has its own hash table because a
 * `Map` would need a key to be built for every use of a name, which is most of an assembly's time.
 */
export class SymbolTable {
  /** Every definition, in order. */
  readonly all: SymbolEntry[] = [];
  watcher: Watcher | undefined = undefined;
  readonly #imports = new Map<string, Value>();
  /** Pairs of a hash and, counted from 1, the place in `all` of the newest definition. */
  #slots = new Int32Array(2 * 1024);

  /** The slot of a name, or the empty one that it would take. */
  #slotFor(name: string, scope: number, hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = hash << 1 & mask;; slot = slot + 2 & mask) {
      if (slots[slot + 1] === 0) return slot;
      if (slots[slot] !== hash) continue;
      const symbol = this.all[slots[slot + 1] - 1];
      if (symbol.scope !== scope) continue;
      if (symbol.name === name || foldCase(symbol.name) === foldCase(name)) return slot;
    }
  }

  #newestIn(slot: number): SymbolEntry | undefined {
    const place = this.#slots[slot + 1];
    return place === 0 ? undefined : this.all[place - 1];
  }

  #grow(): void {
    const old = this.#slots;
    const slots = this.#slots = new Int32Array(4 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] << 1 & mask;
      while (slots[slot + 1] !== 0) slot = slot + 2 & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }

  /** The latest definition that `name` refers to. */
  find(name: string, scope: number): SymbolEntry | undefined {
    let symbol = this.#newestIn(this.#slotFor(name, scope, hashOf(name, scope)));
    while (symbol !== undefined && !matches(symbol, name)) symbol = symbol.older;
    this.watcher?.askedSymbol(name, scope, symbol);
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

  /** Whether `define` would add the definition. */
  admits(symbol: SymbolEntry): boolean {
    const newest = this.#newestIn(this.#slotFor(symbol.name, symbol.scope, symbol.hash));
    return newest === undefined || rivalOf(symbol, newest) === undefined;
  }

  /** Adds a definition, or returns the earlier one that forbids it. */
  define(symbol: SymbolEntry): SymbolEntry | undefined {
    const { hash } = symbol;
    const slot = this.#slotFor(symbol.name, symbol.scope, hash);
    const rival = rivalOf(symbol, symbol.older = this.#newestIn(slot));
    if (rival !== undefined) return rival;
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = this.all.push(symbol);
    if (this.all.length * 3 > this.#slots.length) this.#grow();
    return undefined;
  }

  addImport(name: string): void {
    if (!this.#imports.has(name)) this.#imports.set(name, formOf({ kind: "import", name }));
  }

  findImport(name: string): Value | undefined {
    const value = this.#imports.size === 0 ? undefined : this.#imports.get(name);
    this.watcher?.asked("import", name, value !== undefined);
    return value;
  }

  importNames(): Iterable<string> {
    return this.#imports.keys();
  }
}

/** The symbols, for a stage that defines none. */
export interface Symbols
  extends Pick<SymbolTable, "find" | "findForEarlyUse" | "findImport" | "importNames"> {
  readonly all: readonly SymbolEntry[];
}

/** The order of LWTOOLS' reports: by name without regard to case, then by scope, later SETs first. */
export function inReportOrder(symbols: readonly SymbolEntry[]): SymbolEntry[] {
  const firstSpelt = new Map<string, number>();
  const keyed = symbols.map((symbol, order) => {
    const key = foldCase(symbol.name);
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
