import { attempt, codeOf, type DiskSystem, type OpenFile } from "./disk_system.ts";
import type { OutputFile } from "./file_system.ts";
import { folderOf } from "./paths.ts";

/** A write whose space is taken, but which has not yet touched the old content. */
export interface StagedWrite {
  commit(): void;
  /** Undoes the staging, also after a `commit` that threw. */
  abandon(): void;
}

const OWNER_MAY_WRITE = 0o200;

function writeFully(file: OpenFile, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    done += file.write(bytes.subarray(done), position === undefined ? undefined : position + done);
  }
}

/** Writes the bytes to a new file beside their place, and returns its path, if that is allowed. */
export function writeBeside(system: DiskSystem, { path, bytes }: OutputFile): string | undefined {
  const temporary = `${folderOf(path)}/.lwts-${Math.random().toString(36).slice(2)}`;
  const allowed = (each: string): boolean =>
    system.granted("write", each) && system.granted("read", each);
  const file = allowed(path) && allowed(temporary) && attempt(() => system.open(temporary, "new"));
  if (!file) return undefined;
  try {
    try {
      writeFully(file, bytes);
    } finally {
      file.close();
    }
  } catch (thrown) {
    attempt(() => system.remove(temporary));
    throw thrown;
  }
  return temporary;
}

/** Stages in a new file beside the target. Gives up where a rename is barred or would do harm. */
function stageBeside(system: DiskSystem, { path, bytes }: OutputFile): StagedWrite | undefined {
  const old = attempt(() => system.granted("read", path) ? system.lstat(path) : undefined);
  const mode = old?.mode ?? OWNER_MAY_WRITE;
  // Links, devices and pipes must stay what they are, and a read-only file must stay refused.
  if (old && (!old.isFile || (old.nlink ?? 1) > 1 || !(mode & OWNER_MAY_WRITE))) return undefined;
  const temporary = writeBeside(system, { path, bytes });
  if (temporary === undefined) return undefined;
  const abandon = (): void => attempt(() => system.remove(temporary));
  if (old?.mode) attempt(() => system.chmod(temporary, mode & 0o7777));
  const commit = (): void => {
    try {
      system.rename(temporary, path);
    } catch {
      // A file mounted on its own, as in a container, can be written but not replaced.
      abandon();
      stageInPlace(system, { path, bytes }).commit();
    }
  };
  return { commit, abandon };
}

function overwrite(file: OpenFile, bytes: Uint8Array, oldSize: number): void {
  const shared = Math.min(oldSize, bytes.length);
  // Under a limit on file sizes, the last byte fails if any does, and nothing has changed yet.
  if (shared > 0) writeFully(file, bytes.subarray(shared - 1, shared), shared - 1);
  writeFully(file, bytes.subarray(0, shared), 0);
  try {
    file.truncate(bytes.length);
  } catch (thrown) {
    const isDevice = codeOf(thrown) === "EINVAL";
    if (!isDevice) throw thrown;
  }
}

/** Stages by appending the part beyond the old end, so that a full disk shows before any loss. */
export function stageInPlace(
  system: DiskSystem,
  { path, bytes }: OutputFile,
  held?: OpenFile,
): StagedWrite {
  const ifReadable = <Result>(look: () => Result): Result | undefined =>
    attempt(() => system.granted("read", path) ? look() : undefined);
  const oldTime = ifReadable(() => system.stat(path).mtime);
  // A file that the caller holds open stays so.
  const existing = held
    ? { ...held, close(): void {} }
    : attempt(() => system.open(path, "existing"));
  const file = existing ?? system.open(path, "either");
  const size = file.size();
  const abandon = (): void => {
    if (size !== undefined && file.size() !== size) {
      attempt(() => file.truncate(size));
      // With a new time, make would take the old content for the new.
      if (oldTime) attempt(() => system.setTime(path, oldTime));
    }
    attempt(() => file.close());
    // Through a link to nothing, it is the link's target that was made.
    if (!existing) attempt(() => system.remove(ifReadable(() => system.realPath(path)) ?? path));
  };
  try {
    if (size !== undefined) writeFully(file, bytes.subarray(size), size);
  } catch (thrown) {
    abandon();
    throw thrown;
  }
  const commit = (): void => {
    try {
      if (size === undefined) writeFully(file, bytes);
      else overwrite(file, bytes, size);
    } catch (thrown) {
      // The reader of a named pipe has all that it wants.
      if (codeOf(thrown) !== "EPIPE") throw thrown;
    }
    file.close();
  };
  return { commit, abandon };
}

/** Takes the space for a file, in the safest way that the path and the permissions allow. */
export function stage(system: DiskSystem, output: OutputFile): StagedWrite {
  return stageBeside(system, output) ?? stageInPlace(system, output);
}
