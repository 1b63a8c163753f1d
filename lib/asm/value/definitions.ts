import { foldCase } from "../source/characters.ts";
import type { Frame } from "../source/frame.ts";
import type { Section, Value } from "./value.ts";

/** What one line says about a name. Each SET is a new one. */
export interface Definition {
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
}

/** A definition in a table. It is the same object each time that it is asked for. */
export interface SymbolEntry extends Definition {
  /** The definition before it that has the same key in the table. */
  readonly older: SymbolEntry | undefined;
}

/** The number of a definition that does not exist. */
export const NONE = -1;

// The columns of a row.
const SCOPE = 0;
const FLAGS = 1;
const VALUE = 2;
const HOME = 3;
const INDEX = 4;
const ERA = 5;
const OLDER = 6;
const HASH = 7;
/** The newest definition of another key in the same bucket. */
const NEXT = 8;
const ROW = 9;
/** A flag of the row alone: its value is a place among the forms. */
const IS_FORM = 1 << 16;

/**
 * Equal for names that differ only in letter case. It is left unscrambled, so that labels in a
 * series, such as those of a disassembly, have their buckets in the same lines of the cache.
 */
export function hashOf(name: string, scope: number): number {
  let hash = scope;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash, 37) + (name.charCodeAt(i) | 32) | 0;
  return hash;
}

/**
 * Definitions, numbered in order, and found by their key: the scope, and the name without regard
 * to case. A `Map` would need a key to be built for each use of a name, and an object for each
 * label would be the collector's main work. So they are rows of numbers in a hash table.
 */
export class Definitions {
  readonly #names: string[] = [];
  #rows = new Int32Array(256 * ROW);
  #buckets = new Int32Array(256).fill(NONE);
  readonly #forms: Value[] = [];
  /** Neighbours share one. */
  readonly #homes: Pick<Definition, "frame" | "section">[] = [
    { frame: undefined, section: undefined },
  ];
  readonly #entries = new Map<number, SymbolEntry>();

  get count(): number {
    return this.#names.length;
  }

  /** The number of the newest definition with this key. */
  newest(name: string, scope: number, hash: number): number {
    const rows = this.#rows;
    let number = this.#buckets[hash & this.#buckets.length - 1];
    for (; number !== NONE; number = rows[number * ROW + NEXT]) {
      if (rows[number * ROW + HASH] !== hash || rows[number * ROW + SCOPE] !== scope) continue;
      const known = this.#names[number];
      if (known === name || foldCase(known) === foldCase(name)) break;
    }
    return number;
  }

  /** @param older What `newest` gives for its key. */
  add(definition: Definition, hash: number, older: number): void {
    const { frame, section, value } = definition;
    const homes = this.#homes;
    const home = homes[homes.length - 1];
    if (home.frame !== frame || home.section !== section) homes.push({ frame, section });
    const at = this.#names.length * ROW;
    if (at === this.#rows.length) this.#grow();
    const rows = this.#rows;
    const isNumber = typeof value === "number";
    rows[at + SCOPE] = definition.scope;
    rows[at + FLAGS] = definition.flags | (isNumber ? 0 : IS_FORM);
    rows[at + VALUE] = isNumber ? value : this.#forms.push(value) - 1;
    rows[at + HOME] = homes.length - 1;
    rows[at + INDEX] = definition.index;
    rows[at + ERA] = definition.era;
    rows[at + OLDER] = older;
    rows[at + HASH] = hash;
    this.#link(this.#names.push(definition.name) - 1);
  }

  /** Puts a definition first in its bucket, and takes out the one that it follows. */
  #link(number: number): void {
    const rows = this.#rows;
    const bucket = rows[number * ROW + HASH] & this.#buckets.length - 1;
    const older = this.older(number);
    rows[number * ROW + NEXT] = this.#buckets[bucket];
    this.#buckets[bucket] = number;
    if (older === NONE) return;
    let before = number;
    while (rows[before * ROW + NEXT] !== older) before = rows[before * ROW + NEXT];
    rows[before * ROW + NEXT] = rows[older * ROW + NEXT];
  }

  #grow(): void {
    const rows = new Int32Array(8 * this.#rows.length);
    rows.set(this.#rows);
    this.#rows = rows;
    this.#buckets = new Int32Array(8 * this.#buckets.length).fill(NONE);
    for (let number = 0; number < this.count; number++) this.#link(number);
  }

  name(number: number): string {
    return this.#names[number];
  }

  flags(number: number): number {
    return this.#rows[number * ROW + FLAGS] & ~IS_FORM;
  }

  value(number: number): Value {
    const value = this.#rows[number * ROW + VALUE];
    return this.#rows[number * ROW + FLAGS] & IS_FORM ? this.#forms[value] : value;
  }

  older(number: number): number {
    return this.#rows[number * ROW + OLDER];
  }

  /** A copy of a definition. */
  at(number: number): Definition {
    const { frame, section } = this.#homes[this.#rows[number * ROW + HOME]];
    return {
      name: this.name(number),
      scope: this.#rows[number * ROW + SCOPE],
      flags: this.flags(number),
      value: this.value(number),
      section,
      frame,
      index: this.#rows[number * ROW + INDEX],
      era: this.#rows[number * ROW + ERA],
    };
  }

  entry(number: number): SymbolEntry | undefined {
    // A chain of SETs can be too long for recursion.
    const missing: number[] = [];
    let entry: SymbolEntry | undefined;
    for (let next = number; next !== NONE; next = this.older(next)) {
      if ((entry = this.#entries.get(next))) break;
      missing.push(next);
    }
    for (let next; (next = missing.pop()) !== undefined;) {
      const { name, scope, flags, value, section, frame, index, era } = this.at(next);
      entry = { name, scope, flags, value, section, frame, index, era, older: entry };
      this.#entries.set(next, entry);
    }
    return entry;
  }
}
