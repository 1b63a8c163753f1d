// Words that end up among the sources, but were meant as something else.
import type { Assembly } from "../../lib/asm/run.ts";
import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { sameBytes } from "../../lib/files/text.ts";
import type { Host } from "../shell/host.ts";
import { inputKindOf, isReport, isSourceName } from "../shell/input_kinds.ts";
import { UsageError } from "../shell/options.ts";
import { DEFAULT_OUTPUT, type Output, OutputClash, streamFor } from "../shell/outputs.ts";
import { slip } from "../shell/slips.ts";
import type { LwasmSettings } from "./lwasm_options.ts";

const PROGRAM_NAME = /\.(bin|rom|ccc|o|obj|out|hex|s19|srec|bas|cmd)$/i;

/** What a word that cannot serve as a source was probably for. */
function purposeOf(word: string, options: LwasmSettings, hasOthers: boolean): string | undefined {
  if (/^[\u2010-\u2015\u2212]/.test(word)) return "its dash is a typographic one; type it as -";
  if (/[*?]/.test(word)) return "no shell has expanded this pattern; name each file";
  if (!hasOthers || isSourceName(word)) return undefined;
  if (/^[\w.]+=/.test(word)) return `to define a symbol, write -D${word}`;
  if (PROGRAM_NAME.test(word) && options.output === DEFAULT_OUTPUT) {
    return `to name the output, write -o ${word}`;
  }
  const { bareOptions } = options;
  const option = bareOptions.find((each) => word.endsWith(`.${each}`)) ?? bareOptions[0];
  return option && `the value of --${option} must be attached, so write --${option}=${word}`;
}

/** For a failed assembly: throws a `UsageError` if its cause is a word that was no source at all. */
export function refuseStrayWord(
  { settings, problems }: Assembly,
  options: LwasmSettings,
  host: Host,
): void {
  const first = problems.find(({ diagnostic }) => diagnostic.severity === "error")?.diagnostic;
  for (const { path, bytes } of first ? settings.inputs : []) {
    const help = !bytes && purposeOf(path, options, settings.inputs.length > 1);
    if (!help) continue;
    if (!first!.span && first!.message.includes(`'${path}'`)) {
      throw new UsageError(first!.message, help);
    }
    // The report of an earlier run opens well enough.
    const head = first!.span?.file === path && host.files.peek(path);
    if (head && isReport(head)) throw new UsageError(`'${path}' is a report, and no source`, help);
  }
}

/** A warning if there is no source, and for each that was passed over, as all after END are. */
export function unreadSources(
  { settings, program }: Assembly,
  options: LwasmSettings,
): Diagnostic[] {
  if (!settings.warnings.has("command-line")) return [];
  if (settings.inputs.length === 0) {
    return [
      slip(
        "command-line",
        "No source is named, so the program is empty",
        "for standard input, write -",
      ),
    ];
  }
  const portable = (path: string): string => path.replaceAll("\\", "/");
  const read = new Set(program.resources.map(({ path }) => portable(path)));
  return settings.inputs.filter(({ path }) => !read.has(portable(path))).map(({ path }) =>
    slip(
      "command-line",
      `'${path}' is taken for a source, and is not read since it comes after END`,
      purposeOf(path, options, true),
    )
  );
}

/** With no source, LWTOOLS writes an empty program, even over the file that was meant as one. */
export function refuseToEmpty(outputs: readonly Output[], host: Host): void {
  for (const { path, bytes } of outputs) {
    const old = streamFor(path, host) ? undefined : host.files.peek(path);
    if (!old?.length || sameBytes(old, bytes)) continue;
    const help = isSourceName(path) || inputKindOf(path, old) === "source code"
      ? `if it is the source, write lwasm -o ${path.replace(/(\.\w*)?$/, ".bin")} ${path}`
      : "name the source too";
    throw new OutputClash(path, "there is no input file, so its content would be lost", help);
  }
}
