import { DiskWorkspace } from "../../lib/files/disk.ts";
import { DENO_SYSTEM } from "../../lib/files/disk_deno.ts";
import { attempt, codeOf } from "../../lib/files/disk_system.ts";
import { FileError, type OutputFile } from "../../lib/files/file_system.ts";
import { folderOf, normalize } from "../../lib/files/paths.ts";
import { seenFrom } from "../batch/folder_files.ts";

/** What such a path names depends on the process that opens it. */
const OF_THE_PROCESS = /^\/(dev\/(?!shm\/)|proc\/)/;
const MOST_LINKS = 8;

/** Whether a path is the same to us as to the caller, and using it cannot make us wait. */
function kindOf(path: string, links = 0): "missing" | "plain" | "unusual" {
  if (OF_THE_PROCESS.test(normalize(path)) || links > MOST_LINKS) return "unusual";
  try {
    const { isFile, isDirectory, isSymlink } = DENO_SYSTEM.lstat(path) as Deno.FileInfo;
    if (!isSymlink) return isFile || isDirectory ? "plain" : "unusual";
    const target = attempt(() => Deno.readLinkSync(path));
    return target ? kindOf(seenFrom(folderOf(path), target), links + 1) : "unusual";
  } catch (thrown) {
    return codeOf(thrown) === "ENOENT" || codeOf(thrown) === "ENOTDIR" ? "missing" : "unusual";
  }
}

/**
 * The disk for one served call, by full paths. It remembers nothing of earlier calls: no time stamp
 * can prove that a file is unchanged, and the assembler's cache compares the bytes.
 */
export class ServedFiles extends DiskWorkspace {
  /** Whether the call needs what only a process of its own can do. It has then changed nothing. */
  isDeclined = false;
  /** The files that were read. */
  readonly inputs: string[] = [];

  /** @param commit Whether the caller still wants the outputs. */
  constructor(private readonly commit: () => boolean) {
    super();
  }

  /** Stops the tool, which takes this for a failure like any other. */
  decline(): never {
    this.isDeclined = true;
    throw new FileError("", "left to the ordinary tool");
  }

  override read(path: string): Uint8Array | undefined {
    const kind = kindOf(path);
    if (kind === "unusual") this.decline();
    const bytes = kind === "missing" ? undefined : super.read(path);
    if (bytes) this.inputs.push(path);
    return bytes;
  }

  override writeAll(files: readonly OutputFile[]): void {
    const isUnusual = files.some(({ path }) => kindOf(path) === "unusual");
    if (this.isDeclined || isUnusual || !this.commit()) this.decline();
    super.writeAll(files);
  }
}
