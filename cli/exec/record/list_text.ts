import { type Diagnostic, plainError } from "../../../lib/diagnostics/diagnostic.ts";
import { DiskWorkspace } from "../../../lib/files/disk.ts";
import type { Lookup } from "../../../lib/files/file_system.ts";
import { resolve } from "../../../lib/files/paths.ts";
import { cannotOpen } from "../../../lib/files/required.ts";
import { findFile } from "../../../lib/files/search.ts";
import { decodeTextFile, encodeUtf8, fromByteString, splitLines } from "../../../lib/files/text.ts";
import { asText } from "../../../lib/files/text_files.ts";
import { parseJobList } from "../../batch/job_list.ts";
import type { Host } from "../../shell/host.ts";
import { type Entry, merge } from "./merge.ts";
import { type Step, stepOf } from "./step.ts";

/** Ends each line that is ours to change. All others are the user's. */
const MARK = " # recorded";

/** A file that is no job list must not be taken for one, and written over. */
export class BadList {
  constructor(readonly diagnostics: Diagnostic[]) {}
}

/** A command as a line of the list, which is a byte string. */
export function recordedLine(command: string): string {
  return encodeUtf8(command) + MARK;
}

/** A stored job list, as the user's lines and ours. */
export class ListText {
  readonly #text: string;
  /** By the index of the line. */
  readonly #recorded = new Map<number, Entry>();
  readonly #handwritten: Step[] = [];

  /** Throws a `BadList`. `folder` is the full path of the list's folder. */
  constructor(stored: Lookup, path: string, folder: string, host: Host) {
    stored = asText(stored);
    if (stored.kind === "failed") throw new BadList([cannotOpen(path, stored)]);
    const bytes = stored.kind === "found" ? stored.bytes : new Uint8Array();
    const [mistake] = parseJobList(bytes, path).diagnostics;
    if (mistake) {
      const help = "mend that list, or name another file with --record=FILE";
      throw new BadList([mistake, plainError("usage", `Cannot record in '${path}'`, help)]);
    }
    this.#text = decodeTextFile(bytes);
    const lines = splitLines(this.#text);
    for (const job of parseJobList(bytes, `${folder}/list`).jobs) {
      const step = stepOf({ ...job, folder: resolve(folder, job.folder ?? ".") }, host);
      const text = lines[job.line - 1];
      if (!step) continue;
      if (!text.trimEnd().endsWith(MARK)) this.#handwritten.push(step);
      else this.#recorded.set(job.line - 1, { ...step, inputs: step.operands, text });
    }
  }

  /** The new list. The recorded lines stand together, where the first of them stood. */
  mergedWith(fresh: readonly Entry[]): Uint8Array {
    const keys = new Set(this.#handwritten.map(({ key }) => key));
    const outputs = new Set(this.#handwritten.map(({ output }) => output));
    const disk = new DiskWorkspace();
    const entries = merge(
      [...this.#recorded.values()],
      fresh.filter(({ key }) => !keys.has(key)),
      (path) => outputs.has(path) || findFile(disk, path, [""]).kind !== "missing",
    );
    const lines = splitLines(this.#text).filter((_line, index) => !this.#recorded.has(index));
    const [first = lines.length] = this.#recorded.keys();
    const all = [
      ...lines.slice(0, first),
      ...entries.map(({ text }) => text),
      ...lines.slice(first),
    ];
    const end = this.#text.includes("\r\n") ? "\r\n" : "\n";
    return fromByteString(all.map((line) => line + end).join(""));
  }
}
