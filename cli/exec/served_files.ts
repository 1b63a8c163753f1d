import { attempt, codeOf, type DiskSystem } from "../../lib/files/disk_system.ts";
import {
  FileError,
  type FilePart,
  type Lookup,
  type OutputFile,
} from "../../lib/files/file_system.ts";
import { folderOf, normalize } from "../../lib/files/paths.ts";
import { seenFrom } from "../batch/folder_files.ts";
import { JobDisk } from "../batch/job_disk.ts";

const MOST_LINKS = 8;

/** Whether what a full path names may depend on the process that opens it. */
export function isOfTheProcess(path: string): boolean {
  return /\/(dev|proc)\//.test(path) && /^\/(dev\/(?!shm\/)|proc\/)/.test(normalize(path));
}

/** Whether a path is the same to us as to the caller, and using it cannot make us wait. */
function kindOf(system: DiskSystem, path: string, links = 0): "missing" | "plain" | "unusual" {
  if (isOfTheProcess(path) || links > MOST_LINKS) return "unusual";
  try {
    const { isFile, isDirectory, isSymlink } = system.lstat(path) as Deno.FileInfo;
    if (!isSymlink) return isFile || isDirectory ? "plain" : "unusual";
    const target = attempt(() => Deno.readLinkSync(path));
    return target ? kindOf(system, seenFrom(folderOf(path), target), links + 1) : "unusual";
  } catch (thrown) {
    return codeOf(thrown) === "ENOENT" || codeOf(thrown) === "ENOTDIR" ? "missing" : "unusual";
  }
}

/**
 * The disk for one served call, by full paths. It remembers nothing of earlier calls: no time stamp
 * can prove that a file is unchanged, and the assembler's cache compares the bytes.
 */
export class ServedFiles extends JobDisk {
  /** Whether the call needs what only a process of its own can do. It has then changed nothing. */
  isDeclined = false;
  /** The files that were read. */
  readonly inputs: string[] = [];
  /** Whether an archive that was to be changed did not exist. */
  startedArchive = false;

  /** @param commit Whether the caller still wants the outputs. */
  constructor(private readonly commit: () => boolean) {
    super();
  }

  /** Stops the tool, which takes this for a failure like any other. */
  decline(): never {
    this.isDeclined = true;
    throw new FileError("", "left to the ordinary tool");
  }

  #reading<Content>(path: string, read: () => Content | undefined): Content | undefined {
    const kind = kindOf(this.system, path);
    if (kind === "unusual") this.decline();
    const content = kind === "missing" ? undefined : read();
    if (content) this.inputs.push(path);
    return content;
  }

  #beforeWriting(paths: readonly string[]): void {
    const isUnusual = paths.some((path) => kindOf(this.system, path) === "unusual");
    if (this.isDeclined || isUnusual || !this.commit()) this.decline();
  }

  override read(path: string): Uint8Array | undefined {
    return this.#reading(path, () => super.read(path));
  }

  override readPart(path: string, start: number, length: number): FilePart | undefined {
    return this.#reading(path, () => super.readPart(path, start, length));
  }

  override writeAll(files: readonly OutputFile[]): void {
    this.#beforeWriting(files.map(({ path }) => path));
    super.writeAll(files);
  }

  override update(path: string, change: (old: Lookup) => Uint8Array): void {
    this.#beforeWriting([path]);
    super.update(path, (old) => {
      this.startedArchive = old.kind === "missing";
      return change(old);
    });
  }
}
