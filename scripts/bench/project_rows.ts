import { Buffer } from "node:buffer";
import { basename } from "node:path";
import { type Job, parseJobList } from "../../cli/batch/job_list.ts";
import { shellWord } from "../../cli/batch/shell_word.ts";
import { formatDiagnostic } from "../../lib/diagnostics/render.ts";
import { ScriptError } from "../deno.ts";
import {
  compare,
  type Figure,
  ifPossible,
  median,
  type Products,
  productsOf,
  race,
} from "./measure.ts";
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

const BATCH_TARGET = 7;
const EXEC_TARGET = 3;
const WARNINGS_LIMIT = 1.1;
const MEDIAN_CALL_LIMIT = 1.8;

/** A job list, and the place where it runs. */
interface Project {
  path: string;
  jobs: readonly Job[];
  site: Site;
}

export function readJobs(path: string): Job[] {
  const { jobs, diagnostics } = parseJobList(Deno.readFileSync(path), path);
  if (diagnostics.length > 0) throw new ScriptError(formatDiagnostic(diagnostics[0]));
  if (jobs.length === 0) throw new ScriptError(`${path} has no jobs`);
  const image = jobs.find(({ tool }) => tool === "lwts image");
  if (image) throw new ScriptError(`${path}(${image.line}): LWTOOLS has no such job to compare`);
  return jobs;
}

/** Writes the jobs as a shell script that is also a job list, to be run in `start`. */
export function scriptOf(jobs: readonly Job[], start: string, { scratch }: Bench): string {
  const hasFolders = jobs.some(({ folder }) => folder !== undefined);
  const lines = jobs.map(({ tool, args, folder = start }) =>
    (hasFolders ? `cd ${shellWord(folder)} && ` : "") + [tool, ...args].map(shellWord).join(" ")
  );
  const script = Deno.makeTempFileSync({ dir: scratch });
  Deno.writeTextFileSync(script, lines.join("\n") + "\n");
  return script;
}

/** A shell starts the reference's processes as cheaply as make does, and more cheaply than Deno. */
function duelOnJobs(
  work: string,
  ours: Launch,
  { jobs, site }: Project,
  bench: Bench,
  target: number,
): Result {
  const args = ["-e", scriptOf(jobs, site.folder, bench)];
  const theirs = bench.reference &&
    { launch: { label: "the reference", program: "sh", args, env: bench.reference.env }, site };
  return duel(work, { ours: { launch: ours, site }, theirs }, bench.runs, target);
}

function measureBatch(project: Project, bench: Bench): Result[] {
  const ours = bench.bundled.launch("lwts", ["batch", project.path]);
  return [
    duelOnJobs(`${project.jobs.length} jobs, lwts batch`, ours, project, bench, BATCH_TARGET),
  ];
}

function measureExec(project: Project, bench: Bench): Result[] {
  const script = scriptOf(project.jobs, project.site.folder, bench);
  const ours = bench.bundled.launch("lwts", ["exec", "--", "sh", "-e", script]);
  return [duelOnJobs(`${project.jobs.length} jobs, lwts exec`, ours, project, bench, EXEC_TARGET)];
}

/** What the warnings cost that are on at a terminal. */
function measureWarnings({ jobs, site }: Project, bench: Bench): Result[] {
  const warned = jobs.map((job) =>
    job.tool === "lwar" ? job : { ...job, args: ["--warn=likely", ...job.args] }
  );
  const [ours, quiet] = race(
    [warned, jobs].map((each) => (
      { launch: bench.bundled.launch("lwts", ["batch", scriptOf(each, site.folder, bench)]), site }
    )),
    bench.runs,
  );
  const work = `${jobs.length} jobs, --warn=likely`;
  const bytes = compare(ours.products, quiet.products, site);
  return [{ ...floorResult(work, ours, quiet, WARNINGS_LIMIT, "without"), bytes }];
}

interface Calls {
  middle: Figure;
  total: Figure;
  products: Products;
}

/** Runs each job once, in a process of its own. */
function callByCall({ jobs, site }: Project, tools: Toolset, afterEach?: () => void): Calls {
  site.reset();
  const samples = jobs.map(({ tool, args, folder }) => {
    const sample = timeRun(tools.launch(tool, args), folder ?? site.folder);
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

function measureCalls(project: Project, { bundled, reference }: Bench): Result[] {
  const { jobs, site } = project;
  const floors: number[] = [];
  const timeFloor = (): void => void floors.push(timeRun(bundled.empty, site.folder).milliseconds);
  const ours = callByCall(project, bundled, timeFloor);
  const empty = { milliseconds: median(floors), runs: floors.length };
  if (bundled.launch("lwasm", []).before) {
    const launch: Toolset["launch"] = (tool, args) => bundled.launch(tool, args).before!;
    const before = ifPossible(() => callByCall(project, { launch }, timeFloor));
    [ours.middle.before, ours.total.before] = [before?.middle, before?.total];
  }
  const overFloor = floorResult("median job", ours.middle, empty, MEDIAN_CALL_LIMIT);
  const work = `${jobs.length} jobs, a process each`;
  if (!reference) return [overFloor, { work, ours: ours.total }];
  const theirs = callByCall(project, reference);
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
  const measures = {
    batch: measureBatch,
    exec: measureExec,
    warnings: measureWarnings,
    calls: measureCalls,
  };
  return Object.entries(measures).map(([name, measure]) => ({
    name: `project-${name}`,
    measure: (bench) => withSite(jobs, folder, (site) => measure({ path, jobs, site }, bench)),
  }));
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
        withSite(
          [job],
          job.folder ?? folder,
          (site) => [duelOnCall(work, { tool, args, site }, bench)],
        ),
    };
  });
}
