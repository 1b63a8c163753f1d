import type { Span } from "../../diagnostics/diagnostic.ts";
import { decodeUtf8 } from "../../files/text.ts";

/** A piece of a line, and where it starts there. */
export interface Word {
  text: string;
  at: number;
}

/** A mistake in a word. Without any text, the word marks where one is missing. */
export class Mistake {
  constructor(readonly word: Word, readonly message: string, readonly help?: string) {}
}

/** Only ASCII counts as space: `\s` and `trim` would take byte A0 out of a UTF-8 name. */
const SPACE = /[ \t\v\f]*/y;
const WORD = /[^ \t\v\f]*/y;
const COMMENT = /(?<![^ \t\v\f])[#;]/;
const NO_BREAK_SPACE = "\xc2\xa0";

/** One line of a script, which is read from left to right. */
export class ScriptLine {
  /** The line with plain spaces, in which every byte is still at its place. */
  readonly text: string;
  /** Where a comment starts, or else the line's length. */
  readonly commentAt: number;
  /** Where the last word before any comment ends. */
  readonly end: number;
  at = 0;

  /** `source` is a byte string. */
  constructor(readonly file: string, readonly number: number, readonly source: string) {
    const text = this.text = source.replaceAll(NO_BREAK_SPACE, "  ");
    this.end = this.commentAt = COMMENT.exec(text)?.index ?? text.length;
    while (this.end > 0 && " \t\v\f".includes(text[this.end - 1])) this.end--;
    this.take(SPACE);
  }

  /** As a warning names the line. */
  get place(): string {
    return `${this.file}, line ${this.number}`;
  }

  /** Takes what a sticky pattern matches here, if it does, and the space after it. */
  take(pattern: RegExp): Word | undefined {
    const at = pattern.lastIndex = this.at;
    const [text] = pattern.exec(this.text) ?? [];
    if (text === undefined) return undefined;
    SPACE.lastIndex = at + text.length;
    this.at = at + text.length + SPACE.exec(this.text)![0].length;
    return { text, at };
  }

  /** The next word, which is empty at the end of the line or at a comment. */
  word(): Word {
    return this.at < this.end ? this.take(WORD)! : { text: "", at: this.end };
  }

  /** All the words that are left. */
  rest(): Word {
    const at = Math.min(this.at, this.end);
    return { text: this.text.slice(at, this.end), at };
  }

  spanOf({ text, at }: Word): Span {
    const whole = decodeUtf8(this.source);
    const column = (offset: number): number =>
      whole === this.source ? offset + 1 : decodeUtf8(this.source.slice(0, offset)).length + 1;
    const [start, end] = [column(at), column(at + text.length)];
    return { file: this.file, line: this.number, column: start, length: end - start, text: whole };
  }
}
