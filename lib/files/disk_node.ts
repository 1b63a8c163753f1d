// Node's module is fetched at run time and typed here, because even an import of its types would
// reach everyone who loads the library in Deno or bundles it for a browser.
import type { DiskSystem, FileFacts, OpenFile } from "./disk_system.ts";
import { readToEnd } from "./reading.ts";

interface NodeStats extends Omit<FileFacts, "isFile"> {
  size: number;
  isFile(): boolean;
}

interface NodeFs {
  constants: Record<"O_RDONLY" | "O_WRONLY" | "O_RDWR" | "O_CREAT" | "O_EXCL", number>;
  readdirSync(path: string): string[];
  statSync(path: string): NodeStats;
  lstatSync(path: string): NodeStats;
  fstatSync(descriptor: number): NodeStats;
  realpathSync(path: string): string;
  openSync(path: string, flags: number): number;
  readSync(
    descriptor: number,
    into: Uint8Array,
    from: 0,
    length: number,
    at: number | null,
  ): number;
  writeSync(descriptor: number, bytes: Uint8Array, from: 0, length: number, at?: number): number;
  ftruncateSync(descriptor: number, length: number): void;
  closeSync(descriptor: number): void;
  linkSync(from: string, to: string): void;
  renameSync(from: string, to: string): void;
  unlinkSync(path: string): void;
  chmodSync(path: string, mode: number): void;
  utimesSync(path: string, accessed: Date, modified: Date): void;
}

interface NodeProcess {
  getBuiltinModule?(name: "node:fs"): NodeFs;
  platform: string;
  cwd(): string;
}

function factsOf(stats: NodeStats): FileFacts {
  const { dev, ino, nlink, mode, mtime } = stats;
  return { isFile: stats.isFile(), dev, ino, nlink, mode, mtime };
}

function openFile(fs: NodeFs, descriptor: number): OpenFile {
  return {
    size(): number | undefined {
      const stats = fs.fstatSync(descriptor);
      return stats.isFile() ? stats.size : undefined;
    },
    stat: () => factsOf(fs.fstatSync(descriptor)),
    readerAt: (position) => (buffer) => {
      const count = fs.readSync(descriptor, buffer, 0, buffer.length, position);
      position += count;
      return count;
    },
    // Node has no locks, and only the commands change archives.
    lock(): void {},
    write: (bytes, position) => fs.writeSync(descriptor, bytes, 0, bytes.length, position),
    truncate: (length) => fs.ftruncateSync(descriptor, length),
    close: () => fs.closeSync(descriptor),
  };
}

function readFile(fs: NodeFs, path: string): Uint8Array {
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY);
  try {
    const { size } = fs.fstatSync(descriptor);
    return readToEnd((into) => fs.readSync(descriptor, into, 0, into.length, null), path, size);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The disk as Node 20.16 and later offer it, or `undefined` in a runtime that is not such. */
export function nodeSystem(): DiskSystem | undefined {
  const { process } = globalThis as unknown as { process?: NodeProcess };
  const fs = process?.getBuiltinModule?.("node:fs");
  if (!process || !fs) return undefined;
  const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL } = fs.constants;
  const creation = { read: 0, existing: 0, new: O_CREAT | O_EXCL, either: O_CREAT };
  return {
    windows: process.platform === "win32",
    granted: () => true,
    readFile: (path) => readFile(fs, path),
    names: (folder) => fs.readdirSync(folder),
    stat: (path) => factsOf(fs.statSync(path)),
    lstat: (path) => factsOf(fs.lstatSync(path)),
    realPath: (path) => fs.realpathSync(path),
    cwd: () => process.cwd(),
    open(path, which, alsoRead): OpenFile {
      const access = which === "read" ? O_RDONLY : alsoRead ? O_RDWR : O_WRONLY;
      return openFile(fs, fs.openSync(path, access | creation[which]));
    },
    link: (from, to) => fs.linkSync(from, to),
    rename: (from, to) => fs.renameSync(from, to),
    remove: (path) => fs.unlinkSync(path),
    chmod: (path, mode) => fs.chmodSync(path, mode),
    setTime: (path, time) => fs.utimesSync(path, time, time),
  };
}
