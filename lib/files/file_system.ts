/** Where the tools read their inputs. Implement it to serve files from anywhere. */
export interface FileReader {
  /**
   * The bytes of a file, or `undefined` if there is no such file. The caller does not change
   * them. Any other failure is thrown, and becomes a diagnostic with the error's message.
   */
  read(path: string): Uint8Array | undefined;
  /**
   * The names in a folder, or none if it cannot be listed. Without this method, a file is not
   * found under a name in another letter case.
   */
  list?(folder: string): string[];
  /**
   * Up to `length` bytes from `start` on, or `undefined` if there is no such plain file. With this
   * method, INCLUDEBIN takes a part of a large file without reading the rest.
   */
  readPart?(path: string, start: number, length: number): FilePart | undefined;
}

/** Some of the bytes of a file. */
export interface FilePart {
  /** Those that were asked for, as far as the file has them. */
  bytes: Uint8Array;
  /** The length of the whole file. */
  size: number;
}

/** How a search for a file ended. */
export type Lookup =
  | { kind: "found"; path: string; bytes: Uint8Array }
  | { kind: "missing" }
  | { kind: "failed"; error: FileError };

/** A {@linkcode FileReader} that can also store results. */
export interface FileSystem extends FileReader {
  /** Stores a file whole, or throws and leaves the old one as it was. Text is saved as UTF-8. */
  write(path: string, content: Uint8Array | string): void;
}

/** A file that a command wants to write. */
export interface OutputFile {
  path: string;
  bytes: Uint8Array;
}

/** What the commands need beyond the public interface, so that they never lose a file. */
export interface Workspace extends FileSystem {
  list(folder: string): string[];
  readPart(path: string, start: number, length: number): FilePart | undefined;
  /** The start of a plain file that is about to be replaced. It is no input, and never fails. */
  peek(path: string): Uint8Array | undefined;
  /**
   * Stores what `change` makes of a file, while other processes wait to update or read it. An empty
   * file counts as missing. `change` may be called again, and must not use the workspace.
   */
  update(path: string, change: (old: Lookup) => Uint8Array): void;
  /** Stores all of the files or, as far as the system allows, none. Throws a `FileError`. */
  writeAll(files: readonly OutputFile[]): void;
  /** A key that is equal for two paths of one existing file. */
  identify(path: string): string;
  /** Whether symbolic links take a path out of `folder`, which is the current one by default. */
  leadsOutside(path: string, folder?: string): boolean;
}

/** How much of a file `peek` gives: enough to get past a long comment at its head. */
export const PEEK_LENGTH = 8192;

/** A failure to read or write, in words fit for the user. */
export class FileError extends Error {
  constructor(readonly path: string, reason: string, readonly help?: string) {
    super(reason);
    this.name = "FileError";
  }
}

/** Whatever a file system threw for `path`, as a `FileError`. */
export function asFileError(path: string, thrown: unknown): FileError {
  if (thrown instanceof FileError) return thrown;
  return new FileError(path, thrown instanceof Error ? thrown.message : String(thrown));
}

/** The part of a file that is at hand whole. */
export function partOf(
  whole: Uint8Array | undefined,
  start: number,
  length: number,
): FilePart | undefined {
  return whole && { bytes: whole.subarray(start, start + length), size: whole.length };
}
