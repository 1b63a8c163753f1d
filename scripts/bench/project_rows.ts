import { Buffer } from "node:buffer";
import { basename, join } from "node:path";
import { type Job, parseJobList } from "../../cli/batch/job_list.ts";
import { formatDiagnostic } from "../../lib/diagnostics/render.ts";
import { ScriptError } from "../deno.ts";
import { shellWord } from "../shell_word.ts";
import { compare, type Figure, median, type Products, productsOf } from "./measure.ts";
import { type Launch, timeRun } from "./process.ts";
import {
  type Bench,
  duel,
  duelOnCall,
  floorResult,
  type Result,
  type Row,
  speedResult,
} from "./row.ts";
import { type Site, siteOfJobs } from "./site.ts";
import type { Toolset } from "./toolsets.ts";

const BATCH_TARGET = 3;
const MEDIAN_CALL_LIMIT = 1.8;

function readJobs(path: string): Job[] {
  const { jobs, diagnostics } = parseJobList(Deno.readFileSync(path), path);
  if (diagnostics.length > 0) throw new ScriptError(formatDiagnostic(diagnostics[0]));
  if (jobs.length === 0) throw new ScriptError(`${path} has no jobs`);
  return jobs;
}

/** A shell starts processes as cheaply as make does, and more cheaply than Deno. */
function shellScript(jobs: readonly Job[], tools: Toolset, scratch: string): Launch {
  const lines = jobs.map(({ tool, args }) =>
    [tools.launch(tool, args).program, ...args].map(shellWord).join(" ")
  );
  const script = join(scratch, "reference.sh");
  Deno.writeTextFileSync(script, lines.join("\n") + "\n");
  return { label: "the reference", program: "sh", args: ["-e", script] };
}

function measureBatch(path: string, jobs: readonly Job[], site: Site, bench: Bench): Result[] {
  const { bundled, reference, scratch, runs } = bench;
  const ours = { launch: bundled.launch("lwts", ["batch", path]), site };
  const theirs = reference && { launch: shellScript(jobs, reference, scratch), site };
  return [duel(`${jobs.length} jobs, lwts batch`, { ours, theirs }, runs, BATCH_TARGET)];
}

/** Runs each job once, in a process of its own. */
function callByCall(
  jobs: readonly Job[],
  tools: Toolset,
  site: Site,
  afterEach?: () => void,
): { middle: Figure; total: Figure; products: Products } {
  site.reset();
  const samples = jobs.map(({ tool, args }) => {
    const sample = timeRun(tools.launch(tool, args), site.folder);
    afterEach?.();
    return sample;
  });
  const times = samples.map(({ milliseconds }) => milliseconds);
  return {
    middle: { milliseconds: median(times), runs: times.length },
    total: { milliseconds: times.reduce((sum, each) => sum + each), runs: 1 },
    products: productsOf(site, Buffer.concat(samples.map(({ stdout }) => stdout))),
  };
}

function measureCalls(jobs: readonly Job[], site: Site, { bundled, reference }: Bench): Result[] {
  const floors: number[] = [];
  const timeFloor = (): void => void floors.push(timeRun(bundled.empty, site.folder).milliseconds);
  const ours = callByCall(jobs, bundled, site, timeFloor);
  const empty = { milliseconds: median(floors), runs: floors.length };
  const overFloor = floorResult("median job", ours.middle, empty, MEDIAN_CALL_LIMIT);
  const work = `${jobs.length} jobs, a process each`;
  if (!reference) return [overFloor, { work, ours: ours.total }];
  const theirs = callByCall(jobs, reference, site);
  return [
    overFloor,
    speedResult("median job", ours.middle, theirs.middle),
    speedResult(work, ours.total, theirs.total),
  ].map((result) => ({ ...result, bytes: compare(ours.products, theirs.products, site) }));
}

function withSite(jobs: readonly Job[], folder: string, use: (site: Site) => Result[]): Result[] {
  const site = siteOfJobs(jobs, folder);
  return site.preserving(() => use(site));
}

/** The rows for a whole project, whose job list runs in `folder`. */
export function projectRows(path: string, folder: string): Row[] {
  const jobs = readJobs(path);
  return [{
    name: "project-batch",
    measure: (bench) => withSite(jobs, folder, (site) => measureBatch(path, jobs, site, bench)),
  }, {
    name: "project-calls",
    measure: (bench) => withSite(jobs, folder, (site) => measureCalls(jobs, site, bench)),
  }];
}

/** A row for each job of a list, named after its last operand that does not follow `-o`. */
export function largeRows(path: string, folder: string): Row[] {
  return readJobs(path).map((job) => {
    const { tool, args } = job;
    const file = args.findLast((word, at) => !word.startsWith("-") && args[at - 1] !== "-o");
    const work = basename(file ?? tool);
    return {
      name: `large-${work}`,
      measure: (bench) =>
        withSite([job], folder, (site) => [duelOnCall(work, { tool, args, site }, bench)]),
    };
  });
}
