import { DENO_SYSTEM, grantFor } from "./disk_deno.ts";
import { stage, type StagedWrite } from "./disk_staging.ts";
import { attempt, codeOf, type DiskSystem, reasonOf } from "./disk_system.ts";
import { update } from "./disk_update.ts";
import {
  FileError,
  type FilePart,
  type Lookup,
  type OutputFile,
  PEEK_LENGTH,
  type Workspace,
} from "./file_system.ts";
import { folderOf, normalize, resolve } from "./paths.ts";
import { fill } from "./reading.ts";
import { toBytes } from "./text.ts";

/** Errors that mean "no file here", so that a search may go on to the next folder. */
const ABSENT = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG"]);

function explain(path: string, access: "read" | "write", thrown: unknown): FileError {
  if (thrown instanceof FileError) return new FileError(path, thrown.message, thrown.help);
  const { name, message } = thrown as Error;
  if (name !== "NotCapable") return new FileError(path, reasonOf(thrown));
  if (message.includes("--allow-all")) {
    return new FileError(path, "Deno opens this system path only under --allow-all");
  }
  const flag = grantFor(access, path);
  return new FileError(path, `no ${access} permission; Deno grants it with ${flag}`);
}

function unlessAbsent<Result>(
  system: DiskSystem,
  path: string,
  read: () => Result,
): Result | undefined {
  try {
    return read();
  } catch (thrown) {
    if (ABSENT.has(codeOf(thrown))) return undefined;
    // Windows says of a folder that access is denied.
    if (system.windows && attempt(() => system.stat(path))?.isFile === false) return undefined;
    throw explain(path, "read", thrown);
  }
}

function lookUp(path: string, read: () => Uint8Array): Lookup {
  try {
    return { kind: "found", path, bytes: read() };
  } catch (thrown) {
    return { kind: "failed", error: explain(path, "read", thrown) };
  }
}

function readPart(
  system: DiskSystem,
  path: string,
  start: number,
  length: number,
): FilePart | undefined {
  // Merely to open a pipe can wait for ever.
  if (!system.stat(path).isFile) return undefined;
  const file = system.open(path, "read");
  try {
    const size = file.size() ?? 0;
    const wanted = Math.max(0, Math.min(length, size - start));
    return { bytes: fill(new Uint8Array(wanted), file.readerAt(start)), size };
  } finally {
    file.close();
  }
}

/** The real file system, within the permissions that the process has. */
export class DiskWorkspace implements Workspace {
  readonly #system: DiskSystem;

  constructor(system: DiskSystem = DENO_SYSTEM) {
    this.#system = system;
  }

  read(path: string): Uint8Array | undefined {
    return unlessAbsent(this.#system, path, () => this.#system.readFile(path));
  }

  readPart(path: string, start: number, length: number): FilePart | undefined {
    return unlessAbsent(this.#system, path, () => readPart(this.#system, path, start, length));
  }

  peek(path: string): Uint8Array | undefined {
    const system = this.#system;
    if (!attempt(() => system.granted("read", path))) return undefined;
    return attempt(() => readPart(system, path, 0, PEEK_LENGTH)?.bytes);
  }

  update(path: string, change: (old: Lookup) => Uint8Array): void {
    let isChanging = false;
    try {
      update(this.#system, path, (read) => {
        isChanging = true;
        const bytes = change(read ? lookUp(path, read) : { kind: "missing" });
        isChanging = false;
        return bytes;
      });
    } catch (thrown) {
      throw isChanging ? thrown : explain(path, "write", thrown);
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
