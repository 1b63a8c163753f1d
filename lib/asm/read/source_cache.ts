import { sameBytes } from "../../files/text.ts";
import type { Stretch } from "../model/stretch.ts";
import type { Fields } from "../source/fields.ts";
import { decodeSource, type Lines, type SourceText } from "../source/source_text.ts";

/** About this many bytes are held. Past that, the files that were used longest ago go. */
const CAPACITY = 64 * 1024 * 1024;
/** Estimates of the memory for a scanned line, and for each thing that a stretch holds. */
const LINE_WEIGHT = 128;
const THING_WEIGHT = 160;
/** How many outcomes are kept for one place in a file. */
const MOST_VARIANTS = 16;

interface Entry {
  readonly bytes: Uint8Array;
  readonly text: SourceText;
  /** By the index of their first line, the newest first. */
  readonly stretches: Map<number, Stretch[]>;
  weight: number;
}

function weightOf({ questions, additions }: Stretch): number {
  const { origin: _, ...lists } = additions;
  const parts = [
    questions,
    ...Object.values(lists),
    ...lists.macros.map(({ sources }) => sources),
    ...lists.structs.map(({ fields }) => fields),
  ];
  return THING_WEIGHT * parts.reduce((sum, { length }) => sum + length, parts.length);
}

/**
 * What assemblies share about their includes: the scanned lines, and the effect of the definitions
 * in them. All that is known about a file goes when its bytes change.
 */
export class SourceCache {
  /** By path, the one that was used last at the end. */
  readonly #entries = new Map<string, Entry>();
  readonly #byLines = new Map<Lines, Entry>();
  #weight = 0;
  /** How many lines have been passed over, because their effect was known. */
  reusedLines = 0;

  /** @param trustsIdentity Whether the reader never changes an array that it has handed out. */
  constructor(private readonly trustsIdentity = false, private readonly capacity = CAPACITY) {}

  clear(): void {
    for (const path of this.#entries.keys()) this.#forget(path);
  }

  text(path: string, bytes: Uint8Array): SourceText {
    const known = this.#entries.get(path);
    const isSame = known && (known.bytes === bytes || sameBytes(known.bytes, bytes));
    const entry = isSame ? known : this.#scan(bytes);
    this.#forget(path);
    this.#entries.set(path, entry);
    this.#byLines.set(entry.text.lines, entry);
    this.#grow(entry.weight);
    return entry.text;
  }

  /** The stretches of a file that this cache gave, as long as it holds that file. */
  stretchesIn(lines: Lines): ReadonlyMap<number, readonly Stretch[]> | undefined {
    return this.#byLines.get(lines)?.stretches;
  }

  remember(lines: Lines, index: number, stretch: Stretch): void {
    const entry = this.#byLines.get(lines);
    if (!entry) return;
    const variants = [stretch, ...entry.stretches.get(index) ?? []];
    const growth = weightOf(stretch) -
      (variants.length > MOST_VARIANTS ? weightOf(variants.pop()!) : 0);
    entry.stretches.set(index, variants);
    entry.weight += growth;
    this.#grow(growth);
  }

  #scan(bytes: Uint8Array): Entry {
    const { lines } = decodeSource(bytes);
    return {
      bytes: this.trustsIdentity ? bytes : new Uint8Array(bytes),
      text: { lines, fields: new Array<Fields | undefined>(lines.length).fill(undefined) },
      stretches: new Map(),
      weight: 2 * bytes.length + LINE_WEIGHT * (lines.length + 1),
    };
  }

  #grow(weight: number): void {
    this.#weight += weight;
    for (const path of this.#entries.keys()) {
      if (this.#weight <= this.capacity) return;
      this.#forget(path);
    }
  }

  #forget(path: string): void {
    const entry = this.#entries.get(path);
    if (!entry) return;
    this.#entries.delete(path);
    this.#byLines.delete(entry.text.lines);
    this.#weight -= entry.weight;
  }
}
