// From a job list to the assemblies that it asks for.
import type { Settings } from "../../../lib/asm/analysis/analyzer.ts";
import type { Diagnostic } from "../../../lib/diagnostics/diagnostic.ts";
import { WARNING_NAMES, type WarningName } from "../../../lib/diagnostics/warnings.ts";
import { folderOf } from "../../../lib/files/paths.ts";
import { seenFrom } from "../../batch/folder_files.ts";
import { parseJobList } from "../../batch/job_list.ts";
import { assemblerSettings } from "../../commands/lwasm.ts";
import { LWASM_OPTIONS, lwasmDefaults } from "../../commands/lwasm_options.ts";
import { LWLINK_OPTIONS, lwlinkDefaults } from "../../commands/lwlink_options.ts";
import type { Host } from "../../shell/host.ts";
import { type Option, parseOptions, UsageError } from "../../shell/options.ts";
import { processHost } from "../../shell/process.ts";

/** The options that every tool has. None of them bears on the program. */
const COMMON_OPTIONS: readonly Option<unknown>[] = [
  { long: "error-format", value: "STYLE" },
  { long: "help", short: "?" },
  { long: "usage" },
  { long: "version", short: "V" },
].map((option) => ({ ...option, help: "", apply(): void {} }));

/** Standard input carries the protocol, so a job that reads it gets an empty source. */
const HOST: Host = { ...processHost(), readStdin: () => new Uint8Array() };

/** Only a project that must also build with LWTOOLS wants each of our extensions marked. */
const WARNINGS: WarningName[] = WARNING_NAMES.filter((name) => name !== "extension");

/**
 * The settings of a command line. Its `--warn` and `--no-warn` start from `WARNINGS`.
 * @param slips Takes the warnings about the line itself.
 */
function settingsOf(args: readonly string[], slips: Diagnostic[] = []): Settings {
  const options = { ...lwasmDefaults(), warnings: new Set(WARNINGS) };
  const operands = parseOptions([...LWASM_OPTIONS, ...COMMON_OPTIONS], args, options);
  slips.push(...options.slips.filter(({ code }) => options.warnings.has(code as WarningName)));
  // One time for good, or DTS would make two analyses of the same text differ.
  const time = new Date();
  return { ...assemblerSettings(options, operands, HOST), now: () => time };
}

/** The settings for a file that no job reads. Its format may well be one that needs no entry. */
export function defaultSettings(path: string): Settings {
  return { ...settingsOf(["--no-warn=missing-entry"]), inputs: [{ path }] };
}

function inFolder(folder: string, settings: Settings): Settings {
  const locate = (path: string): string => seenFrom(folder, path);
  return {
    ...settings,
    inputs: settings.inputs.map((input) => ({ ...input, path: locate(input.path) })),
    includeFolders: settings.includeFolders.map(locate),
  };
}

function scriptsOf(args: readonly string[], folder: string): string[] {
  const options = lwlinkDefaults();
  parseOptions([...LWLINK_OPTIONS, ...COMMON_OPTIONS], args, options);
  return options.scriptPath === undefined ? [] : [seenFrom(folder, options.scriptPath)];
}

/** What a job list asks for, and what is wrong with it. */
export interface Build {
  assemblies: Settings[];
  scripts: string[];
  diagnostics: Diagnostic[];
}

/** A job's paths start from its own folder, or else from that of the list. */
export function readJobs(bytes: Uint8Array, path: string): Build {
  const { jobs, diagnostics } = parseJobList(bytes, path);
  const build: Build = { assemblies: [], scripts: [], diagnostics };
  for (const { tool, args, line, folder = folderOf(path) } of jobs) {
    const found: Diagnostic[] = [];
    try {
      if (tool === "lwlink") build.scripts.push(...scriptsOf(args, folder));
      const settings = tool === "lwasm" && settingsOf(args, found);
      // What --preprocess and --depend read need not be a whole program.
      if (settings && !settings.readOnly) build.assemblies.push(inFolder(folder, settings));
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      const { message, help } = thrown;
      found.push({ severity: "error", code: "usage", message, notes: [], help });
    }
    const span = { file: path, line, column: 1, length: tool.length, text: tool };
    diagnostics.push(...found.map((each) => ({ ...each, span })));
  }
  return build;
}
