import {
  FileError,
  type FilePart,
  type OutputFile,
  partOf,
  type Workspace,
} from "../../lib/files/file_system.ts";
import { toBytes } from "../../lib/files/text.ts";
import { mayRead } from "./cached_disk.ts";
import type { Job } from "./job_list.ts";
import { contentOf, Observations, sameContent } from "./observations.ts";
import { RoundFiles, WriteHistory } from "./round_files.ts";
import type { Plan } from "./runner.ts";

/** What a job read and wrote when it last succeeded. */
interface Trace {
  inputs: Observations;
  outputs: OutputFile[];
}

function tracing(files: RoundFiles, { inputs, outputs }: Trace): Workspace {
  const writeAll = (written: readonly OutputFile[]): void => {
    files.writeAll(written);
    // A copy, since the bytes may be a small part of a large buffer.
    for (const { path, bytes } of written) outputs.push({ path, bytes: bytes.slice() });
  };
  return {
    read(path: string): Uint8Array | undefined {
      const content = files.content(path);
      inputs.contents.set(path, content);
      if (content instanceof FileError) throw content;
      return content;
    },
    list(folder: string): string[] {
      const names = files.list(folder);
      inputs.listings.set(folder, names);
      return names;
    },
    readPart(path, start, length): FilePart | undefined {
      // A file that is too large to be read whole is not watched for changes.
      const content = files.content(path);
      inputs.contents.set(path, content);
      if (content instanceof FileError) return files.disk.readPart(path, start, length);
      return partOf(content, start, length);
    },
    peek: (path) => files.disk.peek(path),
    update(path, change): void {
      inputs.contents.set(path, files.content(path));
      outputs.push(files.update(path, change));
    },
    writeAll,
    write: (path, content) => writeAll([{ path, bytes: toBytes(content) }]),
    identify: (path) => files.disk.identify(path),
    leadsOutside: (path, folder) => files.disk.leadsOutside(path, folder),
  };
}

/** Names jobs by their words, so that adding a line to the list leaves the others built. */
function nameJobs(jobs: readonly Job[]): Map<Job, string> {
  const repeats = new Map<string, number>();
  return new Map(jobs.map((job) => {
    const words = [job.folder, job.tool, ...job.args].join("\0");
    const repeat = repeats.get(words) ?? 0;
    repeats.set(words, repeat + 1);
    return [job, `${repeat}\0${words}`];
  }));
}

/** Remembers from one run of a list to the next which jobs are up to date. */
export class IncrementalBuild {
  readonly #history = new WriteHistory();
  readonly #traces = new Map<string, Trace>();

  /** The files for the next run. */
  openRound(): RoundFiles {
    return new RoundFiles(this.#history);
  }

  /** Runs the jobs that are new, have failed, or whose inputs or outputs are not as they were. */
  plan(jobs: readonly Job[], files: RoundFiles): Plan {
    const names = nameJobs(jobs);
    const listed = new Set(names.values());
    for (const name of this.#traces.keys()) if (!listed.has(name)) this.#traces.delete(name);

    const finalOutputs = new Map<string, OutputFile>();
    for (const name of listed) {
      for (const output of this.#traces.get(name)?.outputs ?? []) {
        finalOutputs.set(files.keyOf(output.path), output);
      }
    }
    const isLost = (output: OutputFile): boolean => {
      const key = files.keyOf(output.path);
      if (finalOutputs.get(key) !== output) return false;
      const isDeleted = mayRead(output.path) && !contentOf(files.disk, output.path);
      return isDeleted || !sameContent(this.#history.latest.get(key), output.bytes);
    };
    const isCurrent = ({ inputs, outputs }: Trace): boolean =>
      [...inputs.contents].every(([path, content]) => sameContent(content, files.content(path))) &&
      [...inputs.listings.keys()].every((each) => inputs.listingMatches(each, files.list(each))) &&
      !outputs.some(isLost);

    const offer: Plan["offer"] = (job, run) => {
      const name = names.get(job)!;
      const last = this.#traces.get(name);
      if (last && isCurrent(last)) return files.assume(last.outputs);
      const trace: Trace = { inputs: new Observations(), outputs: [] };
      if (run(tracing(files, trace)) === 0) this.#traces.set(name, trace);
      else this.#traces.delete(name);
    };
    return { offer };
  }
}
