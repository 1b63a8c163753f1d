import type { FileReader } from "../../../files/file_system.ts";
import { decodeTextFile } from "../../../files/text.ts";
import type { FileId } from "../answers.ts";

/**
 * The files as an editor has them. Each keeps the same array for as long as it does not change, so
 * that comparing arrays tells whether an analysis is out of date.
 */
export interface EditorFiles extends FileReader {
  list(folder: string): string[];
  /** As `read`, with a file that cannot be read taken as missing. */
  peek(path: string): Uint8Array | undefined;
  isFolder(path: string): boolean;
  idOf(path: string): FileId;
  /** The sources that are open, in the order in which they were opened. */
  readonly opened: readonly FileId[];
  /** Every file of the workspace. It too is the same array until it changes. */
  readonly all: readonly FileId[];
  /** The Makefiles in a file's folder and those above it, as far as the workspace reaches. */
  makefilesAbove(file: FileId): FileId[];
}

/** As a byte string. A file that cannot be read is empty. */
export function textOfFile(files: EditorFiles, file: FileId): string {
  return decodeTextFile(files.peek(file) ?? new Uint8Array());
}

/** The same, without the lines that are all comment. */
export function codeOfFile(files: EditorFiles, file: FileId): string {
  return textOfFile(files, file).replace(/^[ \t]*[*;].*/gm, "");
}

/** A reader that remembers what it gave, and so can tell when that has changed. */
export class Reads implements FileReader {
  readonly #checks = new Map<string, () => boolean>();

  constructor(readonly files: EditorFiles) {}

  get areCurrent(): boolean {
    for (const holds of this.#checks.values()) if (!holds()) return false;
    return true;
  }

  /** Gives what `look` finds, and remembers to look again. */
  track<Found>(key: string, look: () => Found): Found {
    const found = look();
    this.#checks.set(key, () => look() === found);
    return found;
  }

  read(path: string): Uint8Array | undefined {
    return this.track(path, () => this.files.peek(path)) ?? this.files.read(path);
  }

  list(folder: string): string[] {
    this.track(`${folder}/`, () => this.files.list(folder).join("/"));
    return this.files.list(folder);
  }
}
