import { existsSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import type { Job } from "../../cli/batch/job_list.ts";
import { type Plan, Runner } from "../../cli/batch/runner.ts";
import type { Host } from "../../cli/shell/host.ts";
import { processHost } from "../../cli/shell/process.ts";
import { DiskWorkspace } from "../../lib/files/disk.ts";
import {
  type FilePart,
  type Lookup,
  type OutputFile,
  partOf,
} from "../../lib/files/file_system.ts";
import { readExact } from "../../lib/files/search.ts";
import { ScriptError } from "../deno.ts";

/** A folder in which something is built, with the files that the build writes. */
export class Site {
  /**
   * @param outputs By full path, with what each must hold at the start: most must not exist.
   * @param dated The outputs that hold the time of the build, and so differ from run to run.
   */
  constructor(
    readonly folder: string,
    private readonly outputs: ReadonlyMap<string, Uint8Array | undefined>,
    readonly dated: ReadonlySet<string> = new Set(),
  ) {}

  /** Makes the next build a clean one, so that it cannot pass on another's files. */
  reset(): void {
    for (const [path, bytes] of this.outputs) put(path, bytes);
  }

  collect(): Map<string, Uint8Array | undefined> {
    return new Map([...this.outputs.keys()].map((path) => [path, contentOf(path)]));
  }

  /** Gives the outputs their present content again after `use`. */
  preserving<Result>(use: () => Result): Result {
    const before = this.collect();
    try {
      return use();
    } finally {
      for (const [path, bytes] of before) put(path, bytes);
    }
  }
}

function contentOf(path: string): Uint8Array | undefined {
  return existsSync(path) ? Deno.readFileSync(path) : undefined;
}

function put(path: string, bytes: Uint8Array | undefined): void {
  if (bytes) Deno.writeFileSync(path, bytes);
  else rmSync(path, { force: true });
}

/** Reads the disk but writes to memory, and notes which outputs are read before being written. */
class Rehearsal extends DiskWorkspace {
  readonly outputs = new Map<string, Uint8Array | undefined>();
  readonly dated = new Set<string>();
  /** Whether the running job has used the clock, or a file that was made with it. */
  usesClock = false;
  readonly #read = new Map<string, Uint8Array | undefined>();
  readonly #written = new Map<string, Uint8Array>();

  constructor(private readonly folder: string) {
    super();
  }

  override read(path: string): Uint8Array | undefined {
    const full = resolve(this.folder, path);
    this.usesClock ||= this.dated.has(full);
    if (this.#written.has(full)) return this.#written.get(full);
    if (!this.#read.has(full)) this.#read.set(full, super.read(full));
    return this.#read.get(full);
  }

  override readPart(path: string, start: number, length: number): FilePart | undefined {
    return partOf(this.read(path), start, length);
  }

  /** Whatever lies where an output goes is removed before a run. */
  override peek(): undefined {}

  override update(path: string, change: (old: Lookup) => Uint8Array): void {
    this.writeAll([{ path, bytes: change(readExact(this, path)) }]);
  }

  override list(folder: string): string[] {
    return super.list(resolve(this.folder, folder));
  }

  override identify(path: string): string {
    return resolve(this.folder, path);
  }

  override writeAll(files: readonly OutputFile[]): void {
    for (const { path, bytes } of files) {
      const full = resolve(this.folder, path);
      if (existsSync(full) && !Deno.lstatSync(full).isFile) {
        throw new Error("the benchmark removes outputs, so they must be plain files");
      }
      this.outputs.set(full, this.#read.get(full));
      this.#written.set(full, bytes);
      if (this.usesClock) this.dated.add(full);
    }
  }
}

/** Finds what the jobs write, by running them without touching the disk. */
export function siteOfJobs(jobs: readonly Job[], folder: string): Site {
  const files = new Rehearsal(folder);
  let messages = "";
  const host: Host = {
    ...processHost(),
    stdout(): void {},
    stderr: (text) => messages += text,
    env(name): undefined {
      // The assembler asks for this only when DTS or DTB needs the time.
      files.usesClock ||= name === "SOURCE_DATE_EPOCH";
    },
  };
  const offer: Plan["offer"] = (_job, run) => {
    files.usesClock = false;
    run(files);
  };
  const settings = {
    errorFormat: "lwasm",
    keepGoing: false,
    stdinTaken: "in a benchmark",
  } as const;
  const { failed } = new Runner(settings, host).run(jobs, { offer });
  if (failed.length === 0) return new Site(folder, files.outputs, files.dated);
  throw new ScriptError(`the job on line ${failed[0].line} fails in ${folder}:\n${messages}`);
}
