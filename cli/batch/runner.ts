import { SourceCache } from "../../lib/asm/read/source_cache.ts";
import type { Workspace } from "../../lib/files/file_system.ts";
import { resolve } from "../../lib/files/paths.ts";
import { lwar } from "../commands/lwar.ts";
import { lwasm } from "../commands/lwasm.ts";
import { lwlink } from "../commands/lwlink.ts";
import { image } from "../image/command.ts";
import type { Command, Host } from "../shell/host.ts";
import { UsageError } from "../shell/options.ts";
import type { CommonSettings } from "../shell/tool.ts";
import { FolderFiles } from "./folder_files.ts";
import type { Job, JobTool } from "./job_list.ts";
import { Progress } from "./progress.ts";

const TOOLS: Readonly<Record<JobTool, Command>> = { lwasm, lwlink, lwar, "lwts image": image };
/** A summary names no more of the failed jobs than this. */
const FAILURES_NAMED = 10;

/** How the jobs of a list are run. */
export interface RunSettings extends CommonSettings {
  keepGoing: boolean;
  /** Why no job can have standard input, if that is so. */
  stdinTaken?: string;
  /** The width of the terminal that shows progress. */
  columns?: number;
}

/** Stands between the runner and each job, to give it its files or to leave it out. */
export interface Plan {
  /** Calls `run` if the job is needed. */
  offer(job: Job, run: (files: Workspace) => number): void;
}

/** What became of one pass over a list. */
export interface Outcome {
  total: number;
  ran: number;
  failed: Job[];
  /** That of the first failure, or 0. */
  status: number;
  milliseconds: number;
}

/** Runs jobs in order, sharing scanned includes between all of them. */
export class Runner {
  readonly #sources = new SourceCache(true);
  readonly #progress: Progress;

  constructor(private readonly settings: RunSettings, private readonly host: Host) {
    this.#progress = new Progress(host, settings.columns);
  }

  run(jobs: readonly Job[], plan: Plan): Outcome {
    const started = performance.now();
    const outcome: Outcome = { total: jobs.length, ran: 0, failed: [], status: 0, milliseconds: 0 };
    for (const [index, job] of jobs.entries()) {
      plan.offer(job, (files) => {
        this.#progress.show(job, index, jobs.length);
        const status = this.#runJob(job, files);
        outcome.ran++;
        outcome.status ||= status;
        if (status !== 0) outcome.failed.push(job);
        return status;
      });
      if (outcome.status !== 0 && !this.settings.keepGoing) break;
    }
    this.#progress.clear();
    return { ...outcome, milliseconds: performance.now() - started };
  }

  #runJob({ tool, args, folder }: Job, files: Workspace): number {
    const { host, settings: { errorFormat, stdinTaken } } = this;
    const afterClearing = <Text>(print: (text: Text) => void) => (text: Text): void => {
      this.#progress.clear();
      print(text);
    };
    // It comes first, so that a line's own --error-format wins.
    return TOOLS[tool]([`--error-format=${errorFormat}`, ...args], {
      files: folder === undefined ? files : new FolderFiles(files, folder),
      sources: this.#sources,
      get color(): boolean {
        return host.color;
      },
      get terminal(): boolean {
        return host.terminal;
      },
      get stdoutTerminal(): boolean | undefined {
        return host.stdoutTerminal;
      },
      readStdin(): Uint8Array {
        if (!stdinTaken) return host.readStdin();
        throw new UsageError(`A job cannot read standard input ${stdinTaken}`, "name a file");
      },
      stdout: afterClearing((bytes) => host.stdout(bytes)),
      stderr: afterClearing((text) => host.stderr(text)),
      env: (name) => host.env(name),
      cwd: () => resolve(host.cwd(), folder ?? "."),
    });
  }
}

/** Such as `Ran 3 of 9 jobs in 0.12 s; failed: line 4`. */
export function summarize({ total, ran, failed, milliseconds }: Outcome): string {
  const count = `${ran === total ? ran : `${ran} of ${total}`} ${total === 1 ? "job" : "jobs"}`;
  const summary = `Ran ${count} in ${(milliseconds / 1000).toFixed(2)} s`;
  if (failed.length === 0) return summary;
  const lines = failed.slice(0, FAILURES_NAMED).map(({ line }) => line).join(", ");
  const more = failed.length > FAILURES_NAMED ? ` and ${failed.length - FAILURES_NAMED} more` : "";
  return `${summary}; failed: ${failed.length === 1 ? "line" : "lines"} ${lines}${more}`;
}
