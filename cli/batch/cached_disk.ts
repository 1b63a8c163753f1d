import { DiskWorkspace } from "../../lib/files/disk.ts";
import type { OutputFile } from "../../lib/files/file_system.ts";
import { baseName } from "../../lib/files/paths.ts";
import { sameBytes } from "../../lib/files/text.ts";

/** Equal for all spellings that some file system takes for one name. */
export function foldName(name: string): string {
  return name.normalize().toLowerCase();
}

/** Asks without prompting. */
export function mayRead(path: string): boolean {
  return Deno.permissions.querySync({ name: "read", path }).state === "granted";
}

function isLink(path: string): boolean {
  try {
    return Deno.lstatSync(path).isSymlink;
  } catch {
    return false;
  }
}

/** Only a plain file is read back: reading a pipe or a device would wait, or take data from it. */
function holdsAlready({ path, bytes }: OutputFile): boolean {
  try {
    if (bytes.length === 0 || !mayRead(path)) return false;
    const { isFile, size } = Deno.statSync(path);
    return isFile && size === bytes.length && sameBytes(Deno.readFileSync(path), bytes);
  } catch {
    return false;
  }
}

/** Writes the first byte again, which gives the file a new time by the file system's own clock. */
function touch({ path, bytes }: OutputFile): boolean {
  try {
    const file = Deno.openSync(path, { write: true });
    try {
      return file.writeSync(bytes.subarray(0, 1)) === 1;
    } finally {
      file.close();
    }
  } catch {
    return false;
  }
}

function addTo(groups: Map<string, string[]>, key: string, path: string): void {
  const group = groups.get(key);
  if (group) group.push(path);
  else groups.set(key, [path]);
}

/**
 * The disk for one run of a job list. Each path is read, or found missing, once; writing a file
 * forgets what was known of it under any name.
 */
export class CachedDisk extends DiskWorkspace {
  /** `undefined` for a missing file. */
  readonly #known = new Map<string, { bytes: Uint8Array; identity: string } | undefined>();
  readonly #pathsByIdentity = new Map<string, string[]>();
  /** A missing file has no identity, but can only be created under its own name. */
  readonly #missingByName = new Map<string, string[]>();

  override read(path: string): Uint8Array | undefined {
    if (this.#known.has(path)) return this.#known.get(path)?.bytes;
    const bytes = super.read(path);
    if (bytes) {
      const identity = super.identify(path);
      this.#known.set(path, { bytes, identity });
      addTo(this.#pathsByIdentity, identity, path);
    } else if (!isLink(path)) {
      this.#known.set(path, undefined);
      addTo(this.#missingByName, foldName(baseName(path)), path);
    }
    return bytes;
  }

  override identify(path: string): string {
    return this.#known.get(path)?.identity ?? super.identify(path);
  }

  override writeAll(files: readonly OutputFile[]): void {
    // A rebuild changes few outputs, and replacing a file makes ext4 wait for the disk. With several
    // outputs, a new time on one would hide from make that another could not be written.
    if (files.length === 1 && holdsAlready(files[0]) && touch(files[0])) return;
    for (const { path } of files) {
      this.#forget(this.#pathsByIdentity, this.identify(path));
      this.#forget(this.#missingByName, foldName(baseName(path)));
    }
    super.writeAll(files);
    // Writing through a link may have created a file of any name.
    if (files.some(({ path }) => !mayRead(path) || isLink(path))) this.#known.clear();
  }

  #forget(groups: Map<string, string[]>, key: string): void {
    for (const path of groups.get(key) ?? []) this.#known.delete(path);
    groups.delete(key);
  }
}
