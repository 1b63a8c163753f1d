import type { EditorFiles } from "../../../lib/asm/analysis/analyzer.ts";
import type { FileId, Location } from "../../../lib/asm/analysis/answers.ts";
import { DiskWorkspace } from "../../../lib/files/disk.ts";
import { attempt } from "../../../lib/files/disk_system.ts";
import { FileError } from "../../../lib/files/file_system.ts";
import { baseName, folderOf, isAbsolute } from "../../../lib/files/paths.ts";
import { toBytes } from "../../../lib/files/text.ts";
import type { Location as ProtocolLocation } from "../protocol.ts";
import { pathOf, tidy, uriOfPath } from "./uris.ts";

/** No source is this large, and a half-typed INCLUDE may name anything. */
const LARGEST_FILE = 64 * 1024 * 1024;

/**
 * Lines must end where the editor ends them, though the assembler takes LF CR as one end. U+FFFD
 * stands for one byte that the editor could not decode, and so it becomes one byte again.
 */
function sourceBytes(text: string): Uint8Array {
  return toBytes(text.toWellFormed().replace(/\r\n?/g, "\n").replaceAll("\ufffd", "?"));
}

/** The editor's unsaved text, over the disk. */
export class Files implements EditorFiles {
  /** Grows with each change to what is open. */
  edits = 0;
  readonly #disk = new DiskWorkspace();
  readonly #open = new Map<FileId, { uri: string; bytes: Uint8Array }>();
  readonly #stored = new Map<FileId, { stamp: string; bytes: Uint8Array | undefined }>();
  /** What the disk has been found to hold since `lookAgain`. */
  readonly #seen = new Map<FileId, Uint8Array | undefined>();
  readonly #ids = new Map<string, FileId>();
  /** The first path that led to each file. The editor knows it better than a link's target. */
  readonly #paths = new Map<FileId, string>();

  /** @param isSource Tells the open files that are assembly source from the others. */
  constructor(private readonly isSource: (file: FileId) => boolean) {}

  get allOpened(): FileId[] {
    return [...this.#open.keys()];
  }

  get opened(): FileId[] {
    return this.allOpened.filter(this.isSource);
  }

  setText(uri: string, text: string): void {
    this.edits++;
    this.#open.set(this.idOf(pathOf(uri)), { uri, bytes: sourceBytes(text) });
  }

  close(uri: string): void {
    this.edits++;
    this.#open.delete(this.idOf(pathOf(uri)));
  }

  /** Makes the next read of each file check the disk. */
  lookAgain(): void {
    this.#seen.clear();
  }

  idOf(path: string): FileId {
    let id = this.#ids.get(path);
    if (id !== undefined) return id;
    if (!isAbsolute(path)) return path;
    const real = (of: string): string | undefined => attempt(() => Deno.realPathSync(of));
    const folder = folderOf(path);
    id = tidy(real(path) ?? `${real(folder) ?? folder}/${baseName(path)}`);
    this.#ids.set(path, id);
    if (!this.#paths.has(id) && !path.includes("..")) this.#paths.set(id, tidy(path));
    return id;
  }

  /** The path under which the editor knows a file. */
  pathFor(file: FileId): string {
    const open = this.#open.get(file);
    return open ? pathOf(open.uri) : this.#paths.get(file) ?? file;
  }

  uriOf(file: FileId): string {
    return this.#open.get(file)?.uri ?? uriOfPath(this.pathFor(file));
  }

  locate({ file, range }: Location): ProtocolLocation {
    return { uri: this.uriOf(file), range };
  }

  read(path: string): Uint8Array | undefined {
    const file = this.idOf(path);
    const open = this.#open.get(file);
    if (open) return open.bytes;
    if (!this.#seen.has(file)) this.#seen.set(file, this.#readStored(file));
    return this.#seen.get(file);
  }

  peek(path: string): Uint8Array | undefined {
    return attempt(() => this.read(path));
  }

  list(folder: string): string[] {
    return this.#disk.list(folder);
  }

  #readStored(file: FileId): Uint8Array | undefined {
    const info = attempt(() => Deno.statSync(file));
    // Reading tells a file that is missing from one that is forbidden.
    if (!info) return this.#disk.read(file);
    if (info.isDirectory) return undefined;
    // A pipe or a device might never end, or be the protocol's own input.
    if (!info.isFile) throw new FileError(file, "it is not a regular file");
    if (info.size > LARGEST_FILE) throw new FileError(file, "it is too large for an editor");
    const stamp = `${info.ino} ${info.size} ${info.mtime?.getTime()}`;
    if (this.#stored.get(file)?.stamp !== stamp) {
      this.#stored.set(file, { stamp, bytes: this.#disk.read(file) });
    }
    return this.#stored.get(file)!.bytes;
  }
}
