import { type Diagnostic, plainError } from "../../lib/diagnostics/diagnostic.ts";
import { type DiagnosticStyle, formatDiagnostic } from "../../lib/diagnostics/render.ts";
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
import { COMPATIBLE_RELEASE, VERSION } from "../../lib/version.ts";
import type { Host } from "./host.ts";
import { choose, needsValue, type Option, parseOptions, UsageError } from "./options.ts";

/** The settings that every tool has. */
export interface CommonSettings {
  errorFormat: NonNullable<DiagnosticStyle["format"]>;
}

/** The settings of a tool that has named warnings. */
export interface WarningSettings {
  /** Those that `--warn` named. See `activeWarnings` for the ones to check. */
  warnings: Set<WarningName>;
  /** The names given to `--no-warn`, which also silence the warnings that are on by default. */
  silenced: Set<string>;
  fatalWarnings: boolean;
}

/** A command, described so that one runner can parse its arguments and print its help. */
export interface Tool<Settings extends CommonSettings> {
  name: string;
  /** What follows the options in the usage line. */
  operands: string;
  summary: string;
  options: readonly Option<Settings>[];
  defaults(): Settings;
  /** Returns the exit status. May throw a `UsageError`, or a `FileError` from writing. */
  run(settings: Settings, operands: string[], host: Host): number;
}

/** Thrown by `--help` and the like, which end the command at once. */
class Answer {
  constructor(readonly text: string) {}
}

/** `--warn`, `--no-warn` and `--fatal-warnings`. `silence` sees each name given to `--no-warn`. */
export function warningOptions<Settings extends WarningSettings>(
  silence?: (settings: Settings, name: string) => void,
): Option<Settings>[] {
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
        silence?.(settings, name);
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

function longForm(option: Option<never>): string {
  if (option.value === undefined) return `--${option.long}`;
  return `--${option.long}${
    needsValue(option) ? `=${option.value}` : `[=${option.value.slice(1)}`
  }`;
}

function wrap(first: string, words: readonly string[], indent: number): string {
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + word.length >= 80) lines.push(" ".repeat(indent - 1));
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join("\n") + "\n";
}

function withCommonOptions<Settings extends CommonSettings>(
  { name, operands, summary, options }: Tool<Settings>,
): Option<Settings>[] {
  const answer = (text: () => string) => (): never => {
    throw new Answer(text());
  };
  const helpRow = (option: Option<Settings>): string => {
    const flags = `  ${option.short ? `-${option.short},` : "   "} ${longForm(option)}`;
    return wrap(flags.padEnd(29), option.help.split(" "), 30);
  };
  const table: Option<Settings>[] = [...options, {
    long: "error-format",
    value: "STYLE",
    help: "Write messages as lwasm (default), gcc, vs or json",
    apply(settings, style): void {
      settings.errorFormat = choose("error format", ["lwasm", "gcc", "vs", "json"], style);
    },
  }, {
    long: "help",
    short: "?",
    help: "Show this help",
    apply: answer(() =>
      `Usage: ${name} [OPTION...] ${operands}\n${summary}\n\n${table.map(helpRow).join("")}`
    ),
  }, {
    long: "usage",
    help: "Show the options in brief",
    apply: answer(() =>
      wrap(`Usage: ${name}`, [...table.map((each) => `[${longForm(each)}]`), operands], 8)
    ),
  }, {
    long: "version",
    short: "V",
    help: "Show the version",
    apply: answer(() => `${name} from ${COMPATIBLE_RELEASE} (compatible: lwts ${VERSION})\n`),
  }];
  return table;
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

/** Parses the arguments and runs the tool. Whatever goes wrong ends as a message and a status. */
export function runTool<Settings extends CommonSettings>(
  tool: Tool<Settings>,
  args: readonly string[],
  host: Host,
): number {
  const settings = tool.defaults();
  try {
    try {
      return tool.run(settings, parseOptions(withCommonOptions(tool), args, settings), host);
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
