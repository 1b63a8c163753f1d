import { type Diagnostic, plainError } from "../../../lib/diagnostics/diagnostic.ts";
import { attempt, reasonOf } from "../../../lib/files/disk_system.ts";
import type { Lookup } from "../../../lib/files/file_system.ts";
import { folderOf, normalize } from "../../../lib/files/paths.ts";
import { readExact } from "../../../lib/files/search.ts";
import { shellWord } from "../../batch/shell_word.ts";
import type { Host } from "../../shell/host.ts";
import { isOfTheProcess } from "../served_files.ts";
import type { JournalEntry } from "./journal.ts";
import { BadList, ListText, recordedLine } from "./list_text.ts";
import type { Entry } from "./merge.ts";
import { stepOf } from "./step.ts";

/** Outputs that a job list can write as its caller did. */
const STREAM = /^\/dev\/(null|stdout|stderr)$/;

function relativePath(from: string, to: string): string {
  const [start, end] = [from, to].map((path) => path.split("/").filter((name) => name));
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  const path = [...start.slice(shared).fill(".."), ...end.slice(shared)].join("/") || ".";
  return path.replace(/^-/, "./-");
}

/** A job list to which builds are added. Each method gives its errors. */
export class Recording {
  /** The full path of the list's folder, without links. */
  #folder = "";

  constructor(private readonly path: string, private readonly host: Host) {}

  /** To be called before the build, which need not be wasted on a list that cannot be used. */
  check(): Diagnostic[] {
    return this.#refusing(() => {
      this.#folder = Deno.realPathSync(folderOf(this.path));
      if (attempt(() => Deno.statSync(this.path).isFile) === false) {
        throw new Error("it is not a plain file");
      }
      this.#merged(readExact(this.host.files, this.path), []);
    });
  }

  add(calls: readonly JournalEntry[]): Diagnostic[] {
    const fresh = calls.flatMap((call) => this.#entryFor(call) ?? []);
    if (fresh.length > 0) {
      return this.#refusing(() =>
        this.host.files.update(this.path, (old) => this.#merged(old, fresh))
      );
    }
    if (readExact(this.host.files, this.path).kind === "found") return [];
    const help = "only tools that run, and are found through PATH, are seen; try make -B";
    return [{
      ...plainError("nothing-recorded", `No job to record in '${this.path}'`, help),
      severity: "warning",
    }];
  }

  #merged(old: Lookup, fresh: readonly Entry[]): Uint8Array {
    return new ListText(old, this.path, this.#folder, this.host).mergedWith(fresh);
  }

  #refusing(action: () => void): Diagnostic[] {
    try {
      action();
      return [];
    } catch (thrown) {
      if (thrown instanceof BadList) return thrown.diagnostics;
      return [plainError("cannot-write", `Cannot write '${this.path}': ${reasonOf(thrown)}`)];
    }
  }

  #entryFor(call: JournalEntry): Entry | undefined {
    let { args } = call;
    // The `rm` before an `lwar --add` is not recorded, so the job must start the archive itself.
    if (call.startedArchive && stepOf(call, this.host)?.updates) {
      args = args.toSpliced([...args, "--"].indexOf("--"), 0, "--create");
    }
    const step = stepOf({ ...call, args }, this.host);
    const folder = relativePath(this.#folder, call.folder);
    const line = `cd ${shellWord(folder)} && ${[call.tool, ...args].map(shellWord).join(" ")}`;
    // A quote of a job list ends on its line.
    if (!step || /[\r\n]/.test(line) || step.operands.some(isOfTheProcess)) return undefined;
    const canWrite = isOfTheProcess(step.output)
      ? STREAM.test(step.output)
      : attempt(() => Deno.statSync(folderOf(step.output)));
    if (!canWrite) return undefined;
    const inputs = [...step.operands, ...call.inputs.map(normalize)];
    return { ...step, inputs, text: recordedLine(line) };
  }
}
