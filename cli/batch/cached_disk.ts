import { DiskWorkspace } from "../../lib/files/disk.ts";
import { DENO_SYSTEM } from "../../lib/files/disk_deno.ts";
import { attempt } from "../../lib/files/disk_system.ts";
import type { Lookup, OutputFile } from "../../lib/files/file_system.ts";
import { baseName, foldName } from "../../lib/files/paths.ts";
import { sameBytes } from "../../lib/files/text.ts";
import { addTo } from "../../lib/groups.ts";

/** Asks without prompting. */
export function mayRead(path: string): boolean {
  return DENO_SYSTEM.granted("read", path);
}

/** What is at a path, where a symbolic link is `other` whatever it leads to. */
function entryAt(path: string): "nothing" | "file" | "other" {
  if (!mayRead(path)) return "other";
  const facts = attempt(() => DENO_SYSTEM.lstat(path));
  return !facts ? "nothing" : facts.isFile ? "file" : "other";
}

/** If a plain file holds the bytes already, gives it a new time and nothing else. */
function refresh({ path, bytes }: OutputFile): boolean {
  return attempt(() => {
    if (bytes.length === 0 || !sameBytes(DENO_SYSTEM.readFile(path), bytes)) return false;
    const file = DENO_SYSTEM.open(path, "existing");
    try {
      // Unlike setting the time, a write uses the file system's own clock, as make expects.
      return file.write(bytes.subarray(0, 1)) === 1;
    } finally {
      file.close();
    }
  }) ?? false;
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
    } else if (entryAt(path) === "nothing") {
      this.#known.set(path, undefined);
      addTo(this.#missingByName, foldName(baseName(path)), path);
    }
    return bytes;
  }

  override identify(path: string): string {
    return this.#known.get(path)?.identity ?? super.identify(path);
  }

  override writeAll(files: readonly OutputFile[]): void {
    for (const file of files) {
      const entry = entryAt(file.path);
      if (entry === "nothing") {
        this.#forget(this.#missingByName, foldName(baseName(file.path)));
      } else if (entry === "other") {
        // Writing through a link may create a file of any name.
        this.#known.clear();
      } else {
        // A rebuild changes few outputs, and replacing a file makes ext4 wait for the disk. With
        // several outputs, a new time on one would hide from make that another was not written.
        if (files.length === 1 && refresh(file)) return;
        this.#forget(this.#pathsByIdentity, this.identify(file.path));
      }
    }
    super.writeAll(files);
  }

  override update(path: string, change: (old: Lookup) => Uint8Array): void {
    if (entryAt(path) === "other") this.#known.clear();
    this.#forget(this.#missingByName, foldName(baseName(path)));
    // Another process may have replaced it since it was read, and so given it a new identity.
    this.#forget(this.#pathsByIdentity, this.identify(path));
    this.#forget(this.#pathsByIdentity, super.identify(path));
    super.update(path, change);
  }

  #forget(groups: Map<string, string[]>, key: string): void {
    for (const path of groups.get(key) ?? []) this.#known.delete(path);
    groups.delete(key);
  }
}
