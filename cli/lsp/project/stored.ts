import { DiskWorkspace } from "../../../lib/files/disk.ts";
import { attempt } from "../../../lib/files/disk_system.ts";
import { FileError } from "../../../lib/files/file_system.ts";
import { sameBytes } from "../../../lib/files/text.ts";

/** No source is this large, and a half-typed INCLUDE may name anything. */
const LARGEST_FILE = 64 * 1024 * 1024;
/** A file this young may change again and keep its time stamp, which can count in seconds. */
const YOUNG_MS = 2500;

/** The files on the disk. Each keeps the same array for as long as its bytes stay the same. */
export class StoredFiles {
  /** Grows with each file that is found to have come, gone or changed. */
  changes = 0;
  readonly #disk = new DiskWorkspace();
  readonly #known = new Map<string, { stamp?: string; bytes?: Uint8Array }>();
  /** What has been checked against the disk since `lookAgain`. */
  readonly #checked = new Set<string>();
  readonly #listings = new Map<string, string[]>();

  /** Makes the next look at each file and folder check the disk. */
  lookAgain(): void {
    this.#checked.clear();
    this.#listings.clear();
  }

  read(file: string): Uint8Array | undefined {
    if (!this.#checked.has(file)) this.#check(file);
    this.#checked.add(file);
    return this.#known.get(file)!.bytes;
  }

  /** Reads a file that is no larger than `most`, and does not keep it. */
  glance(file: string, most: number): Uint8Array | undefined {
    return attempt(() => {
      const { isFile, size } = Deno.statSync(file);
      return isFile && size <= most ? this.#disk.read(file) : undefined;
    });
  }

  list(folder: string): string[] {
    if (!this.#listings.has(folder)) this.#listings.set(folder, this.#disk.list(folder));
    return this.#listings.get(folder)!;
  }

  #check(file: string): void {
    const info = attempt(() => Deno.statSync(file));
    // A pipe or a device might never end, or be the protocol's own input.
    if (info && !info.isFile && !info.isDirectory) {
      throw new FileError(file, "it is not a regular file");
    }
    if (info && info.size > LARGEST_FILE) {
      throw new FileError(file, "it is too large for an editor");
    }
    const [written, changed] = [Number(info?.mtime), Number(info?.ctime)];
    const stamp = info && Math.abs(Date.now() - (changed || written)) > YOUNG_MS
      ? `${info.ino} ${info.size} ${written} ${changed}`
      : undefined;
    const known = this.#known.get(file);
    if (stamp && stamp === known?.stamp) return;
    // Reading tells a file that is missing from one that is forbidden.
    let bytes = info?.isDirectory ? undefined : this.#disk.read(file);
    if (bytes && known?.bytes && sameBytes(bytes, known.bytes)) bytes = known.bytes;
    if (known && bytes !== known.bytes) this.changes++;
    this.#known.set(file, { stamp, bytes });
  }
}
