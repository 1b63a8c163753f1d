import {
  type Backslash,
  endsQuotedFolder,
  type ListSystem,
  separatesFolders,
  startsNetworkPath,
} from "./backslashes.ts";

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
  /** The DIR of `cd DIR &&`, which is not among the words. */
  folder?: string;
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
const WINDOWS_VARIABLE = /%[A-Za-z_]\w*%/;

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
  #words: string[] = [];
  #wordStart: Place = this.#here(0);

  constructor(private readonly lines: readonly string[], private readonly system: ListSystem) {}

  /** The next command line, which has no words if it is blank or a comment. */
  next(): CommandLine | undefined {
    if (this.#line >= this.lines.length) return undefined;
    let start = this.#here(0);
    let folder: string | undefined;
    this.#words = [];
    this.#mistake = undefined;
    while (this.#skipToWord()) {
      if (folder === undefined && this.#endsFolderChange(2)) {
        folder = this.#words.splice(0)[1];
        this.#at += 2;
        continue;
      }
      const place = this.#wordStart = this.#here(0);
      this.#words.push(this.#word());
      if (this.#words.length === 1) start = { ...place, length: Math.max(1, this.#at - place.at) };
    }
    if (folder !== undefined && this.#words.length === 0) {
      this.#refuse("No job follows the &&", "write cd FOLDER && lwasm ... on one line", start);
    }
    this.#line++;
    this.#at = 0;
    return { folder, words: this.#words, start, mistake: this.#mistake };
  }

  /** Whether the `&&` of `cd DIR &&` is next, when so many words are complete. */
  #endsFolderChange(count: number): boolean {
    return this.#words.length === count && this.#words[0] === "cd" && !!this.#match(/&&/y);
  }

  /** The word that is being read, as far as it is written on this line. */
  #written(): string {
    const { line, at } = this.#wordStart;
    return this.lines[this.#line].slice(line === this.#line ? at : 0, this.#at);
  }

  #backslash(word: string): Backslash {
    return {
      previous: this.#words.at(-1),
      word,
      written: this.#written(),
      after: this.lines[this.#line].slice(this.#at + 1),
      nextLine: this.lines[this.#line + 1],
    };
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
      if (next === "'" || next === '"') word = this.#quoted(word, next);
      else if (next === "\\") word += this.#escaped(this.#backslash(word));
      else if (word !== "" && this.#endsFolderChange(1)) break;
      else word += this.#bare(next);
    }
    return word;
  }

  #bare(character: string): string {
    const plain = this.#match(PLAIN);
    if (plain === undefined) this.#checkBare(character);
    else if (this.system.windows && WINDOWS_VARIABLE.test(plain)) {
      const help = `nothing is expanded; write the value, or ${QUOTE_IT}`;
      this.#refuse("'%' needs a shell, and a job list has none", help, this.#here(plain.length));
    }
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

  #escaped(backslash: Backslash): string {
    const isNetwork = startsNetworkPath(backslash);
    if (isNetwork || separatesFolders(backslash, this.system)) {
      this.#at += isNetwork ? 2 : 1;
      return isNetwork ? "//" : "/";
    }
    if (this.#takeContinuation()) return "";
    this.#at += 2;
    return backslash.after[0];
  }

  /** Gives the word with the quoted part added. */
  #quoted(word: string, quote: string): string {
    const opening = this.#here(1);
    for (this.#at++; this.#peek() !== quote;) {
      if (this.#peek() === "") {
        this.#refuse("The quote is not closed", `end it with ${quote} on the same line`, opening);
        return word;
      }
      if (quote === '"') {
        if (this.#takeContinuation()) continue;
        if (this.#match(EXPANSION)) this.#checkBare(this.#peek());
        else if (this.#match(/\\["\\$`]/y) && this.#escapes(this.#backslash(word))) this.#at++;
      }
      word += this.lines[this.#line][this.#at++];
    }
    this.#at++;
    return word;
  }

  #escapes(backslash: Backslash): boolean {
    return !startsNetworkPath(backslash) && !endsQuotedFolder(backslash, this.system);
  }
}
