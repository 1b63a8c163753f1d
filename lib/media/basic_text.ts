// Text and BASIC as an editor saves them, made into what the machine's own editor would save.
import { decodeTextFile, decodeUtf8, fromByteString, splitLines } from "../files/text.ts";
import { Refusal, type Warn } from "./model.ts";

const LONGEST_LINE = 249;
const LAST_LINE_NUMBER = 63999;
/** A string, a remark or a DATA statement, and otherwise one letter. */
const LITERAL_OR_LETTER = /"[^"]*"?|(rem|')(.*)|(data)((?:"[^"]*"?|[^:])*)|[a-z]/gi;
const NUMBERED = /^\s*(\d+|$)/;
const COMMON_STATEMENT =
  /^\s*\d+\s*(CLEAR|CLS|DATA|END|EXEC|FOR|GOSUB|GOTO|IF|INPUT|C?LOAD|PMODE|POKE|PRINT|REM|RUN)/i;

/** The lines of a text file in any usual encoding, or nothing if it is not text. */
export function textLines(file: Uint8Array): string[] | undefined {
  const text = decodeTextFile(file);
  // deno-lint-ignore no-control-regex
  return /[\x00-\x08\x0e-\x19\x1c-\x1f]/.test(text) ? undefined : splitLines(text);
}

export function withReturns(lines: readonly string[]): Uint8Array {
  return fromByteString(lines.map((line) => `${line}\r`).join(""));
}

/** Numbered lines alone could be a table, so one of them must also start as statements do. */
export function looksLikeBasic(lines: readonly string[]): boolean {
  return lines.every((line) => NUMBERED.test(line)) &&
    lines.some((line) => COMMON_STATEMENT.test(line));
}

/** The machine knows keywords and variables only in capitals, and drops tabs as it loads. */
function asTyped(line: string): string {
  return line.replaceAll("\t", " ").replace(
    LITERAL_OR_LETTER,
    (match, remark?: string, words?: string, data?: string, items?: string) =>
      match[0] === '"' ? match : (remark ?? data ?? match).toUpperCase() + (words ?? items ?? ""),
  );
}

/** A BASIC program as text. Refuses the lines at which loading would stop or lose something. */
export function basicText(lines: readonly string[], warn: Warn): Uint8Array {
  lines.forEach((line, index) => {
    const refuse = (clause: string, help?: string): never => {
      throw new Refusal("bad-basic", `line ${index + 1} ${clause}`, help);
    };
    const number = NUMBERED.exec(line)?.[1] ??
      refuse("has no line number", "number it, or store the file with type=text");
    if (Number(number) > LAST_LINE_NUMBER) {
      refuse(`has the number ${number}, and BASIC's last is ${LAST_LINE_NUMBER}`);
    }
    if (line.length > LONGEST_LINE) {
      refuse(`has ${line.length} characters, and BASIC reads ${LONGEST_LINE}`, "split the line");
    }
  });
  const foreign = lines.findIndex((line) => decodeUtf8(line) !== line);
  if (foreign >= 0) {
    const [character] = /\P{ASCII}/u.exec(decodeUtf8(lines[foreign]))!;
    warn("foreign-character", `has '${character}' in line ${foreign + 1}, which the machine lacks`);
  }
  return withReturns(lines.map(asTyped));
}
