import { CONVENTIONAL_LIST_NAME } from "../batch/job_list.ts";
import type { Host } from "../shell/host.ts";
import { type Option, UsageError } from "../shell/options.ts";
import { runTool, type Tool } from "../shell/tool.ts";
import { type ExecSettings, runCommand } from "./run.ts";

const OPTIONS: readonly Option<ExecSettings>[] = [{
  long: "record",
  value: "[FILE]",
  help:
    `Add the calls to the job list FILE, for editors and lwts batch (default: ${CONVENTIONAL_LIST_NAME})`,
  apply: (settings, path) => settings.record = path || CONVENTIONAL_LIST_NAME,
}];

/** Parses our own options, and runs the command. */
function runAs(
  description: Pick<Tool<ExecSettings>, "name" | "operands" | "summary">,
  options: readonly string[],
  command: readonly string[],
  host: Host,
): number | Promise<number> {
  let running: Promise<number> | undefined;
  const run = (settings: ExecSettings): number => {
    if (command.length === 0) {
      throw new UsageError("No command given", "write lwts exec -- COMMAND");
    }
    running = runCommand(command, settings, host);
    return 0;
  };
  const defaults = (): ExecSettings => ({ errorFormat: "lwasm" });
  const status = runTool({ ...description, options: OPTIONS, defaults, run }, options, host);
  return running ?? status;
}

/** `lwts exec`. Its options end at `--`, or at the first word that is not one. */
export function exec(args: readonly string[], host: Host): number | Promise<number> {
  const end = [...args, "--"].findIndex((word) => word === "--" || !word.startsWith("-"));
  const description = {
    name: "lwts exec",
    operands: "-- COMMAND [ARGUMENT...]",
    summary: "Runs COMMAND, and serves each lwasm, lwlink, lwar and lwobjdump that it finds\n" +
      "through PATH from one warm process. The status is that of COMMAND.",
  };
  return runAs(
    description,
    args.slice(0, end),
    args.slice(args[end] === "--" ? end + 1 : end),
    host,
  );
}

/** `lwts make`. Every word is make's, but for `--record` and `--help`. */
export function make(args: readonly string[], host: Host): number | Promise<number> {
  const end = [...args, "--"].indexOf("--");
  const isOurs = (word: string, at: number): boolean =>
    at < end && /^--(record(=|$)|help$)/.test(word);
  const description = {
    name: "lwts make",
    operands: "[ARGUMENT...]",
    summary:
      "Short for lwts exec -- make ARGUMENT...: runs make, with its lwasm, lwlink, lwar and\n" +
      "lwobjdump served from one warm process. Only --record and --help are not passed on.",
  };
  const command = ["make", ...args.filter((word, at) => !isOurs(word, at))];
  return runAs(description, args.filter(isOurs), command, host);
}
