import { type Diagnostic, plainError } from "../../lib/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../../lib/diagnostics/render.ts";
import {
  isNamedWarning,
  WARNING_GROUPS,
  WARNING_NAMES,
  type WarningName,
  warningsNamed,
} from "../../lib/diagnostics/warnings.ts";
import { FileError } from "../../lib/files/file_system.ts";
import { resolve } from "../../lib/files/paths.ts";
import { toBytes } from "../../lib/files/text.ts";
import {
  Answer,
  type CommonSettings,
  type Description,
  withCommonOptions,
} from "./common_options.ts";
import { type Host, onWindows } from "./host.ts";
import { choose, type Option, parseOptions, UsageError } from "./options.ts";
import { slipIn } from "./slips.ts";

export type { CommonSettings };

/** The settings of a tool that has named warnings. */
export interface WarningSettings {
  /** Those that `--warn` named. See `activeWarnings` for the ones to check. */
  warnings: Set<WarningName>;
  /** The names given to `--no-warn`, which also silence the warnings that are on by default. */
  silenced: Set<string>;
  fatalWarnings: boolean;
  /** The named warnings that the options deserve, whether or not they are turned on. */
  slips?: Diagnostic[];
}

/** A command, described so that one runner can parse its arguments and print its help. */
export interface Tool<Settings extends CommonSettings> extends Description<Settings> {
  defaults(): Settings;
  /** Returns the exit status. May throw a `UsageError`, or a `FileError` from writing. */
  run(settings: Settings, operands: string[], host: Host): number;
}

/** `--warn`, `--no-warn` and `--fatal-warnings`. */
export function warningOptions<Settings extends WarningSettings>(): Option<Settings>[] {
  return [{
    long: "warn",
    value: "NAME",
    help: "Turn on named warnings: likely, all, or a comma-separated list",
    apply(settings, names): void {
      for (const name of names.split(",")) {
        const chosen = choose("warning", [...WARNING_GROUPS, ...WARNING_NAMES], name);
        for (const warning of warningsNamed(chosen)) settings.warnings.add(warning);
      }
    },
  }, {
    long: "no-warn",
    value: "NAME",
    help: "Turn a warning off",
    apply(settings, names): void {
      // LWTOOLS accepts any name here, and so must we.
      for (const name of names.toLowerCase().split(",")) {
        for (const warning of warningsNamed(name)) settings.warnings.delete(warning);
        settings.silenced.add(name);
      }
    },
  }, {
    long: "fatal-warnings",
    help: "Fail, and write nothing, if there is any warning",
    apply: (settings) => settings.fatalWarnings = true,
  }];
}

/** The named warnings to check for: those asked for and, where a person reads them, `likely`. */
export function activeWarnings(
  { warnings, silenced }: WarningSettings,
  host: Host,
): Set<WarningName> {
  const active = new Set(host.terminal ? warningsNamed("likely") : []);
  for (const name of [...silenced].flatMap(warningsNamed)) active.delete(name);
  return new Set([...active, ...warnings]);
}

/** Whether a warning fails the command. One that only a terminal turned on never does. */
export function isFatal({ code }: Diagnostic, settings: WarningSettings): boolean {
  return settings.fatalWarnings &&
    (!isNamedWarning(code) || settings.warnings.has(code as WarningName));
}

/** What ends a command that has warnings under `--fatal-warnings`. */
export function fatalWarningsError(): Diagnostic {
  return plainError("fatal-warnings", "Warnings are errors under --fatal-warnings");
}

/** Prints diagnostics on standard error. */
export function report(
  diagnostics: readonly Diagnostic[],
  { errorFormat: format }: CommonSettings,
  host: Host,
): void {
  if (diagnostics.length === 0) return;
  const style = { format, color: host.color };
  host.stderr(
    diagnostics.map((diagnostic) => {
      const { span } = diagnostic;
      // Visual Studio opens the place itself, and needs a full path for that.
      const shown = format === "vs" && span
        ? { ...diagnostic, origin: { name: resolve(host.cwd(), span.file), line: span.line } }
        : diagnostic;
      return formatDiagnostic(shown, style) + (span && format !== "json" ? "\n\n" : "\n");
    }).join(""),
  );
}

function describeFailure(name: string, thrown: unknown): Diagnostic {
  if (thrown instanceof UsageError) {
    return plainError("usage", thrown.message, thrown.help ?? `see ${name} --help`);
  }
  if (thrown instanceof FileError) {
    const message = `Cannot write '${thrown.path}': ${thrown.message}`;
    return plainError("cannot-write", message, thrown.help);
  }
  const help = "this is a bug in lwts; please report it, with the input that caused it";
  return plainError("internal", `${name}: internal error: ${thrown}`, help);
}

function hasWarnings(settings: object): settings is WarningSettings {
  return "warnings" in settings && "silenced" in settings;
}

const TABLES = new WeakMap<object, unknown>();

/** Made once, since one process may run a tool thousands of times. */
function tableOf<Settings extends CommonSettings>(tool: Tool<Settings>): Option<Settings>[] {
  if (!TABLES.has(tool)) TABLES.set(tool, withCommonOptions(tool));
  return TABLES.get(tool) as Option<Settings>[];
}

function parseAndRun<Settings extends CommonSettings>(
  tool: Tool<Settings>,
  args: readonly string[],
  settings: Settings,
  host: Host,
): number {
  const table = tableOf(tool);
  const slips: Diagnostic[] = [];
  const operands = parseOptions(table, args, settings, (use) => {
    const slip = slipIn(table, use, onWindows(host));
    if (slip) slips.push(slip);
  });
  if (hasWarnings(settings) && slips.push(...settings.slips ?? []) > 0) {
    const active: ReadonlySet<string> = activeWarnings(settings, host);
    const shown = slips.filter(({ code }) => active.has(code));
    const fails = shown.some((slip) => isFatal(slip, settings));
    report(fails ? [...shown, fatalWarningsError()] : shown, settings, host);
    if (fails) return 1;
  }
  return tool.run(settings, operands, host);
}

/** Parses the arguments and runs the tool. Whatever goes wrong ends as a message and a status. */
export function runTool<Settings extends CommonSettings>(
  tool: Tool<Settings>,
  args: readonly string[],
  host: Host,
): number {
  const settings = tool.defaults();
  try {
    try {
      return parseAndRun(tool, args, settings, host);
    } catch (thrown) {
      if (!(thrown instanceof Answer)) throw thrown;
      host.stdout(toBytes(thrown.text));
      return 0;
    }
  } catch (thrown) {
    report([describeFailure(tool.name, thrown)], settings, host);
    return 1;
  }
}
