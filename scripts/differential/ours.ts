import { assemblerSettings, LWASM } from "../../cli/commands/lwasm.ts";
import { COMMANDS } from "../../cli/commands/mod.ts";
import type { Host } from "../../cli/shell/host.ts";
import { parseOptions, UsageError } from "../../cli/shell/options.ts";
import { type Assembly, runAssembler } from "../../lib/asm/run.ts";
import { MemoryWorkspace } from "../../lib/files/memory.ts";
import { encodeUtf8, sameBytes, toByteString } from "../../lib/files/text.ts";
import { type Outcome, type Project, sourcesOf, STANDARD_OUTPUT } from "./project.ts";

/** A host with the project's sources, which collects what is printed. */
function memoryHost(
  project: Project,
): Host & { files: MemoryWorkspace; printed: { stdout: string; stderr: string } } {
  const printed = { stdout: "", stderr: "" };
  return {
    files: new MemoryWorkspace(Object.fromEntries(sourcesOf(project))),
    printed,
    color: false,
    terminal: false,
    readStdin: () => new Uint8Array(),
    stdout: (bytes) => printed.stdout += toByteString(bytes),
    stderr: (text) => printed.stderr += encodeUtf8(text),
    env: () => undefined,
    cwd: () => ".",
  };
}

/** Runs our own commands, in this process. */
export function runOurs(project: Project): Outcome {
  const host = memoryHost(project);
  const inputs = new Map(host.files.contents);
  const step = project.steps.findIndex(([tool, ...args]) => COMMANDS.get(tool)!(args, host) !== 0);
  const { stdout, stderr } = host.printed;
  const results = new Map([[STANDARD_OUTPUT, stdout]]);
  for (const [name, bytes] of host.files.contents) {
    const input = inputs.get(name);
    if (!input || !sameBytes(input, bytes)) results.set(name, toByteString(bytes));
  }
  const crashed = stderr.includes("internal error");
  return { failure: step < 0 ? undefined : { step, stderr, crashed }, results };
}

/** What each step of lwasm finds, with the warnings about LWTOOLS turned on. */
export function assembliesOf(project: Project): Assembly[] {
  const host = memoryHost(project);
  return project.steps.flatMap(([tool, ...args]) => {
    if (tool !== "lwasm") return [];
    const options = LWASM.defaults();
    try {
      const operands = parseOptions(LWASM.options, args, options);
      const settings = assemblerSettings(options, operands, host);
      return runAssembler({ ...settings, warnings: new Set(["differs", "extension"]) });
    } catch (thrown) {
      if (thrown instanceof UsageError) return [];
      throw thrown;
    }
  });
}
