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

type Work = Kind | "chain" | "link";

const OUTPUT = "out.bin";
/** Ten times the input may cost this many times the time and the memory. */
const GROWTH_LIMIT = 12;
const MILLION_LINES_LIMIT_MB = 500;

function newSite({ scratch }: Bench): Site {
  const folder = Deno.makeTempDirSync({ dir: scratch });
  return new Site(folder, new Map([[join(folder, OUTPUT), undefined]]));
}

function assemblyOf(source: string, bench: Bench): Call {
  const site = newSite(bench);
  Deno.writeTextFileSync(join(site.folder, "main.asm"), source);
  return { tool: "lwasm", args: ["--format=decb", "-o", OUTPUT, "main.asm"], site };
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
  startRow("start-bundled", "bundled", 1.3),
  startRow("start-unbundled", "sources"),
  speedRow("forward", 1500, 20),
  speedRow("branches", 1500),
  speedRow("macros", 20_000, 5),
  speedRow("plain", 100_000, 1.5),
  speedRow("data", 100_000, 1.5),
  speedRow("chain", 100),
  speedRow("link", 2000),
  ...KINDS.map((kind) => growthRow(kind, 20_000)),
  growthRow("chain", 1000),
  growthRow("link", 200),
  MEMORY_ROW,
];
