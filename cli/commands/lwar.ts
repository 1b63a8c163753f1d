import { type Command, type Host, onWindows } from "../shell/host.ts";
import { type Option, UsageError } from "../shell/options.ts";
import { type CommonSettings, report, runTool, type Tool } from "../shell/tool.ts";
import { OPERATIONS, Refusal } from "./lwar_operations.ts";

/** What lwar's options set. */
export interface LwarSettings extends CommonSettings {
  /** The last one that was given. All but `list` and `extract` write the archive. */
  operation?: keyof typeof OPERATIONS;
  merge: boolean;
  noPaths: boolean;
}

/** By the letters that Unix's ar takes, with no dash. */
const AR_OPERATIONS: Readonly<Record<string, keyof typeof OPERATIONS>> = {
  r: "replace",
  q: "add",
  t: "list",
  x: "extract",
  d: "delete",
};

function operation(
  long: keyof typeof OPERATIONS,
  short: string | undefined,
  help: string,
): Option<LwarSettings> {
  return { long, short, help, apply: (settings) => settings.operation = long };
}

function run(settings: LwarSettings, [archive, ...names]: string[], host: Host): number {
  if (settings.operation === undefined) {
    const choices = Object.keys(OPERATIONS).map((name) => `--${name}`).join(", ");
    const [letter] = /^[cdqrstuvx]{1,4}$/.test(archive ?? "") && /[rqtxd]/.exec(archive) || [];
    const meant = letter && `in place of '${archive}', write --${AR_OPERATIONS[letter]}`;
    throw new UsageError("No operation given", meant ?? `choose from ${choices}`);
  }
  if (archive === undefined) throw new UsageError("No archive given");
  try {
    const { merge, noPaths } = settings;
    OPERATIONS[settings.operation](
      { archive, names, merge, noPaths, windows: onWindows(host) },
      host,
    );
    return 0;
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    report([thrown.diagnostic], settings, host);
    return 1;
  }
}

/** The archiver's command line. Its operands are the archive, then files or members. */
export const LWAR: Tool<LwarSettings> = {
  name: "lwar",
  operands: "ARCHIVE [FILE...]",
  summary: "Keeps object files in an archive, which lwlink takes as a library.",
  options: [
    operation("create", "c", "Make a new archive of the files, in place of any old one"),
    operation("add", "a", "Append the files, and make the archive if there is none"),
    operation("replace", "r", "As --add, but first drop the members that have the same names"),
    operation("delete", undefined, "Drop the named members"),
    operation("list", "l", "Show the members' names and sizes"),
    operation("extract", "x", "Write the named members, or all, to files in the current folder"),
    {
      long: "merge",
      short: "m",
      help: "Store the members of a FILE that is an archive, and not the FILE itself",
      apply: (settings) => settings.merge = true,
    },
    {
      long: "nopaths",
      short: "n",
      help: "Leave out the folders when storing, matching and extracting",
      apply: (settings) => settings.noPaths = true,
    },
    {
      long: "debug",
      short: "d",
      help: "Accepted for compatibility; does nothing",
      apply(): void {},
    },
  ],
  defaults: () => ({ errorFormat: "lwasm", merge: false, noPaths: false }),
  run,
};

export const lwar: Command = (args, host) => runTool(LWAR, args, host);
