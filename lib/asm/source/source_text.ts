import { decodeTextFile, withLineFeeds } from "../../files/text.ts";
import { type Fields, scanFields } from "./fields.ts";

/** Lines, as byte strings. An array will do. */
export interface Lines {
  readonly length: number;
  /** Whether the file had a byte-order mark or a final Ctrl-Z, or was in UTF-16. */
  readonly isCleaned?: boolean;
  at(index: number): string | undefined;
  /** The fields of a line, if they can be found without cutting it out. */
  scan?(index: number, numbered: boolean): Readonly<Fields>;
}

/** Cuts each line out when it is asked for, so that the collector need not move them all about. */
class FileLines implements Lines {
  length = 0;
  readonly #text: string;
  #starts = new Int32Array(256);

  constructor(text: string, readonly isCleaned: boolean) {
    this.#text = text = withLineFeeds(text);
    for (let start = 0; start < text.length;) {
      if (++this.length === this.#starts.length) {
        const grown = new Int32Array(4 * this.length);
        grown.set(this.#starts);
        this.#starts = grown;
      }
      start = this.#starts[this.length] = text.indexOf("\n", start) + 1 || text.length + 1;
    }
  }

  at(index: number): string | undefined {
    if (index >= this.length) return undefined;
    return this.#text.slice(this.#starts[index], this.#starts[index + 1] - 1);
  }

  scan(index: number, numbered: boolean): Readonly<Fields> {
    return scanFields(this.#text, numbered, this.#starts[index], this.#starts[index + 1] - 1);
  }
}

/** The lines of a file or an expansion. */
export interface SourceText {
  lines: Lines;
  /** The lines that have been scanned so far, if the text is worth remembering that for. */
  fields: (Readonly<Fields> | undefined)[] | undefined;
}

export function decodeSource(bytes: Uint8Array): SourceText {
  const text = decodeTextFile(bytes);
  // A disk pads its last sector with NULs, and LWTOOLS reads a line only up to one.
  const unpadded = text.includes("\0") ? text.replace(/\0.*/g, "") : text;
  return { lines: new FileLines(unpadded, text.length !== bytes.length), fields: undefined };
}
