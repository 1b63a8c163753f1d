import type { FileSystem, OutputFile, Workspace } from "./file_system.ts";
import { normalize } from "./paths.ts";
import { toBytes } from "./text.ts";

/** Files in a map. A folder exists as long as a file is in it. */
export class MemoryWorkspace implements Workspace {
  readonly contents = new Map<string, Uint8Array>();

  constructor(files: Readonly<Record<string, Uint8Array | string>> = {}) {
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  read(path: string): Uint8Array | undefined {
    return this.contents.get(normalize(path));
  }

  list(folder: string): string[] {
    const base = normalize(folder);
    const prefix = base === "." ? "" : base === "/" ? base : `${base}/`;
    const inside = [...this.contents.keys()].filter((path) => path.startsWith(prefix));
    return [...new Set(inside.map((path) => path.slice(prefix.length).split("/")[0]))];
  }

  write(path: string, content: Uint8Array | string): void {
    this.contents.set(normalize(path), toBytes(content));
  }

  writeAll(files: readonly OutputFile[]): void {
    for (const { path, bytes } of files) this.write(path, bytes);
  }

  identify(path: string): string {
    return normalize(path);
  }

  leadsOutside(): boolean {
    return false;
  }
}

/**
 * A file system that lives in memory, and needs no permission.
 *
 * ```ts
 * import { memoryFiles } from "@lwts/lwts";
 *
 * const files = memoryFiles({ "defs/io.inc": "PIA0 equ $FF00" });
 * files.write("logo.bin", new Uint8Array([1, 2, 3]));
 * if (files.read("./logo.bin")?.length !== 3) throw new Error("not stored");
 * ```
 *
 * @param files The first contents, by path. Text is stored as UTF-8.
 */
export function memoryFiles(files?: Readonly<Record<string, Uint8Array | string>>): FileSystem {
  return new MemoryWorkspace(files);
}
