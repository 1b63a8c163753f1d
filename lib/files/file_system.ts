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
}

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
  /** Stores all of the files or, as far as the system allows, none. Throws a `FileError`. */
  writeAll(files: readonly OutputFile[]): void;
  /** A key that is equal for two paths of one existing file. */
  identify(path: string): string;
  /** Whether symbolic links take a path out of `folder`, which is the current one by default. */
  leadsOutside(path: string, folder?: string): boolean;
}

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
