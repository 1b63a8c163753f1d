import { compare, type Comparison, type Contender, type Figure, race } from "./measure.ts";
import type { Site } from "./site.ts";
import type { Forms, ReferenceToolset, Toolset } from "./toolsets.ts";

/** What every row may use. */
export interface Bench extends Forms {
  /** A folder that is removed at the end. */
  scratch: string;
  /** How many timed runs go into a median. */
  runs: number;
  reference?: ReferenceToolset;
}

/** One line of the report. */
export interface Result {
  work: string;
  ours: Figure;
  /** What `ours` is set against. */
  other?: Figure & { name: string };
  ratio?: string;
  target?: { text: string; met: boolean };
  bytes?: Comparison;
}

/** A measurement that can be selected by its name. */
export interface Row {
  name: string;
  measure(bench: Bench): Result[] | Promise<Result[]>;
}

/** A command line, and the place where it runs. */
export interface Call {
  tool: string;
  args: readonly string[];
  site: Site;
}

/** Start-up times are short and close together, so they need this many times the runs. */
export const SHORT_RUN_FACTOR = 8;

export function contender(tools: Toolset, { tool, args, site }: Call): Contender {
  return { launch: tools.launch(tool, args), site };
}

export function times(ratio: number): string {
  return `${ratio.toFixed(ratio >= 100 ? 0 : ratio >= 10 ? 1 : 2)}×`;
}

/** Sets our time against the reference's. */
export function speedResult(work: string, ours: Figure, theirs: Figure, target?: number): Result {
  const speedup = theirs.milliseconds / ours.milliseconds;
  return {
    work,
    ours,
    other: { ...theirs, name: "reference" },
    ratio: speedup >= 1 ? `${times(speedup)} faster` : `${times(1 / speedup)} slower`,
    target: target
      ? { text: target === 1 ? "no slower" : `${target}× faster`, met: speedup >= target }
      : undefined,
  };
}

/** Sets our time against one that it should stay close to, such as that of an empty script. */
export function floorResult(
  work: string,
  ours: Figure,
  floor: Figure,
  limit?: number,
  name = "empty script",
): Result {
  const ratio = ours.milliseconds / floor.milliseconds;
  return {
    work,
    ours,
    other: { ...floor, name },
    ratio: `${times(ratio)} the time`,
    target: limit ? { text: `at most ${limit}×`, met: ratio <= limit } : undefined,
  };
}

/** Races us against the reference, if there is one, and compares the bytes. */
export function duel(
  work: string,
  contenders: { ours: Contender; theirs?: Contender },
  runs: number,
  target?: number,
): Result {
  if (!contenders.theirs) return { work, ours: race([contenders.ours], runs)[0] };
  const [ours, theirs] = race([contenders.ours, contenders.theirs], runs);
  const bytes = compare(ours.products, theirs.products, contenders.ours.site);
  return { ...speedResult(work, ours, theirs, target), bytes };
}

/** A `duel` in which both run the same command line. */
export function duelOnCall(work: string, call: Call, bench: Bench, target?: number): Result {
  const theirs = bench.reference && contender(bench.reference, call);
  return duel(work, { ours: contender(bench.bundled, call), theirs }, bench.runs, target);
}
