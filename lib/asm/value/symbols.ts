import { foldCase } from "../source/characters.ts";
import { type Definition, Definitions, hashOf, NONE, type SymbolEntry } from "./definitions.ts";
import { formOf, type Value } from "./value.ts";

export type { Definition, SymbolEntry };

/** Bits of a symbol's `flags`. */
export const VARIABLE = 1;
export const ANY_CASE = 2;
export const UNLISTED = 4;

/** Is told of each name that is looked up or defined. */
export interface Watcher {
  /** `number` counts the definitions before the one that was found. */
  askedSymbol(name: string, scope: number, value: Value | undefined, number: number): void;
  asked(kind: "import" | "macro" | "struct", name: string, wasFound: boolean): void;
  defined(definition: Definition): void;
}

function matches(name: string, flags: number, wanted: string): boolean {
  return name === wanted || (flags & ANY_CASE) !== 0;
}

/** The symbols and imports of a program, and the rules for which a name stands for. */
export class SymbolTable {
  watcher: Watcher | undefined = undefined;
  readonly #definitions = new Definitions();
  readonly #all: SymbolEntry[] = [];
  readonly #imports = new Map<string, Value>();

  /** How many definitions there are. */
  get count(): number {
    return this.#definitions.count;
  }

  /** Every definition, in order. */
  get all(): readonly SymbolEntry[] {
    const all = this.#all;
    while (all.length < this.count) all.push(this.#definitions.entry(all.length)!);
    return all;
  }

  /** Copies of the definitions from one number up to another. */
  between(from: number, to: number): Definition[] {
    return Array.from({ length: to - from }, (_, at) => this.#definitions.at(from + at));
  }

  /** The definition, or the first before it, that a name spelt just so refers to. */
  #matching(newest: number, name: string): number {
    const definitions = this.#definitions;
    let number = newest;
    while (number !== NONE && !matches(definitions.name(number), definitions.flags(number), name)) {
      number = definitions.older(number);
    }
    return number;
  }

  /** The definition that forbids a new one, given the newest that has the same key. */
  #rivalOf({ name, flags }: Definition, newest: number): number {
    const rival = flags & ANY_CASE ? newest : this.#matching(newest, name);
    return rival !== NONE && this.#definitions.flags(rival) & flags & VARIABLE ? NONE : rival;
  }

  #numberOf(name: string, scope: number): number {
    const number = this.#matching(this.#definitions.newest(name, scope, hashOf(name, scope)), name);
    this.watcher?.askedSymbol(name, scope, this.#valueAt(number), number);
    return number;
  }

  #valueAt(number: number): Value | undefined {
    return number === NONE ? undefined : this.#definitions.value(number);
  }

  /** The latest definition that `name` refers to. */
  find(name: string, scope: number): SymbolEntry | undefined {
    return this.#definitions.entry(this.#numberOf(name, scope));
  }

  /** The value of that definition. */
  findValue(name: string, scope: number): Value | undefined {
    return this.#valueAt(this.#numberOf(name, scope));
  }

  /** The same, unless it is a SET. */
  findConstant(name: string, scope: number): Value | undefined {
    const number = this.#numberOf(name, scope);
    if (number === NONE || this.#definitions.flags(number) & VARIABLE) return undefined;
    return this.#definitions.value(number);
  }

  /**
   * The definition for a use that stands above them all. Such a use is looked at again at each
   * condition and at the end, so it takes the SET in force at the first of those that follows one.
   */
  findForEarlyUse(newest: SymbolEntry, name: string): SymbolEntry {
    let chosen = newest;
    for (let symbol = newest.older; symbol; symbol = symbol.older) {
      if (symbol.era < chosen.era && matches(symbol.name, symbol.flags, name)) chosen = symbol;
    }
    return chosen;
  }

  /** Whether `define` would add the definition. */
  admits(definition: Definition, hash: number): boolean {
    const newest = this.#definitions.newest(definition.name, definition.scope, hash);
    return newest === NONE || this.#rivalOf(definition, newest) === NONE;
  }

  /** Adds a definition, or returns the earlier one that forbids it. */
  define(
    definition: Definition,
    hash: number = hashOf(definition.name, definition.scope),
  ): SymbolEntry | undefined {
    const newest = this.#definitions.newest(definition.name, definition.scope, hash);
    const rival = newest === NONE ? NONE : this.#rivalOf(definition, newest);
    if (rival !== NONE) return this.#definitions.entry(rival);
    this.#definitions.add(definition, hash, newest);
    this.watcher?.defined(definition);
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
export type Symbols = Omit<SymbolTable, "define" | "addImport" | "watcher">;

/** The order of LWTOOLS' reports: by name without regard to case, then by scope, later SETs first. */
export function inReportOrder<Each extends Definition>(symbols: readonly Each[]): Each[] {
  const firstSpelt = new Map<string, number>();
  const keyed = symbols.map((symbol, order) => {
    const key = foldCase(symbol.name);
    const spelling = `${
      symbol.flags & (ANY_CASE | VARIABLE) ? `*${key}` : symbol.name
    } ${symbol.scope}`;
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
