import { FileError, type FileSystem, type OutputFile, type Workspace } from "./file_system.ts";
import { folderOf, normalize, resolve } from "./paths.ts";
import { toBytes } from "./text.ts";

/** Errors that mean "no file here", so that a search may go on to the next folder. */
const ABSENT = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG"]);

function codeOf(thrown: unknown): string {
  return (thrown as { code?: string }).code ?? "";
}

function explain(path: string, access: "read" | "write", thrown: unknown): FileError {
  const { name, message } = thrown as Error;
  if (name === "NotCapable") {
    const flag = message.includes("--allow-all") ? "--allow-all" : `--allow-${access}=${path}`;
    return new FileError(path, `no ${access} permission; Deno grants it with ${flag}`);
  }
  return new FileError(path, message.replace(/ \(os error \d+\).*/s, ""));
}

/** Asks without prompting: an access that we can do without is not worth a question. */
function granted(name: "read" | "write", path: string): boolean {
  return Deno.permissions.querySync({ name, path }).state === "granted";
}

function writeFully(file: Deno.FsFile, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** A write whose space is taken, but which has not yet touched the old content. */
interface StagedWrite {
  commit(): void;
  abandon(): void;
}

/** Stages in a new file beside the target. Gives up where a rename is barred or would do harm. */
function stageBeside({ path, bytes }: OutputFile): StagedWrite | undefined {
  const temporary = `${folderOf(path)}/.lwts-${Math.random().toString(36).slice(2)}`;
  const allowed = granted("write", path) && granted("read", path) &&
    granted("write", temporary) && granted("read", temporary);
  if (!allowed) return undefined;
  const old = attempt(() => Deno.lstatSync(path));
  // Links, devices and pipes must stay what they are, and a read-only file must stay refused.
  if (old && (!old.isFile || (old.nlink ?? 1) > 1 || !((old.mode ?? 0o200) & 0o200))) {
    return undefined;
  }
  const file = attempt(() => Deno.openSync(temporary, { write: true, createNew: true }));
  if (!file) return undefined;
  const abandon = (): void => attempt(() => Deno.removeSync(temporary));
  try {
    try {
      writeFully(file, bytes);
    } finally {
      file.close();
    }
  } catch (thrown) {
    abandon();
    throw thrown;
  }
  if (old?.mode) attempt(() => Deno.chmodSync(temporary, old.mode! & 0o7777));
  const commit = (): void => {
    try {
      Deno.renameSync(temporary, path);
    } catch {
      // A file mounted on its own, as in a container, can be written but not replaced.
      abandon();
      stageInPlace({ path, bytes }).commit();
    }
  };
  return { commit, abandon };
}

/** Stages by appending the part beyond the old end, so that a full disk shows before any loss. */
function stageInPlace({ path, bytes }: OutputFile): StagedWrite {
  const created = attempt(() => Deno.openSync(path, { write: true, createNew: true }));
  const file = created ?? Deno.openSync(path, { write: true, create: true });
  const { isFile, size } = file.statSync();
  const abandon = (): void => {
    if (isFile) attempt(() => file.truncateSync(size));
    attempt(() => file.close());
    if (created) attempt(() => Deno.removeSync(path));
  };
  try {
    if (isFile && bytes.length > size) {
      file.seekSync(size, Deno.SeekMode.Start);
      writeFully(file, bytes.subarray(size));
      file.seekSync(0, Deno.SeekMode.Start);
    }
  } catch (thrown) {
    abandon();
    throw thrown;
  }
  const commit = (): void => {
    writeFully(file, isFile ? bytes.subarray(0, size) : bytes);
    if (isFile) file.truncateSync(bytes.length);
    file.close();
  };
  return { commit, abandon };
}

/** The real file system, within the permissions that the process has. */
export class DiskWorkspace implements Workspace {
  read(path: string): Uint8Array | undefined {
    try {
      return Deno.readFileSync(path);
    } catch (thrown) {
      if (ABSENT.has(codeOf(thrown))) return undefined;
      throw explain(path, "read", thrown);
    }
  }

  list(folder: string): string[] {
    const names = (): string[] => Array.from(Deno.readDirSync(folder), (entry) => entry.name);
    return attempt(() => granted("read", folder) ? names() : []) ?? [];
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
        staged.push(stageBeside(file) ?? stageInPlace(file));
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
    const info = attempt(() => granted("read", path) ? Deno.statSync(path) : undefined);
    if (info?.ino) return `${info.dev}:${info.ino}`;
    return (info && attempt(() => Deno.realPathSync(path))) ??
      resolve(attempt(() => Deno.cwd()) ?? ".", path);
  }

  leadsOutside(path: string): boolean {
    const real = (of: string): string | undefined =>
      attempt(() => normalize(Deno.realPathSync(of)));
    // A link to nothing has no real path, yet writing to it would create its target.
    if (!real(path) && attempt(() => Deno.lstatSync(path))) return true;
    const [here, target] = [real("."), real(path) ?? real(folderOf(path))];
    return !!here && !!target && here !== "/" && !`${target}/`.startsWith(`${here}/`);
  }
}

/**
 * The real file system. It needs permission only for the files that a build touches.
 *
 * ```ts
 * import { diskFiles } from "@lwts/lwts";
 *
 * const files = diskFiles();
 * if (files.read("absent.asm") !== undefined) throw new Error("found a file that is not there");
 * ```
 */
export function diskFiles(): FileSystem {
  return new DiskWorkspace();
}
