import { spawn } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { COMMANDS } from "../../cli/commands/mod.ts";
import type { Host } from "../../cli/shell/host.ts";
import { MemoryWorkspace } from "../../lib/files/memory.ts";
import { fromByteString, toByteString } from "../../lib/files/text.ts";
import { shellWord } from "../shell_word.ts";
import type { Project } from "./generator.ts";

/** What the steps of a project gave, up to the first that failed. Texts are byte strings. */
export interface Outcome {
  /** The failing step's standard error, if one failed. */
  failure: string | undefined;
  /** The files, the standard output and the lines with errors, by name. */
  results: Map<string, string>;
}

interface StepResult {
  ok: boolean;
  stdout: string;
  stderr: string;
}

/** LWTOOLS hangs on some programs. */
const CPU_SECONDS = 5;
/** Stands for the messages of a step that was killed. */
const CRASH = "crash or hang";
const ERROR_PLACE = /^.*\(\d+\)(?= : ERROR : )/gm;

async function runSteps(
  steps: string[][],
  run: (tool: string, args: string[]) => StepResult | Promise<StepResult>,
): Promise<Outcome> {
  const results = new Map<string, string>();
  for (const [index, [tool, ...args]] of steps.entries()) {
    const { ok, stdout, stderr } = await run(tool, args);
    results.set(`output of step ${index + 1}`, stdout);
    if (ok) continue;
    results.set(
      "errors",
      `step ${index + 1}: ${[...new Set(stderr.match(ERROR_PLACE))].join(" ")}`,
    );
    return { failure: stderr, results };
  }
  return { failure: undefined, results };
}

function sourcesOf({ files }: Project): [string, Uint8Array][] {
  return Object.entries(files).map((
    [name, lines],
  ) => [name, fromByteString(lines.join("\n") + "\n")]);
}

/** Runs the executables of a folder. One shell starts them all, as that is far cheaper than Deno. */
export class Reference {
  readonly #root = mkdtempSync(join(tmpdir(), "lwts-differential-"));
  readonly #scratch = join(this.#root, "project");
  readonly #shell = spawn("sh", { cwd: this.#root, stdio: ["pipe", "pipe", "ignore"] });
  readonly #statuses = createInterface(this.#shell.stdout)[Symbol.asyncIterator]();

  constructor(private readonly tools: string) {
    mkdirSync(this.#scratch);
  }

  async run(project: Project): Promise<Outcome> {
    const scratch = this.#scratch;
    for (const name of readdirSync(scratch)) unlinkSync(join(scratch, name));
    for (const [name, bytes] of sourcesOf(project)) writeFileSync(join(scratch, name), bytes);
    const outcome = await runSteps(project.steps, (tool, args) => this.#step(tool, args));
    for (const name of readdirSync(scratch)) {
      outcome.results.set(name, readFileSync(join(scratch, name), "latin1"));
    }
    return outcome;
  }

  close(): void {
    this.#shell.stdin.end();
    rmSync(this.#root, { recursive: true });
  }

  async #step(tool: string, args: string[]): Promise<StepResult> {
    const command = [resolve(this.tools, tool), ...args].map(shellWord).join(" ");
    const limited = `cd project && ulimit -t ${CPU_SECONDS} && exec ${command}`;
    this.#shell.stdin.write(`(${limited}) </dev/null >stdout 2>stderr; echo $?\n`);
    const status = Number((await this.#statuses.next()).value);
    const [stdout, stderr] = ["stdout", "stderr"].map((name) =>
      readFileSync(join(this.#root, name), "latin1")
    );
    return { ok: status === 0, stdout, stderr: status > 128 ? `${CRASH}\n` : stderr };
  }
}

/** A host with the project's sources, which collects what is printed. */
export function memoryHost(
  project: Project,
): Host & { files: MemoryWorkspace; printed: Omit<StepResult, "ok"> } {
  const printed = { stdout: "", stderr: "" };
  return {
    files: new MemoryWorkspace(Object.fromEntries(sourcesOf(project))),
    printed,
    color: false,
    terminal: false,
    readStdin: () => new Uint8Array(),
    stdout: (bytes) => printed.stdout += toByteString(bytes),
    stderr: (text) => printed.stderr += text,
    env: () => undefined,
    cwd: () => ".",
  };
}

/** Runs our own commands, in this process. */
export async function runOurs(project: Project): Promise<Outcome> {
  const host = memoryHost(project);
  const outcome = await runSteps(project.steps, (tool, args) => {
    host.printed.stdout = host.printed.stderr = "";
    return { ok: COMMANDS.get(tool)!(args, host) === 0, ...host.printed };
  });
  for (const [name, bytes] of host.files.contents) outcome.results.set(name, toByteString(bytes));
  return outcome;
}

/** The names of the results that differ. */
export function differences(a: Outcome, b: Outcome): string[] {
  const names = new Set([...a.results.keys(), ...b.results.keys()]);
  return [...names].filter((name) => a.results.get(name) !== b.results.get(name));
}
