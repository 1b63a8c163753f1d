import { join } from "node:path";
import { lwasm } from "../../cli/commands/lwasm.ts";
import { processHost } from "../../cli/shell/process.ts";
import { ScriptError } from "../deno.ts";
import { compare, race } from "./measure.ts";
import {
  type Bench,
  type Call,
  contender,
  duelOnCall,
  floorResult,
  type Result,
  type Row,
  SHORT_RUN_FACTOR,
  times,
} from "./row.ts";
import { Site } from "./site.ts";
import { type Kind, KINDS, linkModule, program, sizeChain } from "./workloads.ts";

type Work = Kind | "chain" | "link" | "listing";

const OUTPUT = "out.bin";
/** Ten times the input may cost this many times the time and the memory. */
const GROWTH_LIMIT = 12;
const LISTING = "out.lst";
const LISTING_MEMORY_LIMIT = 1.5;
const MILLION_LINES_LIMIT_MB = 500;

function newSite({ scratch }: Bench, outputs = [OUTPUT]): Site {
  const folder = Deno.makeTempDirSync({ dir: scratch });
  return new Site(folder, new Map(outputs.map((name) => [join(folder, name), undefined])));
}

function assemblyOf(source: string, bench: Bench, isListed = false): Call {
  const site = newSite(bench, isListed ? [OUTPUT, LISTING] : [OUTPUT]);
  Deno.writeTextFileSync(join(site.folder, "main.asm"), source);
  const listing = isListed ? [`--list=${LISTING}`] : [];
  return { tool: "lwasm", args: ["--format=decb", ...listing, "-o", OUTPUT, "main.asm"], site };
}

function linkOf(count: number, bench: Bench): Call {
  const site = newSite(bench);
  const objects = Array.from({ length: count }, (_, index) => `m${index}.o`);
  const source = join(site.folder, "module.asm");
  objects.forEach((object, index) => {
    Deno.writeTextFileSync(source, linkModule(index, count));
    const status = lwasm(["--format=obj", "-o", join(site.folder, object), source], processHost());
    if (status !== 0) throw new ScriptError(`cannot assemble ${object}`);
  });
  return { tool: "lwlink", args: ["--format=decb", "-o", OUTPUT, ...objects], site };
}

function callFor(work: Work, size: number, bench: Bench): Call {
  if (work === "link") return linkOf(size, bench);
  if (work === "listing") return assemblyOf(program("plain", size), bench, true);
  return assemblyOf(work === "chain" ? sizeChain(size) : program(work, size), bench);
}

function startRow(name: string, form: "bundled" | "sources", limit?: number): Row {
  const measure = (bench: Bench): Result[] => {
    const call = assemblyOf(" nop\n", bench);
    const [ours, empty, theirs] = race([
      contender(bench[form], call),
      { launch: bench[form].empty, site: call.site },
      ...bench.reference ? [contender(bench.reference, call)] : [],
    ], bench.runs * SHORT_RUN_FACTOR);
    const work = form === "bundled" ? "one line" : "one line, unbundled";
    const bytes = theirs && compare(ours.products, theirs.products, call.site);
    return [{ ...floorResult(work, ours, empty, limit), bytes }];
  };
  return { name, measure };
}

function speedRow(work: Work, size: number, target?: number): Row {
  return {
    name: `speed-${work}`,
    measure: (bench) => [duelOnCall(`${work} ${size}`, callFor(work, size, bench), bench, target)],
  };
}

const LISTING_ROW: Row = {
  name: "speed-listing",
  measure(bench): Result[] {
    const result = duelOnCall("plain 100000, listed", callFor("listing", 100_000, bench), bench, 1);
    const { ours, other, ratio, target } = result;
    if (!ours.megabytes || !other?.megabytes || !target) return [result];
    const memory = ours.megabytes / other.megabytes;
    const text = `${target.text}, at most ${LISTING_MEMORY_LIMIT}× the memory`;
    const met = target.met && memory <= LISTING_MEMORY_LIMIT;
    return [{ ...result, ratio: `${ratio}, ${times(memory)} the memory`, target: { text, met } }];
  },
};

/** The reference takes no part: it would need hours for the larger inputs. */
function growthRow(work: Work, size: number): Row {
  const measure = (bench: Bench): Result[] => {
    const calls = [size, size * 10].map((each) => callFor(work, each, bench));
    const [small, large] = race(calls.map((call) => contender(bench.bundled, call)), bench.runs);
    const time = large.milliseconds / small.milliseconds;
    const memory = large.megabytes && small.megabytes && large.megabytes / small.megabytes;
    return [{
      work: `${work} ${size * 10}`,
      ours: large,
      other: { ...small, name: `${work} ${size}` },
      ratio: `${times(time)} the time` + (memory ? `, ${times(memory)} the memory` : ""),
      target: {
        text: `at most ${GROWTH_LIMIT}×`,
        met: Math.max(time, memory ?? 0) <= GROWTH_LIMIT,
      },
    }];
  };
  return { name: `growth-${work}`, measure };
}

const MEMORY_ROW: Row = {
  name: "memory",
  measure(bench): Result[] {
    const [ours] = race([contender(bench.bundled, callFor("plain", 1_000_000, bench))], bench.runs);
    const target = ours.megabytes === undefined ? undefined : {
      text: `under ${MILLION_LINES_LIMIT_MB} MB`,
      met: ours.megabytes < MILLION_LINES_LIMIT_MB,
    };
    return [{ work: "plain 1000000", ours, target }];
  },
};

/** The rows that need nothing from outside. */
export const SYNTHETIC_ROWS: readonly Row[] = [
  startRow("start-bundled", "bundled", 1.15),
  startRow("start-unbundled", "sources"),
  speedRow("forward", 1500, 20),
  speedRow("branches", 1500),
  speedRow("macros", 20_000, 10),
  speedRow("plain", 100_000, 3),
  speedRow("data", 100_000, 3),
  speedRow("chain", 100),
  speedRow("link", 2000, 1),
  LISTING_ROW,
  ...KINDS.map((kind) => growthRow(kind, 20_000)),
  growthRow("listing", 20_000),
  growthRow("chain", 1000),
  growthRow("link", 200),
  MEMORY_ROW,
];
