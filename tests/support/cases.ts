// Reads and runs golden cases. Their format is described in docs/testing.md.
import { Buffer } from "node:buffer";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const GOLDEN = fileURLToPath(new URL("../golden/", import.meta.url));
const MARKER = /^-- (.+?)( \(hex\))? --\n/m;
const HEADLINE = /^(.*\(\d+\)) : (ERROR|WARNING) : /gm;

export interface GoldenCase {
  name: string;
  steps: string[][];
  inputs: Record<string, Uint8Array>;
  /** The `want/` and `step/` sections, as byte strings, which give readable differences. */
  expected: Record<string, string>;
}

export interface StepResult {
  status: number;
  stdout: Uint8Array;
  stderr: string;
}

/** A place where a case can run: memory, or a real folder. */
export interface Sandbox {
  run(tool: string, args: string[]): StepResult;
  files(): Map<string, Uint8Array>;
}

export const latin1 = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");

function splitWords(line: string) {
  const words = line.match(/(?:'[^']*'|"[^"]*"|\\.|[^\s'"\\])+/g) ?? [];
  return words.map((word) => word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3"));
}

export function parseCase(name: string, text: string): GoldenCase {
  const [head, ...rest] = text.split(MARKER);
  const steps = head.split("\n").filter((line) => line.startsWith("$ "));
  const parsed: GoldenCase = {
    name,
    steps: steps.map((line) => splitWords(line.slice(2))),
    inputs: {},
    expected: {},
  };
  for (let i = 0; i < rest.length; i += 3) {
    const [section, isHex, body] = rest.slice(i, i + 3);
    const bytes = isHex ? Buffer.from(body.replace(/\s/g, ""), "hex") : Buffer.from(body);
    if (/^(want|step)\//.test(section)) parsed.expected[section] = latin1(bytes);
    else parsed.inputs[section] = new Uint8Array(bytes);
  }
  return parsed;
}

/** Every case under tests/golden, named `folder/file`. */
export function goldenCases(): GoldenCase[] {
  return readdirSync(GOLDEN).sort().flatMap((folder) =>
    readdirSync(GOLDEN + folder).sort().map((file) =>
      parseCase(
        `${folder}/${file.replace(".txtar", "")}`,
        readFileSync(`${GOLDEN}${folder}/${file}`, "utf8"),
      )
    )
  );
}

/** Runs the steps, and returns all that they produced in the shape of `expected`. */
export function runCase({ steps, inputs }: GoldenCase, sandbox: Sandbox) {
  const produced: Record<string, string> = {};
  steps.forEach(([tool, ...args], index) => {
    const { status, stdout, stderr } = sandbox.run(tool, args);
    const step = `step/${index + 1}`;
    if (/internal error|Uncaught/.test(stderr)) produced[`${step}/crash`] = stderr;
    if (status !== 0) produced[`${step}/fails`] = "";
    if (stdout.length > 0) produced[`${step}/stdout`] = latin1(stdout);
    const places = new Set([...stderr.matchAll(HEADLINE)].map((m) => `${m[1]} ${m[2]}\n`));
    if (places.size > 0) produced[`${step}/diagnostics`] = [...places].join("");
  });
  for (const [path, bytes] of sandbox.files()) {
    if (!inputs[path] || latin1(inputs[path]) !== latin1(bytes)) {
      produced[`want/${path}`] = latin1(bytes);
    }
  }
  return produced;
}
