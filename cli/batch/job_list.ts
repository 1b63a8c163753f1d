import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { nearestName } from "../../lib/diagnostics/nearest.ts";
import { baseName } from "../../lib/files/paths.ts";
import { decodeTextFile, decodeUtf8, splitLines } from "../../lib/files/text.ts";
import { type Mistake, WordReader } from "./words.ts";

/** The name under which editors look for a project's job list. */
export const CONVENTIONAL_LIST_NAME = "lwts.jobs";

const JOB_TOOLS = ["lwasm", "lwlink", "lwar"] as const;

/** A tool that a job list can run. */
export type JobTool = typeof JOB_TOOLS[number];

/** One command line of a job list. */
export interface Job {
  tool: JobTool;
  args: string[];
  /** The line of the list on which it starts, from 1. */
  line: number;
}

/** The good lines of a list, and an error for each of the others. */
export interface JobList {
  jobs: Job[];
  diagnostics: Diagnostic[];
}

/** Make prints a tool as the Makefile names it: perhaps with a path, or as a Windows program. */
function toolNamed(word: string): JobTool | undefined {
  const name = baseName(word).toLowerCase().replace(/\.exe$/, "");
  return JOB_TOOLS.find((tool) => tool === name);
}

function helpForCommand(word: string): string {
  const meant = nearestName(baseName(word), JOB_TOOLS);
  if (meant) return `did you mean ${meant}?`;
  if (word === "cd") return "all jobs run in the current folder; use one list for each folder";
  if (/^\w+=/.test(word)) return "set the variable for lwts itself";
  return "a job list holds only lwasm, lwlink and lwar commands; run the others before or after it";
}

/** Reads a job list. `path` is only for the messages. Nothing should run if there are any. */
export function parseJobList(bytes: Uint8Array, path: string): JobList {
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

  const reader = new WordReader(lines);
  for (let command; (command = reader.next());) {
    const { words: [name, ...args], start, mistake } = command;
    const tool = name === undefined ? undefined : toolNamed(name);
    const isInName = mistake?.line === start.line && mistake.at < start.at + start.length;
    if (name !== undefined && !tool && !isInName) {
      const message = `'${name.slice(0, 80)}' is not lwasm, lwlink or lwar`;
      refuse("not-a-job", { ...start, message, help: helpForCommand(name) });
    } else if (mistake) {
      refuse("job-syntax", mistake);
    } else if (tool) {
      list.jobs.push({ tool, args, line: start.line + 1 });
    }
  }
  return list;
}
