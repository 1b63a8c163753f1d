import { Analyzer, type Settings } from "../../../lib/asm/analysis/analyzer.ts";
import type { FileId } from "../../../lib/asm/analysis/answers.ts";
import type { Diagnostic } from "../../../lib/diagnostics/diagnostic.ts";
import { baseName, folderOf, isAbsolute, resolve } from "../../../lib/files/paths.ts";
import { CONVENTIONAL_LIST_NAME } from "../../batch/job_list.ts";
import { Files } from "./files.ts";
import { defaultSettings, readJobs } from "./jobs.ts";

/** A job list, as it was last read. */
export interface JobList {
  bytes: Uint8Array;
  assemblies: Settings[];
  diagnostics: Diagnostic[];
}

/** The files and the job lists of a workspace, and what the assembler makes of them. */
export class Project {
  readonly files: Files = new Files((file) =>
    !this.#lists.has(file) && baseName(file) !== CONVENTIONAL_LIST_NAME
  );
  readonly analyzer: Analyzer = new Analyzer(
    this.files,
    (file) => defaultSettings(this.files.pathFor(file)),
  );
  /** The workspace's folders. */
  folders: string[] = [];
  /** The job list that the settings name. */
  namedList: string | undefined = undefined;
  #lists = new Map<FileId, JobList>();

  get lists(): ReadonlyMap<FileId, JobList> {
    return this.#lists;
  }

  /** Catches up with the disk. To be called before each piece of work. */
  refresh(): void {
    const { files } = this;
    files.lookAgain();
    const before = this.#lists;
    this.#lists = new Map();
    for (const path of this.#listPaths()) {
      const [file, bytes] = [files.idOf(path), files.peek(path)];
      if (!bytes || this.#lists.has(file)) continue;
      const known = before.get(file);
      this.#lists.set(file, known?.bytes === bytes ? known : { bytes, ...readJobs(bytes, path) });
    }
    const isSame = before.size === this.#lists.size &&
      [...before].every(([file, list]) => this.#lists.get(file) === list);
    if (isSame) return;
    this.analyzer.setJobs([...this.#lists.values()].flatMap(({ assemblies }) => assemblies));
  }

  #listPaths(): string[] {
    const { namedList, folders } = this;
    if (namedList !== undefined) {
      const bases = folders.length > 0 ? folders : [Deno.cwd()];
      return bases.map((folder) => resolve(folder, namedList));
    }
    const places = new Set<string>();
    for (const file of this.files.allOpened) {
      let path = this.files.pathFor(file);
      while (isAbsolute(path) && !folders.includes(path) && folderOf(path) !== path) {
        places.add(path = folderOf(path));
      }
    }
    // The nearest list comes first, and so wins.
    return [...places, ...folders].sort((a, b) => b.length - a.length)
      .map((folder) => resolve(folder, CONVENTIONAL_LIST_NAME));
  }
}
