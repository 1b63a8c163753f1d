// From a job list to the assemblies that it asks for.
import type { Settings } from "../../../lib/asm/analysis/analyzer.ts";
import type { Diagnostic } from "../../../lib/diagnostics/diagnostic.ts";
import { WARNING_NAMES } from "../../../lib/diagnostics/warnings.ts";
import { folderOf, isAbsolute } from "../../../lib/files/paths.ts";
import { parseJobList } from "../../batch/job_list.ts";
import { assemblerSettings } from "../../commands/lwasm.ts";
import { LWASM_OPTIONS, lwasmDefaults, type LwasmSettings } from "../../commands/lwasm_options.ts";
import type { Host } from "../../shell/host.ts";
import { type Option, parseOptions, UsageError } from "../../shell/options.ts";
import { processHost } from "../../shell/process.ts";

/** The options that every tool has. None of them bears on the program. */
const COMMON_OPTIONS: readonly Option<LwasmSettings>[] = [
  { long: "error-format", value: "STYLE" },
  { long: "help", short: "?" },
  { long: "usage" },
  { long: "version", short: "V" },
].map((option) => ({ ...option, help: "", apply(): void {} }));

/** Standard input carries the protocol, so a job that reads it gets an empty source. */
const HOST: Host = { ...processHost(), readStdin: () => new Uint8Array() };

/** The settings of a command line. Warnings start all on, so `--no-warn` is what chooses them. */
function settingsOf(args: readonly string[]): Settings {
  const options = { ...lwasmDefaults(), warnings: new Set(WARNING_NAMES) };
  const operands = parseOptions([...LWASM_OPTIONS, ...COMMON_OPTIONS], args, options);
  // One time for good, or DTS would make two analyses of the same text differ.
  const time = new Date();
  return { ...assemblerSettings(options, operands, HOST), now: () => time };
}

/** The settings for a file that no job reads. */
export function defaultSettings(path: string): Settings {
  return { ...settingsOf([]), inputs: [{ path }] };
}

function seenFrom(folder: string, settings: Settings): Settings {
  const locate = (path: string): string => isAbsolute(path) ? path : `${folder}/${path}`;
  return {
    ...settings,
    inputs: settings.inputs.map((input) => ({ ...input, path: locate(input.path) })),
    includeFolders: settings.includeFolders.map(locate),
  };
}

/** The assemblies of a job list, and what is wrong with it. Its paths start from its folder. */
export function readJobs(
  bytes: Uint8Array,
  path: string,
): { assemblies: Settings[]; diagnostics: Diagnostic[] } {
  const { jobs, diagnostics } = parseJobList(bytes, path);
  const assemblies: Settings[] = [];
  for (const { tool, args, line, folder = folderOf(path) } of jobs) {
    try {
      const settings = tool === "lwasm" && settingsOf(args);
      // What --preprocess and --depend read need not be a whole program.
      if (settings && !settings.readOnly) assemblies.push(seenFrom(folder, settings));
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      const { message, help } = thrown;
      const span = { file: path, line, column: 1, length: tool.length, text: tool };
      diagnostics.push({ severity: "error", code: "usage", message, span, notes: [], help });
    }
  }
  return { assemblies, diagnostics };
}
