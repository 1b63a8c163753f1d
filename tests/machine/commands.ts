// Runs `lwts run` and `lwts test` in-process, on files in memory.
import { run } from "../../cli/machine/run.ts";
import { test } from "../../cli/machine/test.ts";
import type { Host } from "../../cli/shell/host.ts";
import { MemoryWorkspace } from "../../lib/files/memory.ts";
import { fromByteString, toByteString } from "../../lib/files/text.ts";

type Files = Record<string, string | Uint8Array>;

/** ` | ` separates lines. One that starts with a name and a colon has a label, and `;` a comment. */
export function source(text: string) {
  return text.split(" | ").map((line) => /^([\w.@]+:|[;!*])/.test(line) ? line : ` ${line}`).join(
    "\n",
  ) + "\n";
}

export function lwts([command, ...args]: string[], contents: Files, overrides: Partial<Host> = {}) {
  const files = new MemoryWorkspace(contents);
  let [stdout, stderr] = ["", ""];
  const status = (command === "run" ? run : test)(args, {
    files,
    color: false,
    terminal: false,
    readStdin: () => fromByteString(""),
    stdout: (bytes) => stdout += toByteString(bytes),
    stderr: (text) => stderr += text,
    env: () => undefined,
    cwd: () => "/project",
    ...overrides,
  });
  const headlines = stderr.split("\n").filter((line) => / : (ERROR|WARNING) : /.test(line));
  return { status, stdout, stderr, headlines, files };
}

export function running(text: string, ...flags: string[]) {
  return lwts(["run", ...flags, "a.asm"], { "a.asm": source(text) });
}

export function testing(text: string, ...flags: string[]) {
  return lwts(["test", ...flags, "a.asm"], { "a.asm": source(text) });
}
