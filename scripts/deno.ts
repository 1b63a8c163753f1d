import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** The checkout, with a final separator. */
export const ROOT: string = fileURLToPath(new URL("../", import.meta.url));

/** A step that failed for a reason that its message explains, so that no stack trace is due. */
export class ScriptError extends Error {}

/** Runs a program and returns its output. If it fails, throws its messages as a `ScriptError`. */
export function runProgram(
  program: string,
  args: readonly string[],
  cwd: string = ROOT,
  env?: Record<string, string>,
): string {
  const options = { args: [...args], cwd, env: { NO_COLOR: "1", ...env } };
  const { code, stdout, stderr } = new Deno.Command(program, options).outputSync();
  if (code !== 0) {
    const said = new TextDecoder().decode(stderr).trim();
    throw new ScriptError(said || `${program} ended with status ${code}`);
  }
  return new TextDecoder().decode(stdout);
}

/** Runs the Deno that runs this script, which need not be on PATH. */
export function runDeno(args: readonly string[], cwd?: string): string {
  return runProgram(Deno.execPath(), args, cwd);
}

/** Gives `use` a new empty folder, and removes it afterwards. */
export function withTemporaryFolder<Result>(use: (folder: string) => Result): Result {
  const folder = Deno.makeTempDirSync({ prefix: "lwts-" });
  try {
    return use(folder);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** Puts an executable in place whole, even while the old one is running. */
export function writeExecutable(path: string, content: Uint8Array): void {
  const temporary = `${path}.${Deno.pid}.part`;
  try {
    Deno.writeFileSync(temporary, content, { mode: 0o755 });
    Deno.renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Runs a task. A bad option, a failed step or a refused file ends as a message and a status. */
export function runTask(name: string, task: () => void): void {
  try {
    task();
  } catch (thrown) {
    if (!(thrown instanceof ScriptError || thrown instanceof Error && "code" in thrown)) {
      throw thrown;
    }
    console.error(`${name}: ${thrown.message}`);
    Deno.exitCode = 1;
  }
}

/** A path from the command line. `deno task` moves to the checkout, but records where it was. */
export function fromCallersFolder(path: string): string {
  return resolve(Deno.env.get("INIT_CWD") ?? ".", path);
}
