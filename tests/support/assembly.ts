// Short ways to assemble a few lines. In a source, ` : ` separates lines.
import assert from "node:assert/strict";
import { assemble, type AssembleOptions } from "../../mod.ts";
import { latin1 } from "./cases.ts";
import { MemorySandbox } from "./memory_sandbox.ts";
import { hexOf } from "./objects.ts";

/** A line that starts with a name and a colon has a label, as has one with `!`. Any other is indented. */
export function program(text: string) {
  return text.split(" : ").map((line) => /^([\w.$@]+:|! )/.test(line) ? line : ` ${line}`).join(
    "\n",
  );
}

export function assembled(text: string, options: AssembleOptions = {}) {
  const result = assemble({ source: program(text), format: "raw", ...options });
  assert.ok(result.ok, result.diagnostics[0]?.message);
  return result;
}

export function hexFrom(text: string, options?: AssembleOptions) {
  return hexOf(assembled(text, options).bytes);
}

/** Each diagnostic as its code and the line on which its text is written. */
export function problemsIn(text: string, options: AssembleOptions = {}) {
  const { diagnostics } = assemble({ source: program(text), format: "raw", ...options });
  return diagnostics.map(({ code, span }) => `${code} ${span?.line}`);
}

/** Runs the command on `a.asm`, which holds `source` as it is. */
export function lwasm(
  source: string | Uint8Array,
  flags: string[] = [],
  files: Record<string, string | Uint8Array> = {},
) {
  const sandbox = new MemorySandbox({ "a.asm": source, ...files });
  const { status, stdout, stderr } = sandbox.run("lwasm", ["--raw", "-oout", ...flags, "a.asm"]);
  return { status, stdout: latin1(stdout), stderr, output: sandbox.files().get("out") };
}
