import type { MacroDefinition } from "../model/program.ts";
import { type Fields, scanFields } from "../source/fields.ts";
import type { Place, Site } from "../source/frame.ts";
import type { SourceText } from "../source/source_text.ts";

/** What a call passes. Argument 0 is the macro's name. */
type Arguments = readonly string[];

/** Literal text, or a way to get the text of a substitution. */
type Part = string | ((values: Arguments) => string);

/** `\1` and `{1}`, the lengths `\L1` and `{L1}`, `\*` and `\#`. Any other brace is literal. */
const SUBSTITUTION = /\\([lL]?)(\d)|\{([lL]?)(\d+)\}?|\\([*#])/g;

function partFor(match: RegExpExecArray): Part {
  if (match[5] === "*") return (values) => values.slice(1).join(",");
  if (match[5] === "#") return (values) => String(values.length - 1);
  const index = Number(match[2] ?? match[4]);
  return match[1] || match[3]
    ? (values) => String(values[index]?.length ?? 0)
    : (values) => values[index] ?? "";
}

function splitTemplate(line: string): Part[] {
  const parts: Part[] = [];
  let done = 0;
  for (const match of line.matchAll(SUBSTITUTION)) {
    parts.push(line.slice(done, match.index), partFor(match));
    done = match.index + match[0].length;
  }
  return [...parts, line.slice(done)];
}

/** A stretch of a macro's line that a call replaces. */
export interface Substitution {
  start: number;
  end: number;
  text: string;
  /** The argument that the text starts with, unless it is a count or a length. */
  argument: number | undefined;
}

/** What a call with these values does to one line of a macro, for an editor. */
export function substitutionsIn(line: string, values: Arguments): Substitution[] {
  return Array.from(line.matchAll(SUBSTITUTION), (match) => {
    const part = partFor(match);
    const isNumber = match[1] || match[3] || match[5] === "#";
    return {
      start: match.index,
      end: match.index + match[0].length,
      text: typeof part === "string" ? part : part(values),
      argument: isNumber ? undefined : Number(match[2] ?? match[4] ?? 1),
    };
  });
}

/** A macro's definition. Its lines are taken apart once, when it is first called. */
export class Macro implements MacroDefinition {
  readonly lines: string[] = [];
  readonly sources: Place[] = [];
  readonly #templates: Part[][] = [];
  /** The fields of the lines in which no argument can change them. */
  readonly #fields: (Readonly<Fields> | undefined)[] = [];

  constructor(readonly name: string, readonly place: Site, readonly folded: boolean) {}

  /** `spend` is told the length of each piece of text, before any of it is joined. */
  expand(values: Arguments, spend: (characters: number) => void): SourceText {
    while (this.#templates.length < this.lines.length) this.#prepareLine();
    const lines = this.#templates.map((parts) => {
      let line = "";
      for (let i = 0; i < parts.length; i++) {
        const part = parts[i];
        const text = typeof part === "string" ? part : part(values);
        spend(text.length);
        line += text;
      }
      return line;
    });
    return { lines, fields: this.#fields };
  }

  #prepareLine(): void {
    const line = this.lines[this.#templates.length];
    const parts = splitTemplate(line);
    const fields = scanFields(line, true);
    const isFixed = parts.length === 1 ||
      (fields.mnemonic !== "" && parts[0].length > fields.operandStart);
    this.#templates.push(parts);
    this.#fields.push(isFixed ? fields : undefined);
  }
}
