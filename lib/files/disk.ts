import { DENO_SYSTEM, grantFor } from "./disk_deno.ts";
import { nodeSystem } from "./disk_node.ts";
import { stage, type StagedWrite } from "./disk_staging.ts";
import { attempt, codeOf, type DiskSystem, reasonOf } from "./disk_system.ts";
import { FileError, type FileSystem, type OutputFile, type Workspace } from "./file_system.ts";
import { folderOf, normalize, resolve } from "./paths.ts";
import { toBytes } from "./text.ts";

/** Errors that mean "no file here", so that a search may go on to the next folder. */
const ABSENT = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG"]);

function explain(path: string, access: "read" | "write", thrown: unknown): FileError {
  const { name, message } = thrown as Error;
  if (name !== "NotCapable") return new FileError(path, reasonOf(thrown));
  if (message.includes("--allow-all")) {
    return new FileError(path, "Deno opens this system path only under --allow-all");
  }
  const flag = grantFor(access, path);
  return new FileError(path, `no ${access} permission; Deno grants it with ${flag}`);
}

/** The real file system, within the permissions that the process has. */
export class DiskWorkspace implements Workspace {
  readonly #system: DiskSystem;

  constructor(system: DiskSystem = DENO_SYSTEM) {
    this.#system = system;
  }

  read(path: string): Uint8Array | undefined {
    try {
      return this.#system.readFile(path);
    } catch (thrown) {
      if (ABSENT.has(codeOf(thrown))) return undefined;
      throw explain(path, "read", thrown);
    }
  }

  list(folder: string): string[] {
    const system = this.#system;
    return attempt(() => system.granted("read", folder) ? system.names(folder) : []) ?? [];
  }

  write(path: string, content: Uint8Array | string): void {
    this.writeAll([{ path, bytes: toBytes(content) }]);
  }

  writeAll(files: readonly OutputFile[]): void {
    const staged: StagedWrite[] = [];
    let committed = 0;
    let path = "";
    try {
      for (const file of files) {
        path = file.path;
        staged.push(stage(this.#system, file));
      }
      for (; committed < files.length; committed++) {
        path = files[committed].path;
        staged[committed].commit();
      }
    } catch (thrown) {
      for (const write of staged.slice(committed)) write.abandon();
      throw explain(path, "write", thrown);
    }
  }

  identify(path: string): string {
    const system = this.#system;
    const facts = attempt(() => system.granted("read", path) ? system.stat(path) : undefined);
    // Windows' file numbers can be too large for a number to tell them apart.
    if (facts?.ino && Number.isSafeInteger(facts.ino)) return `${facts.dev}:${facts.ino}`;
    return (facts && attempt(() => system.realPath(path))) ??
      resolve(attempt(() => system.cwd()) ?? ".", path);
  }

  leadsOutside(path: string, folder = "."): boolean {
    const system = this.#system;
    const real = (of: string): string | undefined => attempt(() => normalize(system.realPath(of)));
    // A link to nothing has no real path, yet writing to it would create its target.
    if (!real(path) && attempt(() => system.lstat(path))) return true;
    const [here, target] = [real(folder), real(path) ?? real(folderOf(path))];
    return !!here && !!target && here !== "/" && !`${target}/`.startsWith(`${here}/`);
  }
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
  return new DiskWorkspace(system);
}
