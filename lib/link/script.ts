import type { Diagnostic, Span } from "../diagnostics/diagnostic.ts";
import { nearestName } from "../diagnostics/nearest.ts";
import { decodeUtf8, splitLines } from "../files/text.ts";
import { LARGEST_OUTPUT } from "./limits.ts";
import { linkWarning } from "./model.ts";
import { readHex, readHexList } from "./numbers.ts";

/** A `section` line. */
export interface SectionRule {
  /** A section's name, or `*`. */
  name: string;
  /** Which sections `*` takes: only bss, only the others, or if undefined both. */
  bss?: boolean;
  /** Where placing goes on from, and which way. */
  origin?: { address: number; downwards: boolean };
}

/** A link script. Names are byte strings. */
export interface Script {
  rules: SectionRule[];
  padding: Map<string, number[]>;
  /** The text before and after the section's name, or the whole text if it has no `%s`. */
  basePattern?: string[];
  lengthPattern?: string[];
  entry: string | number;
  /** The least length of a raw file. */
  fileSize?: number;
  stackSize?: number;
}

/** A mistake in `text`, which is the end of the line or a word in it. */
class Mistake {
  constructor(readonly text: string, readonly message: string, readonly help?: string) {}
}

/** What a directive works with. `number` reads one, and warns if it finds none. */
interface Context {
  script: Script;
  number(text: string): number;
}

type Directive = (rest: string, context: Context) => void;

/** Only ASCII counts as space: `\s` and `trim` would take byte A0 out of a UTF-8 name. */
const SPACE = /[ \t\v\f]+/;

function firstWord(text: string): [word: string, rest: string] {
  const space = SPACE.exec(text);
  return space
    ? [text.slice(0, space.index), text.slice(space.index + space[0].length)]
    : [text, ""];
}

function section(rest: string, { script, number }: Context): void {
  const [selector, position] = firstWord(rest);
  const [name] = selector.split(",", 1);
  const flag = selector.slice(name.length);
  if (!["", ",bss", ",!bss"].includes(flag)) {
    throw new Mistake(flag, `Unknown section flag '${flag.slice(1)}'`, "write ,bss or ,!bss");
  }
  const rule: SectionRule = { name, bss: flag === "" ? undefined : flag === ",bss" };
  if (position !== "") {
    // LWTOOLS needs no space after the keyword.
    const keyword = position.slice(0, 4);
    if (keyword !== "load" && keyword !== "high") {
      const [word] = firstWord(position);
      throw new Mistake(
        word,
        `Expected load or high, not '${word}'`,
        "write section NAME load 2000",
      );
    }
    const address = number(position.slice(keyword.length));
    if (address >= 0) rule.origin = { address, downwards: keyword === "high" };
  }
  script.rules.push(rule);
}

function sectopt(rest: string, { script }: Context): void {
  const [name, setting] = firstWord(rest);
  const [option, values] = firstWord(setting);
  if (option !== "padafter") {
    const message = option ? `Unknown section option '${option}'` : "Missing section option";
    throw new Mistake(option, message, "write sectopt NAME padafter 00,00");
  }
  script.padding.set(name, readHexList(values));
}

function readPattern(pattern: string): string[] {
  const parts = [""];
  for (const piece of pattern.split(/(%.?)/s)) {
    if (piece === "%s" && parts.length === 1) parts.push("");
    else if (piece === "%%" || piece[0] !== "%") {
      parts[parts.length - 1] += piece.replace("%%", "%");
    } else {
      throw new Mistake(
        pattern,
        "Bad symbol pattern",
        "it may hold one %s, and %% for a % sign",
      );
    }
  }
  return parts;
}

function define(rest: string, { script }: Context): void {
  const [setting, pattern] = firstWord(rest);
  if (setting === "basesympat") script.basePattern = readPattern(pattern);
  if (setting === "lensympat") script.lengthPattern = readPattern(pattern);
}

function entry(rest: string, { script }: Context): void {
  const { value, length } = readHex(rest);
  script.entry = length === rest.length ? value : rest;
}

function pad(rest: string, { script, number }: Context): void {
  script.fileSize = number(rest);
  if (script.fileSize <= LARGEST_OUTPUT) return;
  throw new Mistake(rest, `The output would be over ${LARGEST_OUTPUT} bytes`, "sizes are in hex");
}

function stacksize(rest: string, { script, number }: Context): void {
  script.stackSize = number(rest);
  if (script.stackSize >= 0 && script.stackSize <= 0xffff) return;
  throw new Mistake(rest, "The stack size is not 0 to FFFF", "sizes are in hex");
}

const DIRECTIVES: ReadonlyMap<string, Directive> = new Map(
  Object.entries({ section, sectopt, define, entry, pad, stacksize }),
);

function unknownDirective(word: string): Mistake {
  const names = [...DIRECTIVES.keys()];
  const meant = nearestName(word, names);
  const help = meant ? `did you mean ${meant}?` : `the directives are ${names.join(", ")}`;
  return new Mistake(word, `Unknown script directive '${word}'`, help);
}

/** The line without its comment, and without space at either end. */
function statementOf(line: string): string {
  const spaced = line.replaceAll("\xc2\xa0", " ").replace(/(^|[ \t\v\f])[#;].*/s, "");
  let end = spaced.length;
  while (end > 0 && SPACE.test(spaced[end - 1])) end--;
  return spaced.slice(0, end).replace(/^[ \t\v\f]+/, "");
}

function spanOf(file: string, line: number, source: string, culprit: string): Span {
  const text = decodeUtf8(source);
  const marked = decodeUtf8(culprit);
  const start = marked ? text.indexOf(marked) : -1;
  const column = start < 0 ? text.length + 1 : start + 1;
  return { file, line, column, length: start < 0 ? 0 : marked.length, text };
}

/** More errors than this mean that the file is no script at all. */
const MOST_ERRORS = 20;

/** Parses the byte string of a script called `file`, and adds its mistakes to `diagnostics`. */
export function parseScript(text: string, file: string, diagnostics: Diagnostic[]): Script {
  const script: Script = { rules: [], padding: new Map(), entry: 0 };
  // A NUL ends the text, as in a file that is padded to a whole sector.
  const [content] = text.split("\0", 1);
  const lines = splitLines(content);
  if (/[!-~]/.test(text.slice(content.length))) {
    const line = splitLines(`${content}.`).length;
    const message = `${file}, line ${line}: a NUL byte ends the script, and the rest is ignored`;
    diagnostics.push(linkWarning("script-text", message));
  }
  for (let line = 1, errors = 0; line <= lines.length && errors < MOST_ERRORS; line++) {
    const [word, rest] = firstWord(statementOf(lines[line - 1]));
    const number = (digits: string): number => {
      const { value, length } = readHex(digits);
      if (length > 0) return value;
      const problem = `'${decodeUtf8(digits).trim()}' is read as 0; write plain hex, such as C000`;
      diagnostics.push(linkWarning("script-text", `${file}, line ${line}: ${problem}`));
      return 0;
    };
    try {
      const directive = DIRECTIVES.get(word);
      if (directive) directive(rest, { script, number });
      else if (word !== "") throw unknownDirective(word);
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      errors++;
      // With no origin, it is not in the form that tools take for an error in assembly source.
      diagnostics.push({
        severity: "error",
        code: "bad-script",
        message: decodeUtf8(thrown.message),
        span: spanOf(file, line, lines[line - 1], thrown.text),
        notes: [],
        help: thrown.help,
      });
    }
  }
  return script;
}
