import type { ReadInto } from "./reading.ts";

/** What the disk file system needs to know about a path. */
export interface FileFacts {
  isFile: boolean;
  dev: number;
  ino: number | null;
  nlink: number | null;
  mode: number | null;
  mtime: Date | null;
}

/** A file that is open. */
export interface OpenFile {
  /** Its length, or `undefined` for a pipe or the like. It needs no permission to read. */
  size(): number | undefined;
  stat(): FileFacts;
  readerAt(position: number): ReadInto;
  /** Waits for the lock, which lasts until `close`. Does nothing on a disk that has no locks. */
  lock(kind: "shared" | "exclusive"): void;
  /** Returns how many of the bytes were written. A pipe takes no position. */
  write(bytes: Uint8Array, position?: number): number;
  truncate(length: number): void;
  close(): void;
}

/** The calls of a runtime that the disk file system is built on. Failures carry an errno `code`. */
export interface DiskSystem {
  /** Whether the rules are those of Windows, where a lock bars other handles from the file. */
  windows: boolean;
  /** Asks without prompting: an access that we can do without is not worth a question. */
  granted(access: "read" | "write", path: string): boolean;
  readFile(path: string): Uint8Array;
  names(folder: string): string[];
  stat(path: string): FileFacts;
  lstat(path: string): FileFacts;
  realPath(path: string): string;
  cwd(): string;
  /** All but `read` open for writing, and never truncate. */
  open(path: string, which: "read" | "existing" | "new" | "either", alsoRead?: boolean): OpenFile;
  /** Gives a file a second name, which must not exist. */
  link(from: string, to: string): void;
  rename(from: string, to: string): void;
  remove(path: string): void;
  chmod(path: string, mode: number): void;
  setTime(path: string, time: Date): void;
}

/** The result of an action that we can do without, or `undefined` if it fails. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** The errno name of a failure, such as `ENOENT`. */
export function codeOf(thrown: unknown): string {
  return (thrown as { code?: string }).code ?? "";
}

/** The system's reason for a failure, without the call and number that Deno and Node add. */
export function reasonOf(thrown: unknown): string {
  const { message } = thrown as Error;
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message.replace(/ \(os error \d+\).*/s, "");
}
