import { plainError } from "../../diagnostics/diagnostic.ts";
import { nearestName } from "../../diagnostics/nearest.ts";
import { baseName, folderOf, isAbsolute } from "../../files/paths.ts";
import { findFile, type Lookup, readExact } from "../../files/search.ts";
import { decodeUtf8, encodeUtf8 } from "../../files/text.ts";
import {
  EXPANSION_ALLOWANCE,
  MAX_ANALYZED_LINES,
  MAX_EXPANDED_CHARACTERS,
  MAX_EXPANDED_LINES,
  MAX_INCLUDE_DEPTH,
  MAX_MACRO_DEPTH,
} from "../model/limits.ts";
import type { Line } from "../model/line.ts";
import { Abort, type Details, type Problems, READING } from "../model/problems.ts";
import type { Program } from "../model/program.ts";
import type { Input, Settings } from "../model/settings.ts";
import { Frame } from "../source/frame.ts";
import { decodeSource, type SourceText } from "../source/source_text.ts";

/** The files and expansions that are being read, one inside the other. */
export class InputStack {
  /** The innermost. */
  frame: Frame | undefined = undefined;
  /** Set by END. */
  ended = false;
  #includeDepth = 0;
  #expansionDepth = 0;
  #expandedLines = 0;
  #expandedCharacters = 0;
  /** A file is looked for, and read, once for each folder that names it. */
  readonly #lookups = new Map<string, Lookup>();
  readonly #included = new Map<string, SourceText>();

  constructor(
    private readonly settings: Settings,
    private readonly program: Program,
    private readonly problems: Problems,
    private readonly line: Line,
  ) {}

  get inInclude(): boolean {
    return this.#includeDepth > 0;
  }

  /** Starts on a main file. Ends the assembly if it cannot be read. */
  open({ path, name = path, bytes }: Input): void {
    const { files, cache } = this.settings;
    const lookup: Lookup = bytes ? { kind: "found", path, bytes } : readExact(files, path);
    if (lookup.kind !== "found") {
      const meant = nearestName(baseName(path), files.list?.(folderOf(path)) ?? []);
      const reason = lookup.kind === "failed" ? lookup.error.message : "No such file or directory";
      const message = `Cannot open file '${path}': ${reason}`;
      const error = plainError("cannot-read", message, meant && `did you mean ${meant}?`);
      this.problems.add(READING, undefined, error);
      throw new Abort();
    }
    this.program.resources.push({ path, kind: "source", stored: !bytes });
    const text = this.settings.analyze && cache
      ? cache.text(path, lookup.bytes)
      : decodeSource(lookup.bytes);
    this.#allowFor(text, lookup.bytes);
    this.frame = new Frame("main", encodeUtf8(name), path, text, undefined);
  }

  /** Where the current line looks for a file: beside its own, then in the include folders. */
  get searchPath(): string[] {
    return [folderOf(this.line.frame.path), ...this.settings.includeFolders];
  }

  /** The path that a file would have if it lay where the search starts. */
  besideSource(name: string): string {
    return (isAbsolute(name) ? "" : `${this.searchPath[0]}/`) + decodeUtf8(name);
  }

  /** Looks for a file that the current line names with a byte string. */
  find(name: string): Lookup {
    const key = `${folderOf(this.line.frame.path)}\0${name}`;
    let lookup = this.#lookups.get(key);
    if (!lookup) {
      lookup = findFile(this.settings.files, decodeUtf8(name), this.searchPath);
      this.#lookups.set(key, lookup);
    }
    return lookup;
  }

  /** Why `find` gave no file. */
  explainFailure(name: string, lookup: Lookup): Details {
    if (lookup.kind === "failed") {
      const { path, message, help } = lookup.error;
      return { suffix: encodeUtf8(`'${path}': ${message}`), help };
    }
    const suffix = `'${name}': No such file or directory`;
    if (isAbsolute(name)) return { suffix };
    const wanted = decodeUtf8(name);
    const folders = [...new Set(this.searchPath)];
    const neighbours = folders.flatMap((folder) =>
      this.settings.files.list?.(`${folder}/${folderOf(wanted)}`) ?? []
    );
    const meant = nearestName(baseName(wanted), neighbours);
    return {
      suffix,
      notes: [{ message: `searched in ${folders.map((folder) => `'${folder}'`).join(", ")}` }],
      help: meant ? `did you mean ${encodeUtf8(meant)}?` : "add its folder to the search with -I",
    };
  }

  include(name: string, path: string, bytes: Uint8Array): void {
    if (++this.#includeDepth > MAX_INCLUDE_DEPTH) {
      const help = "a file that includes itself needs a condition that stops it";
      this.problems.exceed(this.line, `includes nest more than ${MAX_INCLUDE_DEPTH} deep`, help);
    }
    this.program.resources.push({ path, kind: "source", stored: true });
    let text = this.#included.get(path);
    if (text) {
      this.#countLines(text.lines.length);
      this.countCharacters(bytes.length);
    } else {
      text = this.settings.cache?.text(path, bytes) ?? decodeSource(bytes);
      this.#included.set(path, text);
      this.#allowFor(text, bytes);
    }
    this.#push(new Frame("include", name, path, text, this.line.site()));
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
    frame.folded = this.line.frame.folded;
    return this.frame = frame;
  }

  /** Leaves the innermost frame, which has been read to its end. */
  close(frame: Frame): void {
    if (frame.isExpansion) this.#expansionDepth--;
    else if (frame.kind === "include") this.#includeDepth--;
    this.frame = frame.caller?.frame;
  }

  /** A runaway source is small. A large one may well expand to more than the limits alone allow. */
  #allowFor({ lines }: SourceText, bytes: Uint8Array): void {
    this.#expandedLines -= EXPANSION_ALLOWANCE * lines.length;
    this.#expandedCharacters -= EXPANSION_ALLOWANCE * bytes.length;
  }

  #countLines(count: number): void {
    this.#expandedLines += count;
    const most = this.settings.analyze ? MAX_ANALYZED_LINES : MAX_EXPANDED_LINES;
    if (this.#expandedLines <= most) return;
    this.problems.exceed(this.line, `more than ${most} lines are expanded`);
  }

  /** To be called for all text that is made, and not read from a file. */
  countCharacters(count: number): void {
    this.#expandedCharacters += count;
    if (this.#expandedCharacters <= MAX_EXPANDED_CHARACTERS) return;
    this.problems.exceed(this.line, `more than ${MAX_EXPANDED_CHARACTERS} characters are expanded`);
  }
}
