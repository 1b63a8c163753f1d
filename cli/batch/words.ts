/** A place in a job list. `line` and `at` count from 0. */
export interface Place {
  line: number;
  at: number;
  length: number;
}

/** Something in a command line that only a shell could carry out, or that no shell would take. */
export interface Mistake extends Place {
  message: string;
  help: string;
}

/** One command line, which may have been continued over several lines of the list. */
export interface CommandLine {
  words: string[];
  /** Where the first word is written. */
  start: Place;
  /** The first one: the rest would often follow from it. */
  mistake?: Mistake;
}

const PLAIN = /[\w\-=,.\/:+@%]+/y;
const CONTINUATION = /\\[ \t]*$/y;
/** A shell leaves any other `$` between double quotes alone. */
const EXPANSION = /`|\$[\w({@*#?$!-]/y;
/** Nobody escapes these, so a backslash before one comes from a Windows path. */
const NAME_START = /[\p{L}\p{N}_.]/uy;

const QUOTE_IT = "put it in single quotes if it is part of an argument";
const SHELL_SYNTAX: readonly (readonly [characters: string, help: string])[] = [
  ["$`", "nothing is expanded; write the value, or use single quotes, as in '-DBASE=$4000'"],
  [";&|()", `write one command on each line, or ${QUOTE_IT}`],
  ["<>", `name the file in an option, as in --list=FILE, or ${QUOTE_IT}`],
  ["*?[", `write out the file names, or ${QUOTE_IT}`],
];

/** Splits lines into words by the quoting rules of a POSIX shell. */
export class WordReader {
  #line = 0;
  #at = 0;
  #mistake: Mistake | undefined;

  constructor(private readonly lines: readonly string[]) {}

  /** The next command line, which has no words if it is blank or a comment. */
  next(): CommandLine | undefined {
    if (this.#line >= this.lines.length) return undefined;
    const words: string[] = [];
    let start = this.#here(0);
    this.#mistake = undefined;
    while (this.#skipToWord()) {
      const place = this.#here(0);
      words.push(this.#word());
      if (words.length === 1) start = { ...place, length: Math.max(1, this.#at - place.at) };
    }
    this.#line++;
    this.#at = 0;
    return { words, start, mistake: this.#mistake };
  }

  #here(length: number): Place {
    return { line: this.#line, at: this.#at, length };
  }

  /** Empty at the end of the line. */
  #peek(): string {
    return this.lines[this.#line].charAt(this.#at);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    return pattern.exec(this.lines[this.#line])?.[0];
  }

  #refuse(message: string, help: string, place: Place = this.#here(1)): void {
    this.#mistake ??= { ...place, message, help };
  }

  #takeContinuation(): boolean {
    if (this.#match(CONTINUATION) === undefined) return false;
    if (this.#line + 1 < this.lines.length) {
      this.#line++;
      this.#at = 0;
    } else {
      this.#refuse("The last line is continued", "remove the backslash, or finish the line");
      this.#at = this.lines[this.#line].length;
    }
    return true;
  }

  #skipToWord(): boolean {
    do {
      while (this.#peek() === " " || this.#peek() === "\t") this.#at++;
    } while (this.#takeContinuation());
    return this.#peek() !== "" && this.#peek() !== "#";
  }

  #word(): string {
    if (this.#peek() === "~") {
      this.#refuse("'~' needs a shell, and a job list has none", "write the full path");
    }
    let word = "";
    for (let next; (next = this.#peek()) !== "" && next !== " " && next !== "\t";) {
      if (next === "'" || next === '"') word += this.#quoted(next);
      else if (next === "\\") word += this.#escaped();
      else word += this.#bare(next);
    }
    return word;
  }

  #bare(character: string): string {
    const plain = this.#match(PLAIN);
    if (plain === undefined) this.#checkBare(character);
    this.#at += (plain ?? character).length;
    return plain ?? character;
  }

  #checkBare(character: string): void {
    const help = SHELL_SYNTAX.find(([characters]) => characters.includes(character))?.[1];
    if (help) {
      this.#refuse(`'${character}' needs a shell, and a job list has none`, help);
    } else if (/[\u2018-\u201f]/.test(character)) {
      this.#refuse("A curly quote does not quote", "use a straight quote, or put quotes around it");
    } else if (/[\s\p{Cc}\u200b]/u.test(character)) {
      const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
      this.#refuse(`Invisible character U+${code}`, "delete it, or type an ordinary space");
    }
  }

  #escaped(): string {
    if (this.#takeContinuation()) return "";
    this.#at++;
    return this.#match(NAME_START) ? "/" : this.lines[this.#line][this.#at++];
  }

  #quoted(quote: string): string {
    const opening = this.#here(1);
    let text = "";
    for (this.#at++; this.#peek() !== quote;) {
      if (this.#peek() === "") {
        this.#refuse("The quote is not closed", `end it with ${quote} on the same line`, opening);
        return text;
      }
      if (quote === '"') {
        if (this.#takeContinuation()) continue;
        if (this.#match(EXPANSION)) this.#checkBare(this.#peek());
        else if (this.#match(/\\["\\$`]/y)) this.#at++;
      }
      text += this.lines[this.#line][this.#at++];
    }
    this.#at++;
    return text;
  }
}
