import type { FileReader } from "../../../files/file_system.ts";
import type { FileId } from "../answers.ts";

/**
 * The files as an editor has them. Each keeps the same array for as long as it does not change, so
 * that comparing arrays tells whether an analysis is out of date.
 */
export interface EditorFiles extends FileReader {
  list(folder: string): string[];
  /** As `read`, with a file that cannot be read taken as missing. */
  peek(path: string): Uint8Array | undefined;
  idOf(path: string): FileId;
  /** The sources that are open, in the order in which they were opened. */
  readonly opened: readonly FileId[];
}

/** A reader that remembers what it gave, and so can tell when that has changed. */
export class Reads implements FileReader {
  readonly #given = new Map<string, Uint8Array | undefined>();

  constructor(private readonly files: EditorFiles) {}

  get areCurrent(): boolean {
    for (const [path, bytes] of this.#given) if (this.files.peek(path) !== bytes) return false;
    return true;
  }

  read(path: string): Uint8Array | undefined {
    this.#given.set(path, undefined);
    const bytes = this.files.read(path);
    this.#given.set(path, bytes);
    return bytes;
  }

  list(folder: string): string[] {
    return this.files.list(folder);
  }
}
