// Runs real processes in throwaway folders, outside the checkout.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../../scripts/deno.ts";
import { type GoldenCase, goldenCases, runCase, type StepResult } from "./cases.ts";

export const DENO = Deno.execPath();
export const ON_WINDOWS = Deno.build.os === "windows";
const UTILITIES = ["chmod", "gzip", "head", "id", "mkdir", "mktemp", "mv", "rm", "tail"];

export interface RunOptions {
  cwd: string;
  env?: Record<string, string>;
  clearEnv?: boolean;
}

export interface Outcome extends StepResult {
  text: string;
}

function commandFor(program: string, args: string[], options: RunOptions) {
  const env = { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", ...options.env };
  return new Deno.Command(program, { ...options, args, env, stdin: "null" });
}

function outcomeOf({ code, stdout, stderr }: Deno.CommandOutput): Outcome {
  const text = Buffer.from(stdout).toString();
  return { status: code, stdout, text, stderr: Buffer.from(stderr).toString() };
}

export function run(program: string, args: string[], options: RunOptions) {
  return outcomeOf(commandFor(program, args, options).outputSync());
}

/** For a process that needs this one to answer it meanwhile, or that runs beside others. */
export async function runAsync(program: string, args: string[], options: RunOptions) {
  return outcomeOf(await commandFor(program, args, options).output());
}

export function succeeded(outcome: Outcome) {
  assert.equal(outcome.status, 0, outcome.stderr + outcome.text);
  return outcome;
}

/** The arguments for Deno that run a tool from its source. */
export function fromSource(tool: string, permissions: readonly string[]) {
  return ["run", "--no-config", ...permissions, join(ROOT, "cli", `${tool}.ts`)];
}

/** A temporary folder, which `using` removes. */
export class Folder {
  readonly path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "lwts-test-" }));

  constructor(files: Record<string, string | Uint8Array> = {}) {
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  at(...names: string[]) {
    return join(this.path, ...names);
  }

  write(name: string, content: string | Uint8Array) {
    mkdirSync(dirname(this.at(name)), { recursive: true });
    writeFileSync(this.at(name), content);
  }

  text(name: string) {
    return readFileSync(this.at(name), "latin1");
  }

  hex(name: string) {
    return readFileSync(this.at(name), "hex");
  }

  /** Everything in a subfolder, at any depth. */
  names(folder = ".") {
    const names = readdirSync(this.at(folder), { recursive: true }) as string[];
    return names.map((name) => name.replaceAll("\\", "/")).sort();
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.path, { recursive: true });
  }
}

/** A few cases that run each classic tool, spread over the suite, and one about `--`. */
export function sampleCases(perTool: number) {
  const all = goldenCases();
  const sample = ["lwasm", "lwlink", "lwar", "lwobjdump"].flatMap((tool) => {
    const cases = all.filter(({ steps }) => steps.length <= 3 && steps.at(-1)![0] === tool);
    assert.ok(cases.length >= perTool, tool);
    const stride = Math.floor(cases.length / perTool);
    return Array.from({ length: perTool }, (_, index) => cases[index * stride]);
  });
  return [...sample, all.find(({ name }) => name === "command-line/double-dash")!];
}

/** Checks a golden case against the commands in the folder `bin`. */
export function checkCase(golden: GoldenCase, bin: string, options: Omit<RunOptions, "cwd">) {
  using folder = new Folder(golden.inputs);
  const produced = runCase(golden, {
    run: (tool, args) => run(join(bin, tool), args, { ...options, cwd: folder.path }),
    files: () =>
      new Map(
        folder.names().filter((name) => statSync(folder.at(name)).isFile())
          .map((name) => [name, readFileSync(folder.at(name))]),
      ),
  });
  assert.deepEqual(produced, golden.expected, golden.name);
}

/** A PATH with the system's basic utilities, and certainly no Deno or Node. */
export function systemPath(folder: Folder) {
  mkdirSync(folder.at("system"));
  for (const name of ON_WINDOWS ? [] : UTILITIES) {
    const path = ["/usr/bin", "/bin"].map((bin) => join(bin, name)).find(existsSync);
    symlinkSync(path!, folder.at("system", name));
  }
  return folder.at("system");
}
