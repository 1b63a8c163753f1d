import { DiskWorkspace } from "../../lib/files/disk.ts";
import { attempt, type DiskSystem } from "../../lib/files/disk_system.ts";
import type { OutputFile } from "../../lib/files/file_system.ts";
import { sameBytes } from "../../lib/files/text.ts";
import { withOneLook } from "./one_look.ts";

/** The disk for jobs that share a process, and so are short enough for its cost to show. */
export class JobDisk extends DiskWorkspace {
  constructor(protected readonly system: DiskSystem = withOneLook()) {
    super(system);
  }

  override writeAll(files: readonly OutputFile[]): void {
    // A rebuild changes few outputs, and replacing a file makes ext4 wait for the disk. With
    // several outputs, a new time on one would hide from make that another was not written.
    if (files.length !== 1 || !attempt(() => this.#refresh(files[0]))) super.writeAll(files);
  }

  /** If a plain file holds the bytes already, gives it a new time and nothing else. */
  #refresh({ path, bytes }: OutputFile): boolean {
    const { system } = this;
    if (bytes.length === 0 || !system.granted("read", path)) return false;
    if (!system.lstat(path).isFile || !sameBytes(system.readFile(path), bytes)) return false;
    const file = system.open(path, "existing");
    try {
      // Unlike setting the time, a write uses the file system's own clock, as make expects.
      return file.write(bytes.subarray(0, 1)) === 1;
    } finally {
      file.close();
    }
  }
}
