import { encodeUtf8 } from "../../files/text.ts";
import {
  EXPANSION_ALLOWANCE,
  MAX_ANALYZED_LINES,
  MAX_EXPANDED_CHARACTERS,
  MAX_EXPANDED_LINES,
  MAX_INCLUDE_DEPTH,
  MAX_MACRO_DEPTH,
} from "../model/limits.ts";
import type { Line } from "../model/line.ts";
import type { Problems } from "../model/problems.ts";
import type { Input, Settings } from "../model/settings.ts";
import { Frame } from "../source/frame.ts";
import type { SourceText } from "../source/source_text.ts";
import type { SourceFile, SourceFiles } from "./source_files.ts";

/** The files and expansions that are being read, one inside the other. */
export class InputStack {
  #frame: Frame | undefined = undefined;
  #ended = false;
  #includeDepth = 0;
  #expansionDepth = 0;
  #expandedLines = 0;
  #expandedCharacters = 0;

  constructor(
    private readonly settings: Settings,
    private readonly files: SourceFiles,
    private readonly problems: Problems,
    private readonly line: Line,
  ) {}

  /** The innermost. */
  get frame(): Frame | undefined {
    return this.#frame;
  }

  /** Whether END has been read. */
  get ended(): boolean {
    return this.#ended;
  }

  end(): void {
    this.#ended = true;
  }

  get inInclude(): boolean {
    return this.#includeDepth > 0;
  }

  /** Starts on a main file. Ends the assembly if it cannot be read. */
  open(input: Input): void {
    const file = this.files.main(input);
    this.#allowFor(file);
    const name = encodeUtf8(input.name ?? input.path);
    this.#frame = new Frame("main", name, input.path, file.text, undefined);
  }

  include(name: string, path: string, bytes: Uint8Array): void {
    if (++this.#includeDepth > MAX_INCLUDE_DEPTH) {
      const help = "a file that includes itself needs a condition that stops it";
      this.problems.exceed(this.line, `includes nest more than ${MAX_INCLUDE_DEPTH} deep`, help);
    }
    const { file, isRepeat } = this.files.include(path, bytes);
    if (isRepeat) {
      this.#countLines(file.text.lines.length);
      this.countCharacters(file.size);
    } else {
      this.#allowFor(file);
    }
    this.#push(new Frame("include", name, path, file.text, this.line.site()));
  }

  /** Starts on the lines of a macro or a string. */
  expand(kind: "macro" | "string", name: string, text: SourceText): Frame {
    if (++this.#expansionDepth > MAX_MACRO_DEPTH) {
      const help = "a macro that calls itself needs a condition that stops it";
      this.problems.exceed(this.line, `macros nest more than ${MAX_MACRO_DEPTH} deep`, help);
    }
    this.#countLines(text.lines.length);
    return this.#push(new Frame(kind, name, this.line.frame.path, text, this.line.site()));
  }

  #push(frame: Frame): Frame {
    frame.folds = this.line.frame.folds;
    return this.#frame = frame;
  }

  /** Passes over the rest of the innermost macro. Returns the frames that this cuts short. */
  exitMacro(): Frame[] {
    const inner: Frame[] = [];
    for (let frame: Frame | undefined = this.line.frame; frame; frame = frame.caller?.frame) {
      inner.push(frame);
      if (frame.kind !== "macro") continue;
      for (const each of inner) each.next = each.lines.length;
      return inner;
    }
    return [];
  }

  /** Leaves the innermost frame, which has been read to its end. */
  close(frame: Frame): void {
    if (frame.isExpansion) this.#expansionDepth--;
    else if (frame.kind === "include") this.#includeDepth--;
    this.#frame = frame.caller?.frame;
  }

  /** A runaway source is small. A large one may well expand to more than the limits alone allow. */
  #allowFor({ text, size }: SourceFile): void {
    this.#expandedLines -= EXPANSION_ALLOWANCE * text.lines.length;
    this.#expandedCharacters -= EXPANSION_ALLOWANCE * size;
  }

  #countLines(count: number): void {
    this.#expandedLines += count;
    const most = this.settings.analyze ? MAX_ANALYZED_LINES : MAX_EXPANDED_LINES;
    if (this.#expandedLines <= most) return;
    this.problems.exceed(this.line, `more than ${most} lines are expanded`);
  }

  /** To be called for a line of the current frame that is read once more. */
  countAgain(index: number): string {
    const text = this.line.frame.text(index);
    this.#countLines(1);
    this.countCharacters(text.length);
    return text;
  }

  get expandedCharacters(): number {
    return this.#expandedCharacters;
  }

  hasRoomFor(characters: number): boolean {
    return this.#expandedCharacters + characters <= MAX_EXPANDED_CHARACTERS;
  }

  /** To be called for all text that is made, and not read from a file. */
  countCharacters(count: number): void {
    this.#expandedCharacters += count;
    if (this.#expandedCharacters <= MAX_EXPANDED_CHARACTERS) return;
    this.problems.exceed(this.line, `more than ${MAX_EXPANDED_CHARACTERS} characters are expanded`);
  }
}
