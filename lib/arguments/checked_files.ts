// The file systems as the library offers them, with their arguments checked.
import { argument } from "./check.ts";
import { CONTENT, integer, mapOf, optional, TEXT } from "./shapes.ts";
import { DiskWorkspace } from "../files/disk.ts";
import { DENO_SYSTEM } from "../files/disk_deno.ts";
import { nodeSystem } from "../files/disk_node.ts";
import type { FileSystem, Workspace } from "../files/file_system.ts";
import { MemoryWorkspace } from "../files/memory.ts";

function checked(files: Workspace): FileSystem {
  const pathOf = (path: unknown): string => argument("path", path, TEXT);
  return {
    read: (path) => files.read(pathOf(path)),
    readPart: (path, start, length) =>
      files.readPart(
        pathOf(path),
        argument("start", start, integer(0)),
        argument("length", length, integer(0)),
      ),
    list: (folder) => files.list(argument("folder", folder, TEXT)),
    write: (path, content) => files.write(pathOf(path), argument("content", content, CONTENT)),
  };
}

/**
 * The real file system. In Deno, it needs permission only for the files that a build touches.
 * It also works in Node 20.16 and later, and throws where there is no disk, as in a browser.
 *
 * ```ts
 * import { diskFiles } from "@lwts/lwts";
 *
 * const files = diskFiles();
 * if (files.read("absent.asm") !== undefined) throw new Error("found a file that is not there");
 * ```
 */
export function diskFiles(): FileSystem {
  const system = typeof Deno === "undefined" ? nodeSystem() : DENO_SYSTEM;
  if (!system) throw new Error("diskFiles() needs Deno, or Node 20.16 or later; use memoryFiles()");
  return checked(new DiskWorkspace(system));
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
export function memoryFiles(
  files?: Readonly<Record<string, Uint8Array | string>> | ReadonlyMap<string, Uint8Array | string>,
): FileSystem {
  const contents = argument("files", files, optional(mapOf(CONTENT)));
  return checked(new MemoryWorkspace(Object.fromEntries(contents ?? [])));
}
