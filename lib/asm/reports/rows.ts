const SPACE = 32;
const TAB = 9;
const LINE_FEED = 10;
const DIGITS = Uint8Array.from("0123456789ABCDEF", (digit) => digit.charCodeAt(0));
/** A row's fixed columns, which are written with no check for room, come to less than this. */
const FIXED_ROOM = 128;

/** Text in columns, written straight into bytes: strings for each field cost most of a listing. */
export class Rows {
  #bytes: Uint8Array;
  #at = 0;
  #rowStart = 0;

  /** @param expected A generous guess at the size. Memory that is never written costs nothing. */
  constructor(expected: number) {
    this.#bytes = new Uint8Array(expected + FIXED_ROOM);
  }

  #reserve(count: number): void {
    const needed = this.#at + count + FIXED_ROOM;
    if (needed <= this.#bytes.length) return;
    const grown = new Uint8Array(2 * needed);
    grown.set(this.#bytes);
    this.#bytes = grown;
  }

  get column(): number {
    return this.#at - this.#rowStart;
  }

  /** Writes a byte string, with a tab stop every `tabWidth` characters from its start. */
  text(text: string, tabWidth = 0): void {
    this.#reserve(text.length);
    let bytes = this.#bytes;
    const start = this.#at;
    let at = start;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code !== TAB || tabWidth === 0) {
        bytes[at++] = code;
        continue;
      }
      this.#at = at;
      this.#reserve(tabWidth + text.length - i);
      bytes = this.#bytes;
      do bytes[at++] = SPACE; while ((at - start) % tabWidth !== 0);
    }
    this.#at = at;
  }

  /** Writes the last `width` digits of a number that is not negative. */
  digits(value: number, radix: 10 | 16, width: number): void {
    const bytes = this.#bytes;
    const start = this.#at;
    for (let at = (this.#at += width) - 1; at >= start; at--) {
      const rest = radix === 16 ? value >> 4 : value / 10 | 0;
      bytes[at] = DIGITS[value - rest * radix];
      value = rest;
    }
  }

  padTo(column: number): void {
    const bytes = this.#bytes;
    const end = this.#rowStart + column;
    for (let at = this.#at; at < end; at++) bytes[at] = SPACE;
    if (end > this.#at) this.#at = end;
  }

  endRow(): void {
    this.#bytes[this.#at++] = LINE_FEED;
    this.#rowStart = this.#at;
    this.#reserve(0);
  }

  finish(): Uint8Array {
    return this.#bytes.subarray(0, this.#at);
  }
}
