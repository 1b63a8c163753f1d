import {
  type FilePart,
  type Lookup,
  type OutputFile,
  partOf,
  PEEK_LENGTH,
  type Workspace,
} from "./file_system.ts";
import { normalizeOn } from "./paths.ts";
import { toBytes } from "./text.ts";

/** The same on every system. Memory has no shares, so a doubled slash is as one. */
function keyOf(path: string): string {
  return normalizeOn(false, path.replaceAll("\\", "/"));
}

/** Files in a map. A folder exists as long as a file is in it. */
export class MemoryWorkspace implements Workspace {
  readonly contents = new Map<string, Uint8Array>();

  constructor(files: Readonly<Record<string, Uint8Array | string>> = {}) {
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  read(path: string): Uint8Array | undefined {
    return this.contents.get(keyOf(path));
  }

  readPart(path: string, start: number, length: number): FilePart | undefined {
    return partOf(this.read(path), start, length);
  }

  peek(path: string): Uint8Array | undefined {
    return this.contents.get(keyOf(path))?.subarray(0, PEEK_LENGTH);
  }

  update(path: string, change: (old: Lookup) => Uint8Array): void {
    const bytes = this.read(path);
    const old: Lookup = bytes?.length ? { kind: "found", path, bytes } : { kind: "missing" };
    this.writeAll([{ path, bytes: change(old) }]);
  }

  list(folder: string): string[] {
    const base = keyOf(folder);
    const prefix = base === "." ? "" : base === "/" ? base : `${base}/`;
    const inside = [...this.contents.keys()].filter((path) => path.startsWith(prefix));
    return [...new Set(inside.map((path) => path.slice(prefix.length).split("/")[0]))];
  }

  write(path: string, content: Uint8Array | string): void {
    this.contents.set(keyOf(path), toBytes(content));
  }

  writeAll(files: readonly OutputFile[]): void {
    for (const { path, bytes } of files) this.write(path, bytes);
  }

  identify(path: string): string {
    return keyOf(path);
  }

  leadsOutside(): boolean {
    return false;
  }
}
