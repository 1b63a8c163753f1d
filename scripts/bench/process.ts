import { existsSync } from "node:fs";
import { join } from "node:path";
import { ScriptError, withTemporaryFolder } from "../deno.ts";

/** A process to start. */
export interface Launch {
  /** For messages. */
  label: string;
  program: string;
  args: readonly string[];
  env?: Readonly<Record<string, string>>;
  /** The same with the checkout that this one is compared with. */
  before?: Launch;
}

/** One run, from before the process starts until it has ended. */
export interface Sample {
  milliseconds: number;
  stdout: Uint8Array;
  /** The peak resident size, in millions of bytes, of the largest process. */
  megabytes?: number;
}

/** Deno does not tell the memory of a child, but this program does. */
const TIME = "/usr/bin/time";

/** Runs a process. Throws a `ScriptError` if it fails, since its time would then mean nothing. */
export function timeRun({ label, program, args, env }: Launch, cwd: string): Sample {
  const command = new Deno.Command(program, { args: [...args], cwd, env, stdin: "null" });
  const started = performance.now();
  const { success, stdout, stderr } = command.outputSync();
  const milliseconds = performance.now() - started;
  if (success) return { milliseconds, stdout };
  throw new ScriptError(`${label} failed:\n${new TextDecoder().decode(stderr.subarray(0, 2000))}`);
}

/** As `timeRun`, with the peak memory where the system can tell it. */
export function weighRun(launch: Launch, cwd: string): Sample {
  if (!existsSync(TIME)) return timeRun(launch, cwd);
  return withTemporaryFolder((folder) => {
    const isGnu = Deno.build.os === "linux";
    const file = join(folder, "usage");
    const args = ["-o", file, ...isGnu ? ["-f", "%M"] : ["-l"], launch.program, ...launch.args];
    const sample = timeRun({ ...launch, program: TIME, args }, cwd);
    const peak = (isGnu ? /(\d+)\s*$/ : /(\d+)\s+maximum resident/).exec(
      Deno.readTextFileSync(file),
    );
    const unit = Deno.build.os === "darwin" ? 1 : 1024;
    return { ...sample, megabytes: peak ? Number(peak[1]) * unit / 1e6 : undefined };
  });
}
