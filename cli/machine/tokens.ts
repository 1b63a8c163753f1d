import { decodeUtf8 } from "../../lib/files/text.ts";
import type { SourceLine } from "./program.ts";
import { Refusal } from "./refusal.ts";

/** A string, a character, a binary number, a word, a comparison of two signs, or any other sign. */
const TOKEN =
  /"(?:\\.|[^"\\])*"|'.'?|(?<![\w)\]])%[01]+|[\w.$@?]+(?:\{[\w.$@?]+\})?|[=!<>]=|<>|&&|\S/g;

/** An expectation is read by recursion, whose depth this bounds. */
const MOST_TOKENS = 2000;

/** The words and signs of a comment, up to any further semicolon. */
export class Tokens {
  readonly #all: { text: string; start: number }[];
  #at = 0;

  constructor(readonly line: SourceLine, private readonly from: number) {
    const all = Array.from(
      line.text.slice(from).matchAll(TOKEN),
      ({ 0: text, index }) => ({ text, start: from + index }),
    );
    const remark = all.findIndex(({ text }) => text === ";");
    this.#all = remark < 0 ? all : all.slice(0, remark);
    if (this.#all.length > MOST_TOKENS) {
      throw this.#refuse("The expectation is too long", from, line.text.length);
    }
  }

  /** Empty at the end. */
  get next(): string {
    return this.#all[this.#at]?.text ?? "";
  }

  /** Where the next token starts in the line. */
  get start(): number {
    return this.#all[this.#at]?.start ?? this.end;
  }

  /** Where the last one that was taken ends. */
  get end(): number {
    const last = this.#all[this.#at - 1];
    return last ? last.start + last.text.length : this.from;
  }

  take(): string {
    return this.#all[this.#at++].text;
  }

  /** Takes the next token if it is that one, in any letter case. */
  skip(text: string): boolean {
    if (this.next.toLowerCase() !== text) return false;
    this.#at++;
    return true;
  }

  unexpected(wanted: string): Refusal {
    const found = this.next === "" ? "the end" : `'${decodeUtf8(this.next)}'`;
    const help = 'write one such as: expect d = 144, cc.z = 0, [buffer] = "OK", cycles <= 100';
    return this.#refuse(
      `The expectation has ${found} where ${wanted} should be`,
      this.start,
      this.start + this.next.length,
      help,
    );
  }

  refuseLast(message: string, help?: string): Refusal {
    return this.#refuse(message, this.#all[this.#at - 1].start, this.end, help);
  }

  #refuse(message: string, start: number, end: number, help?: string): Refusal {
    return new Refusal({ ...this.line.error("bad-expectation", message, start, end), help });
  }
}
