import type { RegisterTable } from "../../cpu/registers.ts";
import { END, isSpace } from "./characters.ts";

/** A position in the line that is being parsed. */
export class Cursor {
  text = "";
  at = 0;
  /** Under `newsource`, spaces may stand between the parts of an operand. */
  freeSpacing = false;

  /** The code of the character `ahead` places on, or `END`. */
  peek(ahead = 0): number {
    const at = this.at + ahead;
    return at < this.text.length ? this.text.charCodeAt(at) : END;
  }

  /** Steps over the character, if it is the next one. */
  take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  /** As `take`, and then steps over any spaces that the source format allows. */
  takeToken(code: number): boolean {
    if (!this.take(code)) return false;
    this.skipGap();
    return true;
  }

  skipSpaces(): void {
    while (isSpace(this.peek())) this.at++;
  }

  /** Steps over spaces inside an operand, where they are allowed. */
  skipGap(): void {
    if (this.freeSpacing) this.skipSpaces();
  }

  /** Whether a space or the end of the line comes next. */
  atWordEnd(): boolean {
    const code = this.peek();
    return code === END || isSpace(code);
  }

  /** Reads up to a space, the end of the line or `stop`. */
  word(stop: number = END): string {
    const start = this.at;
    while (!this.atWordEnd() && this.peek() !== stop) this.at++;
    return this.text.slice(start, this.at);
  }

  /** Reads all that is left. */
  rest(): string {
    const start = this.at;
    this.at = this.text.length;
    return this.text.slice(start);
  }

  /** Steps over `lowerCase`, if it comes next in either letter case. */
  takeWord(lowerCase: string): boolean {
    for (let i = 0; i < lowerCase.length; i++) {
      const code = this.peek(i);
      if ((code >= 65 && code <= 90 ? code | 32 : code) !== lowerCase.charCodeAt(i)) return false;
    }
    this.at += lowerCase.length;
    return true;
  }

  /** Reads the name of one of the registers and returns its code, or -1. */
  register(table: RegisterTable): number {
    const first = this.peek() | 32;
    for (let i = 0; i < table.length; i++) {
      const name = table[i][0];
      if (name.charCodeAt(0) === first && this.takeWord(name)) return table[i][1];
    }
    return -1;
  }
}
