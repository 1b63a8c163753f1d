// Words that LWTOOLS takes, but in another sense than they were almost surely meant.
import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import type { WarningName } from "../../lib/diagnostics/warnings.ts";
import { longMeant, type Option, type OptionUse } from "./options.ts";

/** A named warning about the command line. */
export function slip(code: WarningName, message: string, help?: string): Diagnostic {
  return { severity: "warning", code, message, notes: [], ...(help === undefined ? {} : { help }) };
}

/** The warning, if any, for an option that took its value from `word` or from the word after. */
export function slipIn<Settings>(
  table: readonly Option<Settings>[],
  { word, option, value }: OptionUse<Settings>,
  windows: boolean,
): Diagnostic | undefined {
  const misread = (help: string): Diagnostic =>
    slip("command-line", `'${word}' is read as --${option.long}=${value}`, help);
  const isAttached = value !== "" && !word.startsWith("--") && word.length > 2 &&
    word.endsWith(value);
  const meant = isAttached && longMeant(table, word);
  if (meant) return misread(`did you mean ${meant}?`);
  if (isAttached && value.startsWith("=") && /FILE|PATH/.test(option.value!)) {
    return misread(`a short option takes no =, so write --${option.long}${value}`);
  }
  const isFlag = (each: Option<Settings>): boolean =>
    each.short === value && each.value === undefined;
  if (isAttached && option.value === "[FILE]" && table.some(isFlag)) {
    return misread(`for two options, write ${word.slice(0, -1)} -${value}`);
  }
  if (option.long !== "output") return undefined;
  const named = (help: string): Diagnostic =>
    slip("command-line", `The output is a file named '${value}'`, help);
  if (value === "-") return named("for standard output, write -o /dev/stdout");
  if (windows) return undefined;
  if (value === "NUL") return named("to discard it on this system, write -o /dev/null");
  if (!value.includes("\\")) return undefined;
  return named(`on this system, only / parts folders: ${value.replaceAll("\\", "/")}`);
}
