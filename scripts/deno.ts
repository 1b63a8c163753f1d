import { fileURLToPath } from "node:url";

/** The checkout, with a final separator. */
export const ROOT: string = fileURLToPath(new URL("../", import.meta.url));

/** A step that failed for a reason that its message explains, so that no stack trace is due. */
export class ScriptError extends Error {}

/** Runs a program to its end. Throws a `ScriptError` with what it printed, if it fails. */
export function runProgram(program: string, args: readonly string[], cwd: string = ROOT): void {
  const options = { args: [...args], cwd, env: { NO_COLOR: "1" } };
  const { success, stderr } = new Deno.Command(program, options).outputSync();
  if (!success) throw new ScriptError(new TextDecoder().decode(stderr).trim());
}

/** Runs the Deno that runs this script, which need not be on PATH. */
export function runDeno(args: readonly string[], cwd?: string): void {
  runProgram(Deno.execPath(), args, cwd);
}
