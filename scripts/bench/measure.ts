import { basename } from "node:path";
import { sameBytes } from "../../lib/files/text.ts";
import { ScriptError } from "../deno.ts";
import { type Launch, type Sample, timeRun, weighRun } from "./process.ts";
import type { Site } from "./site.ts";

/** A first run that takes longer than this is the only one. */
const SLOW_MS = 10_000;

/** The median time of one contender, and its peak memory. */
export interface Figure {
  milliseconds: number;
  runs: number;
  megabytes?: number;
  /** That of the checkout that this one is compared with, unless it cannot do the work. */
  before?: Figure;
}

/** What a build gave: its files by path, and its standard output. */
export type Products = Map<string, Uint8Array | undefined>;

/** Something to time, and where. */
export interface Contender {
  launch: Launch;
  site: Site;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function productsOf(site: Site, stdout: Uint8Array): Products {
  return site.collect().set("standard output", stdout);
}

/** How our products compare with the reference's. */
export interface Comparison {
  /** The names of those that are missing or not the same. */
  differing: string[];
  /** How many hold the time of the build. Only their sizes are compared. */
  dated: number;
}

export function compare(
  ours: Products,
  theirs: Products,
  { dated }: Pick<Site, "dated">,
): Comparison {
  const differing = [...ours].filter(([path, bytes]) => {
    const other = theirs.get(path);
    if (!bytes || !other) return true;
    return dated.has(path) ? bytes.length !== other.length : !sameBytes(bytes, other);
  });
  return { differing: differing.map(([path]) => basename(path)), dated: dated.size };
}

/** The other checkout may lack a command or an option, and is then left out. */
export function ifPossible<Result>(measure: () => Result): Result | undefined {
  try {
    return measure();
  } catch (thrown) {
    if (!(thrown instanceof ScriptError)) throw thrown;
  }
}

/** The runs of one contender. The first gives its memory and its products. */
class Runs {
  readonly products: Products;
  readonly #first: Sample;
  readonly #times: number[] = [];

  constructor(private readonly launch: Launch, private readonly site: Site) {
    site.reset();
    this.#first = weighRun(launch, site.folder);
    this.products = productsOf(site, this.#first.stdout);
  }

  add(): void {
    if (this.#first.milliseconds > SLOW_MS) return;
    this.site.reset();
    this.#times.push(timeRun(this.launch, this.site.folder).milliseconds);
  }

  get figure(): Figure {
    const times = this.#times.length > 0 ? this.#times : [this.#first.milliseconds];
    return { milliseconds: median(times), runs: times.length, megabytes: this.#first.megabytes };
  }
}

/** Times the contenders in turns, so that a change in the machine's load falls on all alike. */
export function race(
  contenders: readonly Contender[],
  runs: number,
): (Figure & { products: Products })[] {
  const pairs = contenders.map(({ launch, site }) => {
    const { before } = launch;
    return {
      now: new Runs(launch, site),
      before: before && ifPossible(() => new Runs(before, site)),
    };
  });
  for (let run = 0; run < runs; run++) {
    for (const { now, before } of pairs) {
      // Whichever comes second finds the caches warmer.
      for (const each of run % 2 === 0 ? [now, before] : [before, now]) each?.add();
    }
  }
  return pairs.map(({ now, before }) => (
    { ...now.figure, before: before?.figure, products: now.products }
  ));
}
