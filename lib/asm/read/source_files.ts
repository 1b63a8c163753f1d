import { plainError } from "../../diagnostics/diagnostic.ts";
import { nearestName } from "../../diagnostics/nearest.ts";
import { baseName, folderOf, isAbsolute } from "../../files/paths.ts";
import { readRequired } from "../../files/required.ts";
import { findFile, type Lookup } from "../../files/search.ts";
import { decodeUtf8, encodeUtf8 } from "../../files/text.ts";
import { asText } from "../../files/text_files.ts";
import type { Line } from "../model/line.ts";
import { Abort, describe, type Details, type Problems, READING } from "../model/problems.ts";
import type { Resource } from "../model/program.ts";
import type { Input, Settings } from "../model/settings.ts";
import type { BinaryFile } from "../model/statement.ts";
import { decodeSource, type SourceText } from "../source/source_text.ts";
import { findInParts, inParts } from "./large_files.ts";
import { SourceCache } from "./source_cache.ts";

/** The lines of a file, and its size in bytes. */
export interface SourceFile {
  text: SourceText;
  size: number;
}

/** Finds and loads the files of one assembly, and remembers which they were. */
export class SourceFiles {
  readonly #resources: Resource[] = [];
  /** A file is looked for, and read, once for each folder that names it. */
  readonly #lookups = new Map<string, Lookup>();
  readonly #included = new Map<string, SourceFile>();
  readonly #cache: SourceCache | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly problems: Problems,
    private readonly line: Line,
  ) {
    this.#cache = settings.cache instanceof SourceCache ? settings.cache : undefined;
  }

  get resources(): readonly Resource[] {
    return this.#resources;
  }

  /** Notes a file that is not read as source, or that is missing. */
  note(resource: Resource): void {
    this.#resources.push(resource);
  }

  /** Loads a main file. Ends the assembly if it cannot be read. */
  main({ path, bytes }: Input): SourceFile {
    const { files, analyze } = this.settings;
    const lookup = asText(bytes ? { kind: "found", path, bytes } : readRequired(files, path));
    if (lookup.kind === "failed") {
      const message = `Cannot open file '${path}': ${lookup.error.message}`;
      this.problems.add(READING, undefined, plainError("cannot-read", message, lookup.error.help));
      throw new Abort();
    }
    this.note({ path: lookup.path, kind: "source", stored: !bytes });
    const known = analyze ? this.#cache?.text(path, lookup.bytes) : undefined;
    return { text: known ?? decodeSource(lookup.bytes), size: lookup.bytes.length };
  }

  /** Loads a file that `find` gave, and tells whether it has been included before. */
  include(path: string, bytes: Uint8Array): { file: SourceFile; isRepeat: boolean } {
    this.note({ path, kind: "source", stored: true });
    const earlier = this.#included.get(path);
    if (earlier) return { file: earlier, isRepeat: true };
    const file = {
      text: this.#cache?.text(path, bytes) ?? decodeSource(bytes),
      size: bytes.length,
    };
    this.#included.set(path, file);
    return { file, isRepeat: false };
  }

  /** Where the current line looks for a file: beside its own, then in the include folders. */
  get searchPath(): string[] {
    return [folderOf(this.line.frame.path), ...this.settings.includeFolders];
  }

  /** The path that a file would have if it lay where the search starts. */
  besideSource(name: string): string {
    return (isAbsolute(name) ? "" : `${this.searchPath[0]}/`) + decodeUtf8(name);
  }

  #keyOf(name: string): string {
    return `${folderOf(this.line.frame.path)}\0${name}`;
  }

  /** Looks for a file that the current line names with a byte string. */
  find(name: string): Lookup {
    const key = this.#keyOf(name);
    let lookup = this.#lookups.get(key);
    if (!lookup) {
      lookup = findFile(this.settings.files, decodeUtf8(name), this.searchPath);
      this.#lookups.set(key, lookup);
    }
    return lookup;
  }

  /** As `find`, for a file of which only a part is wanted. A large one comes as `file`, unread. */
  findPart(name: string): { lookup: Lookup; file?: BinaryFile } {
    const { files } = this.settings;
    const key = this.#keyOf(name);
    const known = this.#lookups.get(key);
    if (known?.kind === "found") return { lookup: known };
    const { lookup, size } = findInParts(files, decodeUtf8(name), this.searchPath);
    if (lookup.kind !== "found" || size === undefined) {
      this.#lookups.set(key, lookup);
      return { lookup };
    }
    const site = this.line.site();
    const file = inParts(files, lookup.path, size, (error) => {
      const details = this.explainFailure(name, { kind: "failed", error });
      this.problems.add(READING, site, describe(site, "cannot-read", details));
      throw new Abort();
    });
    return { lookup, file };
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
}
