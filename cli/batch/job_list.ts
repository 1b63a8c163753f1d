import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { nearestName } from "../../lib/diagnostics/nearest.ts";
import { DENO_SYSTEM } from "../../lib/files/disk_deno.ts";
import { attempt } from "../../lib/files/disk_system.ts";
import { baseName, folderOf } from "../../lib/files/paths.ts";
import { decodeTextFile, decodeUtf8, splitLines } from "../../lib/files/text.ts";
import type { ListSystem } from "./backslashes.ts";
import { seenFrom } from "./folder_files.ts";
import { type Mistake, WordReader } from "./words.ts";

/** The name under which editors look for a project's job list. */
export const CONVENTIONAL_LIST_NAME = "lwts.jobs";

const JOB_TOOLS = ["lwasm", "lwlink", "lwar", "lwts image"] as const;

const THIS_SYSTEM: ListSystem = {
  windows: Deno.build.os === "windows",
  isFolder: (path) =>
    DENO_SYSTEM.granted("read", path) && attempt(() => DENO_SYSTEM.stat(path).isFile) === false,
};

/** A tool that a job list can run. */
export type JobTool = typeof JOB_TOOLS[number];

/** One command line of a job list. */
export interface Job {
  tool: JobTool;
  args: string[];
  /**
   * Where it runs, if it starts with `cd DIR &&`. DIR counts from the list's folder, and this path
   * from wherever the list's own path does.
   */
  folder?: string;
  /** The line of the list on which it starts, from 1. */
  line: number;
}

/** The good lines of a list, and an error for each of the others. */
export interface JobList {
  jobs: Job[];
  diagnostics: Diagnostic[];
}

/** Make prints a tool as the Makefile names it: perhaps with a path, or as a Windows program. */
function commandOf([program, ...args]: readonly string[]): Pick<Job, "tool" | "args"> | undefined {
  let name = baseName(program).toLowerCase().replace(/\.(exe|cmd)$/, "");
  if (name === "lwts") name += ` ${args.shift()}`;
  const tool = JOB_TOOLS.find((each) => each === name);
  return tool && { tool, args };
}

function helpForCommand(word: string): string {
  const meant = nearestName(baseName(word), JOB_TOOLS);
  if (meant) return `did you mean ${meant}?`;
  if (word === "cd") {
    return "a job runs in the current folder, or is written cd FOLDER && lwasm ...";
  }
  if (/^\w+=/.test(word)) return "set the variable for lwts itself";
  if (word.startsWith("-")) return "to continue a line, end it with a space and a backslash";
  return `a job list holds only ${JOB_TOOLS.join(", ")}; run other commands before or after it`;
}

/** Reads the job list that is stored at `path`. Nothing should run if there are any messages. */
export function parseJobList(bytes: Uint8Array, path: string, system = THIS_SYSTEM): JobList {
  // Line by line, so that a comment in a legacy code page does not spoil a UTF-8 path elsewhere.
  const lines = splitLines(decodeTextFile(bytes)).map(decodeUtf8);
  const list: JobList = { jobs: [], diagnostics: [] };
  const refuse = (code: string, { line, at, length, message, help }: Mistake): void => {
    list.diagnostics.push({
      severity: "error",
      code,
      message,
      origin: { name: path, line: line + 1 },
      span: { file: path, line: line + 1, column: at + 1, length, text: lines[line] },
      notes: [],
      help,
    });
  };

  const binary = lines.findIndex((text) => text.includes("\0"));
  if (binary >= 0) {
    const place = { line: binary, at: lines[binary].indexOf("\0"), length: 1 };
    const help = "a job list is text, with one command on each line";
    refuse("job-syntax", { ...place, message: "The job list holds a NUL byte", help });
    return list;
  }

  const reader = new WordReader(lines, system);
  for (let command; (command = reader.next());) {
    const { folder, words, start, mistake } = command;
    const name = words.at(0);
    const job = name === undefined ? undefined : commandOf(words);
    const isInName = mistake?.line === start.line && mistake.at < start.at + start.length;
    if (name !== undefined && !job && !isInName) {
      const message = `'${name.slice(0, 80)}' is not lwasm, lwlink or lwar`;
      refuse("not-a-job", { ...start, message, help: helpForCommand(name) });
    } else if (mistake) {
      refuse("job-syntax", mistake);
    } else if (job) {
      const place = folder === undefined ? {} : { folder: seenFrom(folderOf(path), folder) };
      list.jobs.push({ ...job, ...place, line: start.line + 1 });
    }
  }
  return list;
}
