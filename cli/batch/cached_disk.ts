import { DENO_SYSTEM } from "../../lib/files/disk_deno.ts";
import { attempt } from "../../lib/files/disk_system.ts";
import type { Lookup, OutputFile } from "../../lib/files/file_system.ts";
import { baseName, foldName } from "../../lib/files/paths.ts";
import { addTo } from "../../lib/groups.ts";
import { JobDisk } from "./job_disk.ts";

/** Asks without prompting. */
export function mayRead(path: string): boolean {
  return DENO_SYSTEM.granted("read", path);
}

/**
 * The disk for one run of a job list. Each path is read, or found missing, once; writing a file
 * forgets what was known of it under any name.
 */
export class CachedDisk extends JobDisk {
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
    } else if (this.#entryAt(path) === "nothing") {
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
      const entry = this.#entryAt(file.path);
      if (entry === "nothing") {
        this.#forget(this.#missingByName, foldName(baseName(file.path)));
      } else if (entry === "other") {
        // Writing through a link may create a file of any name.
        this.#known.clear();
      } else {
        this.#forget(this.#pathsByIdentity, this.identify(file.path));
      }
    }
    super.writeAll(files);
  }

  override update(path: string, change: (old: Lookup) => Uint8Array): void {
    if (this.#entryAt(path) === "other") this.#known.clear();
    this.#forget(this.#missingByName, foldName(baseName(path)));
    // Another process may have replaced it since it was read, and so given it a new identity.
    this.#forget(this.#pathsByIdentity, this.identify(path));
    this.#forget(this.#pathsByIdentity, super.identify(path));
    super.update(path, change);
  }

  /** What is at a path, where a symbolic link is `other` whatever it leads to. */
  #entryAt(path: string): "nothing" | "file" | "other" {
    if (!mayRead(path)) return "other";
    const facts = attempt(() => this.system.lstat(path));
    return !facts ? "nothing" : facts.isFile ? "file" : "other";
  }

  #forget(groups: Map<string, string[]>, key: string): void {
    for (const path of groups.get(key) ?? []) this.#known.delete(path);
    groups.delete(key);
  }
}
