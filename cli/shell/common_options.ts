import type { DiagnosticStyle } from "../../lib/diagnostics/render.ts";
import { COMPATIBLE_RELEASE, VERSION } from "../../lib/version.ts";
import { choose, needsValue, type Option } from "./options.ts";

/** The settings that every tool has. */
export interface CommonSettings {
  errorFormat: NonNullable<DiagnosticStyle["format"]>;
}

/** What the help of a command is made from. */
export interface Description<Settings> {
  name: string;
  /** What follows the options in the usage line. */
  operands: string;
  summary: string;
  options: readonly Option<Settings>[];
}

/** Thrown by `--help` and the like, which end the command at once. */
export class Answer {
  constructor(readonly text: string) {}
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

/** A tool's table, with the options that all have. */
export function withCommonOptions<Settings extends CommonSettings>(
  { name, operands, summary, options }: Description<Settings>,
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
