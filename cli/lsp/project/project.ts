import { Analyzer } from "../../../lib/asm/analysis/analyzer.ts";
import type { FileId } from "../../../lib/asm/analysis/answers.ts";
import { baseName, isAbsolute } from "../../../lib/files/paths.ts";
import { CONVENTIONAL_LIST_NAME } from "../../batch/job_list.ts";
import { Files } from "./files.ts";
import { type Build, defaultSettings, readJobs } from "./jobs.ts";
import { foldersAbove, tidy } from "./uris.ts";

/** A job list, as it was last read. */
export interface JobList extends Build {
  bytes: Uint8Array;
}

function isListName(file: FileId): boolean {
  return baseName(file) === CONVENTIONAL_LIST_NAME;
}

/** The files and the job lists of a workspace, and what the assembler makes of them. */
export class Project {
  readonly files: Files = new Files((file) =>
    !this.#lists.has(file) && !isListName(file) && !this.#scripts.has(file)
  );
  readonly analyzer: Analyzer = new Analyzer(
    this.files,
    (file) => defaultSettings(this.files.pathFor(file)),
  );
  /** The job list that the settings name. */
  namedList: string | undefined = undefined;
  #lists = new Map<FileId, JobList>();
  #scripts = new Set<FileId>();
  #found: { among: readonly FileId[]; lists: FileId[] } | undefined;
  #diskChanges = 0;

  get lists(): ReadonlyMap<FileId, JobList> {
    return this.#lists;
  }

  /** The link scripts that jobs name. */
  get scripts(): ReadonlySet<FileId> {
    return this.#scripts;
  }

  /** Says that files may have come, gone or been saved. */
  diskChanged(): void {
    this.files.tree.outdate();
    this.analyzer.searchAgain();
  }

  /**
   * Catches up with the disk. To be called before each piece of work.
   * @param unasked Whether nothing but time has passed.
   */
  refresh(unasked = false): void {
    const { files, analyzer } = this;
    files.lookAgain(unasked);
    if (files.all !== this.#found?.among || files.stored.changes !== this.#diskChanges) {
      this.#found = { among: files.all, lists: files.all.filter(isListName) };
      this.#diskChanges = files.stored.changes;
      analyzer.searchAgain();
    }
    const before = [...this.#lists.values()];
    const lists = new Map<FileId, JobList>();
    for (const path of this.#listPaths(this.#found.lists)) {
      const [file, bytes] = [files.idOf(path), files.peek(path)];
      if (!bytes || lists.has(file)) continue;
      const known = this.#lists.get(file);
      lists.set(file, known?.bytes === bytes ? known : { bytes, ...readJobs(bytes, path) });
    }
    this.#lists = lists;
    const now = [...lists.values()];
    if (now.length === before.length && now.every((list, at) => list === before[at])) return;
    analyzer.setJobs(now.flatMap(({ assemblies }) => assemblies));
    this.#scripts = new Set(now.flatMap(({ scripts }) => scripts.map((each) => files.idOf(each))));
  }

  /** The first list that has a job for a file wins. */
  #listPaths(inWorkspace: readonly FileId[]): string[] {
    const { namedList, files, files: { folders } } = this;
    if (namedList !== undefined) {
      const bases = folders.length > 0 ? folders : [Deno.cwd()];
      return bases.map((base) => tidy(isAbsolute(namedList) ? namedList : `${base}/${namedList}`));
    }
    // An editor is often started in a folder of sources, below the top of the project.
    const above = new Set([
      ...files.allOpened.flatMap((each) => foldersAbove(files.pathFor(each))),
      ...folders,
    ]);
    const nearestFirst = [...above].sort((a, b) => b.length - a.length);
    // A build is often run in a folder of its own, beside the sources.
    return [
      ...nearestFirst.map((folder) => tidy(`${folder}/${CONVENTIONAL_LIST_NAME}`)),
      ...inWorkspace,
    ];
  }
}
