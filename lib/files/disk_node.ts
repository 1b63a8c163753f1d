// Node's module is fetched at run time and typed here, because even an import of its types would
// reach everyone who loads the library in Deno or bundles it for a browser.
import type { DiskSystem, FileFacts, OpenFile } from "./disk_system.ts";

interface NodeStats extends Omit<FileFacts, "isFile"> {
  size: number;
  isFile(): boolean;
}

interface NodeFs {
  constants: Record<"O_WRONLY" | "O_CREAT" | "O_EXCL", number>;
  readFileSync(path: string): Uint8Array;
  readdirSync(path: string): string[];
  statSync(path: string): NodeStats;
  lstatSync(path: string): NodeStats;
  fstatSync(descriptor: number): NodeStats;
  realpathSync(path: string): string;
  openSync(path: string, flags: number): number;
  writeSync(descriptor: number, bytes: Uint8Array, from: 0, length: number, at?: number): number;
  ftruncateSync(descriptor: number, length: number): void;
  closeSync(descriptor: number): void;
  renameSync(from: string, to: string): void;
  unlinkSync(path: string): void;
  chmodSync(path: string, mode: number): void;
  utimesSync(path: string, accessed: Date, modified: Date): void;
}

interface NodeProcess {
  getBuiltinModule?(name: "node:fs"): NodeFs;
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
    write: (bytes, position) => fs.writeSync(descriptor, bytes, 0, bytes.length, position),
    truncate: (length) => fs.ftruncateSync(descriptor, length),
    close: () => fs.closeSync(descriptor),
  };
}

/** The disk as Node 20.16 and later offer it, or `undefined` in a runtime that is not such. */
export function nodeSystem(): DiskSystem | undefined {
  const { process } = globalThis as unknown as { process?: NodeProcess };
  const fs = process?.getBuiltinModule?.("node:fs");
  if (!process || !fs) return undefined;
  const { O_WRONLY, O_CREAT, O_EXCL } = fs.constants;
  const creation = { existing: 0, new: O_CREAT | O_EXCL, either: O_CREAT };
  return {
    granted: () => true,
    // A Buffer's `slice` shares its memory, where that of a plain array copies.
    readFile: (path) => new Uint8Array(fs.readFileSync(path)),
    names: (folder) => fs.readdirSync(folder),
    stat: (path) => factsOf(fs.statSync(path)),
    lstat: (path) => factsOf(fs.lstatSync(path)),
    realPath: (path) => fs.realpathSync(path),
    cwd: () => process.cwd(),
    open: (path, which) => openFile(fs, fs.openSync(path, O_WRONLY | creation[which])),
    rename: (from, to) => fs.renameSync(from, to),
    remove: (path) => fs.unlinkSync(path),
    chmod: (path, mode) => fs.chmodSync(path, mode),
    setTime: (path, time) => fs.utimesSync(path, time, time),
  };
}
