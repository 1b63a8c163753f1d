import type { Note, Span } from "../../diagnostics/diagnostic.ts";
import { decodeUtf8 } from "../../files/text.ts";
import type { Pragmas } from "../pragmas.ts";
import type { Fields } from "./fields.ts";
import type { Lines, SourceText } from "./source_text.ts";

/** One line of one reading of a file or expansion. */
export interface Place {
  frame: Frame;
  /** From 0. */
  index: number;
}

/** A place, with what later stages need to know about the moment that it was read. */
export interface Site extends Place {
  /** How many lines were read before it. */
  sequence: number;
  pragmas: Pragmas;
  operandStart: number;
  operandEnd: number;
}

/** The site of a line as it is now, without whatever else the object holds. */
export function copySite(site: Site): Site {
  const { frame, index, sequence, pragmas, operandStart, operandEnd } = site;
  return { frame, index, sequence, pragmas, operandStart, operandEnd };
}

/** One reading of a main file or an include, or one expansion of a macro or a string. */
export class Frame {
  readonly lines: Lines;
  readonly fields: (Readonly<Fields> | undefined)[] | undefined;
  /** The next line to read. */
  next = 0;
  /** For a macro, the line of the definition that each of its lines comes from. */
  sources: readonly Place[] | undefined = undefined;
  /** For a macro that is analysed, its name and arguments, and where each starts in the call. */
  passed: { values: string[]; starts: number[] } | undefined = undefined;
  /** For a macro, the caller's local scope. */
  outerScope = 0;
  /** The number of its first line. LWTOOLS counts on when a macro or a file opens itself. */
  readonly firstNumber: number;
  /** Whether a listing shows its bytes on the calling line. */
  folded = false;
  /** The saved states of each pragma, by its bit. */
  pragmaStacks: Map<number, boolean[]> | undefined = undefined;

  /**
   * @param name What listings call it: a file's name as written, or a macro's as called.
   * @param path The file, or for an expansion the file in which it takes place.
   * @param caller The line that opened it.
   */
  constructor(
    readonly kind: "main" | "include" | "macro" | "string",
    readonly name: string,
    readonly path: string,
    text: SourceText,
    readonly caller: Place | undefined,
  ) {
    this.lines = text.lines;
    this.fields = text.fields;
    const opensItself = caller?.frame.kind === kind && caller.frame.name === name;
    this.firstNumber = opensItself ? lineNumber(caller) + 1 : 1;
  }

  /** The line at `index`, from 0. */
  text(index: number): string {
    return this.lines.at(index) ?? "";
  }

  get isExpansion(): boolean {
    return this.kind === "macro" || this.kind === "string";
  }

  /** The name in the form that S-record headers and `--unicorns` have it. */
  get qualifiedName(): string {
    return this.kind === "include" ? `include:${this.name}` : this.name;
  }
}

/** The number that listings and the first line of a message give a line. */
export function lineNumber({ frame, index }: Place): number {
  return frame.firstNumber + index;
}

/** The line of a real file in which the text at `place` is written. */
export function writtenAt(place: Place): Place {
  let written = place;
  while (written.frame.isExpansion) {
    written = written.frame.sources?.[written.index] ?? written.frame.caller!;
  }
  return written;
}

/** The span of the bytes from `start` to `end` of a line; by default, all but its margins. */
export function spanAt(place: Place, start?: number, end?: number): Span {
  const line = place.frame.text(place.index);
  const from = start ?? Math.max(line.search(/[^ \t]/), 0);
  const to = Math.max(from, end ?? line.trimEnd().length);
  const text = decodeUtf8(line);
  // Each character of UTF-8 has one byte that is no continuation; four bytes make two code units.
  const units = (bytes: number): number =>
    text.length === line.length
      ? bytes
      : line.slice(0, bytes).replace(/[\x80-\xbf]/g, "").replace(/[\xf0-\xff]/g, "..").length;
  const { frame, index } = writtenAt(place);
  const column = units(from);
  return {
    file: frame.path,
    line: index + 1,
    column: column + 1,
    length: units(to) - column,
    text,
  };
}

/** Calls that are shown at each end of a longer chain. */
const CHAIN_END = 4;

/** The macro calls and includes that led to a place, innermost first. */
export function callChain(place: Place): Note[] {
  const frames: Frame[] = [];
  for (let frame = place.frame; frame.caller; frame = frame.caller.frame) frames.push(frame);
  const describe = ({ kind, name, caller }: Frame): Note => ({
    message: kind === "macro"
      ? `in macro ${decodeUtf8(name)}, called`
      : kind === "string"
      ? "in the string included"
      : "in the file included",
    span: spanAt(caller!),
  });
  const hidden = frames.length - 2 * CHAIN_END;
  if (hidden <= 1) return frames.map(describe);
  return [
    ...frames.slice(0, CHAIN_END).map(describe),
    { message: `${hidden} more levels are not shown` },
    ...frames.slice(-CHAIN_END).map(describe),
  ];
}
