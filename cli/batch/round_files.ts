import { DENO_SYSTEM } from "../../lib/files/disk_deno.ts";
import { attempt } from "../../lib/files/disk_system.ts";
import { FileError, type Lookup, type OutputFile } from "../../lib/files/file_system.ts";
import { baseName, folderOf, resolve } from "../../lib/files/paths.ts";
import { readExact } from "../../lib/files/search.ts";
import { CachedDisk, mayRead } from "./cached_disk.ts";
import { type Content, contentOf, Observations, sameContent } from "./observations.ts";

/** What the builds so far have done to the disk, by real path. */
export class WriteHistory {
  /** The bytes that were written last. */
  readonly latest = new Map<string, Uint8Array>();
  /** What a file held before, where a job read that: as `lwar --add` does with its archive. */
  readonly originals = new Map<string, Content>();
}

function realPath(path: string): string | undefined {
  return mayRead(path) ? attempt(() => DENO_SYSTEM.realPath(path)) : undefined;
}

/**
 * The files as a job would find them if the list were being run for the first time, and in full.
 * The disk alone will not do once jobs are left out: it holds the last version of a file that
 * several jobs write, and an archive that has been added to already.
 */
export class RoundFiles {
  readonly disk: CachedDisk = new CachedDisk();
  /** What the disk held, which is what to watch for changes. */
  readonly seen: Observations = new Observations();
  readonly #produced = new Map<string, Uint8Array>();
  readonly #readFromDisk = new Map<string, { paths: Set<string>; content: Content }>();
  readonly #keys = new Map<string, string>();

  constructor(private readonly history: WriteHistory) {}

  /** One name for a file however it is spelt, which outlasts its being replaced or created. */
  keyOf(path: string): string {
    let key = this.#keys.get(path);
    if (key === undefined) {
      key = resolve(".", realPath(path) ?? this.#keyOfMissing(path));
      this.#keys.set(path, key);
    }
    return key;
  }

  #keyOfMissing(path: string): string {
    const folder = realPath(folderOf(path));
    return folder === undefined ? path : `${folder}/${baseName(path)}`;
  }

  content(path: string): Content {
    const key = this.keyOf(path);
    const produced = this.#produced.get(key);
    if (produced) return produced;
    const stored = contentOf(this.disk, path);
    this.seen.contents.set(path, stored);
    const { originals, latest } = this.history;
    const isOurs = originals.has(key) && sameContent(stored, latest.get(key));
    const content = isOurs ? originals.get(key) : stored;
    const paths = this.#readFromDisk.get(key)?.paths ?? new Set();
    this.#readFromDisk.set(key, { paths: paths.add(path), content });
    return content;
  }

  read(path: string): Uint8Array | undefined {
    const content = this.content(path);
    if (content instanceof FileError) throw content;
    return content;
  }

  list(folder: string): string[] {
    const names = this.disk.list(folder);
    if (!this.seen.listings.has(folder)) this.seen.listings.set(folder, names);
    return names;
  }

  /** Takes note of the outputs of a job that need not run. */
  assume(files: readonly OutputFile[]): void {
    for (const { path, bytes } of files) this.#produced.set(this.keyOf(path), bytes);
  }

  writeAll(files: readonly OutputFile[]): void {
    this.disk.writeAll(files);
    this.#noteWritten(files);
  }

  /** `change` sees the file as the job would find it, unless another process has just changed it. */
  update(path: string, change: (old: Lookup) => Uint8Array): OutputFile {
    const [stored, assumed] = [contentOf(this.disk, path), readExact(this, path)];
    const output: OutputFile = { path, bytes: new Uint8Array() };
    this.disk.update(path, (old) => {
      const isAsRead = old.kind === "found" && sameContent(old.bytes, stored);
      const isEmpty = assumed.kind === "found" && assumed.bytes.length === 0;
      return output.bytes = change(!isAsRead ? old : isEmpty ? { kind: "missing" } : assumed);
    });
    this.#noteWritten([output]);
    return output;
  }

  #noteWritten(files: readonly OutputFile[]): void {
    this.assume(files);
    for (const { path, bytes } of files) {
      const key = this.keyOf(path);
      const before = this.#readFromDisk.get(key);
      this.history.latest.set(key, bytes);
      if (before) this.history.originals.set(key, before.content);
      else this.history.originals.delete(key);
      // Our own writing must not start another build.
      for (const each of before?.paths ?? []) this.seen.contents.set(each, bytes);
    }
  }
}
