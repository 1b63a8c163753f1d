import type { Note, Span } from "../../diagnostics/diagnostic.ts";
import { decodeUtf8 } from "../../files/text.ts";
import type { Fields } from "./fields.ts";
import type { Pragmas } from "./pragmas.ts";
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
  /** Lines before this one are in a REPT of no rounds, and are only listed. */
  dormantUntil = 0;
  /** For a macro, the line of the definition that each of its lines comes from. */
  sources: readonly Place[] | undefined = undefined;
  /** For a macro that is analysed, its name and arguments, and where each starts in the call. */
  passed: { values: string[]; starts: number[] } | undefined = undefined;
  /** For a macro, the caller's local scope. */
  outerScope = 0;
  /** The number of its first line. LWTOOLS counts on when a macro or a file opens itself. */
  readonly firstNumber: number;
  /** How many calls of NOEXPAND macros it is in. A listing shows its bytes at such a call. */
  folds = 0;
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
    readonly caller: Site | undefined,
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

/** What `writtenAt` gave for included strings, which can nest as deep as macros do. */
const stringOrigins = new WeakMap<Frame, Place>();

/** The line of a real file in which the text at `place` is written. */
export function writtenAt(place: Place): Place {
  const strings: Frame[] = [];
  let written = place;
  while (written.frame.isExpansion) {
    const { frame, index } = written;
    if (frame.kind === "string") strings.push(frame);
    written = frame.sources?.[index] ?? stringOrigins.get(frame) ?? frame.caller!;
  }
  for (const frame of strings) stringOrigins.set(frame, written);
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

/** How many calls lead to a frame, and the one of them that is `CHAIN_END` from the outside. */
interface Nesting {
  depth: number;
  outer: Frame;
}

/** Kept so that thousands of messages from one deep recursion do not each walk all of it. */
const nestings = new WeakMap<Frame, Nesting>();

function nestingOf(innermost: Frame): Nesting {
  const unknown: Frame[] = [];
  let frame = innermost;
  for (; frame.caller && !nestings.has(frame); frame = frame.caller.frame) unknown.push(frame);
  let nesting = nestings.get(frame) ?? { depth: 0, outer: frame };
  for (const each of unknown.reverse()) {
    const depth = nesting.depth + 1;
    nestings.set(each, nesting = { depth, outer: depth <= CHAIN_END ? each : nesting.outer });
  }
  return nesting;
}

function framesOutFrom(frame: Frame, count: number): Frame[] {
  return count === 0 ? [] : [frame, ...framesOutFrom(frame.caller!.frame, count - 1)];
}

/** The macro calls and includes that led to a place, innermost first. */
export function callChain(place: Place): Note[] {
  const { depth, outer } = nestingOf(place.frame);
  const describe = ({ kind, name, caller }: Frame): Note => ({
    message: kind === "macro"
      ? `in macro ${decodeUtf8(name)}, called`
      : kind === "string"
      ? "in the string included"
      : "in the file included",
    span: spanAt(caller!),
  });
  const hidden = depth - 2 * CHAIN_END;
  if (hidden <= 1) return framesOutFrom(place.frame, depth).map(describe);
  return [
    ...framesOutFrom(place.frame, CHAIN_END).map(describe),
    { message: `${hidden} more levels are not shown` },
    ...framesOutFrom(outer, CHAIN_END).map(describe),
  ];
}
