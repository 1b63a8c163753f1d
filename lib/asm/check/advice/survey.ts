// What the text of the source files says, whether or not it was assembled. It is searched only for
// a message, so that reading keeps no notes.
import { folderOf } from "../../../files/paths.ts";
import { findFile, readExact } from "../../../files/search.ts";
import { decodeUtf8 } from "../../../files/text.ts";
import type { Hindsight } from "../../model/problems.ts";
import type { Parsed } from "../../model/program.ts";
import type { Settings } from "../../model/settings.ts";
import { Frame, type Place, type Site, writtenAt } from "../../source/frame.ts";
import { decodeSource } from "../../source/source_text.ts";
import type { SymbolEntry } from "../../value/symbols.ts";
import { GLOBAL } from "../../value/value.ts";
import { lineAt, type LineText } from "./line_text.ts";

const MOST_FILES = 1000;

/** The lines of files that match a pattern, from the index `start` on. Only those are taken apart. */
export function* linesMatching(
  files: readonly Frame[],
  shape: RegExp,
  start = 0,
): Generator<LineText> {
  for (const frame of files) {
    for (let index = start; index < frame.lines.length; index++) {
      if (shape.test(frame.text(index))) yield lineAt({ frame, index });
    }
  }
}

/** The source of a pattern for just that name. */
export function literally(name: string): string {
  return name.replace(/\W/g, "\\$&");
}

function frameOf(path: string, bytes: Uint8Array, caller?: Site): Frame {
  return new Frame("main", path, path, decodeSource(bytes), caller);
}

/** Answers questions about a program that has been read. */
export class Survey implements Hindsight {
  #byName: Map<string, SymbolEntry> | undefined;
  #sources: Frame[] | undefined;
  #unread: Frame[] | undefined;
  readonly #used = new Map<string, boolean>();

  /** @param places Lines whose files are at hand, and need not be read again. */
  constructor(
    readonly settings: Settings,
    readonly program: Parsed,
    private readonly places: readonly (Place | undefined)[],
  ) {}

  #symbol(name: string): SymbolEntry | undefined {
    const { symbols } = this.program;
    const global = symbols.find(name, GLOBAL);
    if (global || !/[@?$]/.test(name)) return global;
    return (this.#byName ??= new Map(symbols.all.map((symbol) => [symbol.name, symbol]))).get(name);
  }

  readonly isSymbol = (name: string): boolean =>
    this.#symbol(name) !== undefined || this.program.symbols.findImport(name) !== undefined;

  readonly isLabel = (name: string): boolean => {
    const { frame, index = 0 } = this.#symbol(name) ?? {};
    if (!frame) return this.program.symbols.findImport(name) !== undefined;
    const { mnemonic, rest } = lineAt({ frame, index });
    return !/^(equ|set|=)$/.test(mnemonic) || /^\*(?!\S)/.test(rest);
  };

  readonly isUsed = (name: string): boolean => {
    if (!this.#used.has(name)) {
      const word = new RegExp(`(?<![\\w.$@?])${literally(name)}(?![\\w.$@?])`, "i");
      const isUser = ({ mnemonic, operand }: LineText): boolean =>
        /^[^;*#]/.test(mnemonic) && word.test(operand);
      this.#used.set(name, [...linesMatching(this.sources, word)].some(isUser));
    }
    return this.#used.get(name)!;
  };

  /** The source files that were read, each once. */
  get sources(): Frame[] {
    if (this.#sources) return this.#sources;
    const known = new Map<string, Frame>();
    const seen = new Set<Frame>();
    for (let place of this.places) {
      for (; place && !seen.has(place.frame); place = place.frame.caller) {
        seen.add(place.frame);
        const { frame } = writtenAt(place);
        known.set(frame.path, frame);
      }
    }
    const { inputs, files } = this.settings;
    const read = this.program.resources.filter(({ kind }) => kind === "source");
    return this.#sources = [...new Set(read.map(({ path }) => path))].flatMap((path) => {
      if (known.has(path)) return known.get(path)!;
      const bytes = inputs.find((input) => input.path === path)?.bytes;
      const lookup = bytes ? { kind: "found", bytes } as const : readExact(files, path);
      return lookup.kind === "found" ? frameOf(path, lookup.bytes) : [];
    });
  }

  /** The files that lines name but that were not read, each with such a line as its caller. */
  get unread(): Frame[] {
    if (this.#unread) return this.#unread;
    const { files, includeFolders } = this.settings;
    const all = [...this.sources];
    const paths = new Set(all.map(({ path }) => path));
    const includes = /^(?:[^\s;*]*\s+(?:incl(?:ude)?|use|lib)|\s*#include)\s+["'<]?([^\s"'>]+)/i;
    // The list grows as it is searched.
    for (const { site, text } of linesMatching(all, includes)) {
      const folders = [folderOf(site.frame.path), ...includeFolders];
      const lookup = findFile(files, decodeUtf8(includes.exec(text)![1]), folders);
      if (lookup.kind !== "found" || paths.has(lookup.path) || paths.size > MOST_FILES) continue;
      paths.add(lookup.path);
      all.push(frameOf(lookup.path, lookup.bytes, site));
    }
    return this.#unread = all.slice(this.sources.length);
  }
}
