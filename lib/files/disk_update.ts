// Changes a file one process at a time. The lock is the system's, on the file itself: it ends with
// its process, and needs no other path, which narrow permissions would not allow.
import { stage, stageInPlace, writeBeside } from "./disk_staging.ts";
import { attempt, codeOf, type DiskSystem, type OpenFile } from "./disk_system.ts";
import type { OutputFile } from "./file_system.ts";
import { readToEnd } from "./reading.ts";

/** Gives the new content. `old` reads the present one, and is absent if there is none. */
type Change = (old?: () => Uint8Array) => Uint8Array;

/** Makes a whole file appear, unless another process is first or the disk has no hard links. */
function createWhole(system: DiskSystem, output: OutputFile): boolean {
  const temporary = writeBeside(system, output);
  if (temporary === undefined) return false;
  // Until it has only one name, the next writer would take it for a file to be changed in place.
  const file = attempt(() => system.open(temporary, "existing"));
  try {
    file?.lock("exclusive");
    system.link(temporary, output.path);
    return true;
  } catch {
    return false;
  } finally {
    attempt(() => system.remove(temporary));
    file?.close();
  }
}

function openExisting(system: DiskSystem, path: string, reads: boolean): OpenFile | undefined {
  try {
    return system.open(path, "existing", reads);
  } catch (thrown) {
    if (codeOf(thrown) === "ENOENT") return undefined;
    throw thrown;
  }
}

/** The holder that we waited for may have put a new file in the place of the one that we opened. */
function isStillAt(system: DiskSystem, file: OpenFile, path: string): boolean {
  const held = attempt(() => file.stat());
  return !held || held.ino === attempt(() => system.stat(path))?.ino;
}

/** Replaces the content of a file with what `change` makes of it, which may be asked again. */
export function update(system: DiskSystem, path: string, change: Change): void {
  // If Deno is to ask for the permission, it must be before we hold the lock.
  const facts = attempt(() => system.stat(path));
  const reads = system.granted("read", path);
  if (facts && !facts.isFile) return stage(system, { path, bytes: change() }).commit();
  for (;;) {
    const existing = openExisting(system, path, reads);
    if (!existing && createWhole(system, { path, bytes: change() })) return;
    const file = existing ?? system.open(path, "either", reads);
    try {
      file.lock("exclusive");
      if (reads && !isStillAt(system, file, path)) continue;
      const size = file.size();
      // With no permission, `readFile` throws the refusal that names the flag.
      const old = (): Uint8Array =>
        reads ? readToEnd(file.readerAt(0), path, size) : system.readFile(path);
      // An empty file is one that a process has just made in order to lock it.
      const output = { path, bytes: change(size ? old : undefined) };
      // Windows lets only the handle with the lock write, and may not replace a file that is open.
      return (system.windows ? stageInPlace(system, output, file) : stage(system, output)).commit();
    } catch (thrown) {
      if (!existing && file.size() === 0) attempt(() => system.remove(path));
      throw thrown;
    } finally {
      file.close();
    }
  }
}
