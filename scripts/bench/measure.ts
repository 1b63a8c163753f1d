import { basename } from "node:path";
import { sameBytes } from "../../lib/files/text.ts";
import { type Launch, type Sample, timeRun, weighRun } from "./process.ts";
import type { Site } from "./site.ts";

/** A first run that takes longer than this is the only one. */
const SLOW_MS = 10_000;

/** The median time of one contender, and its peak memory. */
export interface Figure {
  milliseconds: number;
  runs: number;
  megabytes?: number;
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

export function compare(ours: Products, theirs: Products, { dated }: Site): Comparison {
  const differing = [...ours].filter(([path, bytes]) => {
    const other = theirs.get(path);
    if (!bytes || !other) return true;
    return dated.has(path) ? bytes.length !== other.length : !sameBytes(bytes, other);
  });
  return { differing: differing.map(([path]) => basename(path)), dated: dated.size };
}

/**
 * Runs each contender once for its memory and its products, then times them in turns, so that a
 * change in the machine's load falls on all alike.
 */
export function race(
  contenders: readonly Contender[],
  runs: number,
): (Figure & { products: Products })[] {
  const entries = contenders.map(({ launch, site }) => {
    site.reset();
    const first: Sample = weighRun(launch, site.folder);
    const isSlow = first.milliseconds > SLOW_MS;
    const times = isSlow ? [first.milliseconds] : [];
    return { launch, site, first, isSlow, times, products: productsOf(site, first.stdout) };
  });
  for (let run = 0; run < runs; run++) {
    for (const { launch, site, times } of entries.filter(({ isSlow }) => !isSlow)) {
      site.reset();
      times.push(timeRun(launch, site.folder).milliseconds);
    }
  }
  return entries.map(({ first: { megabytes }, times, products }) => (
    { milliseconds: median(times), runs: times.length, megabytes, products }
  ));
}
