import { SourceCache } from "../../../lib/asm/read/source_cache.ts";
import type { Diagnostic } from "../../../lib/diagnostics/diagnostic.ts";
import { baseName, folderOf, isAbsolute, resolve } from "../../../lib/files/paths.ts";
import { CONVENTIONAL_LIST_NAME } from "../../batch/job_list.ts";
import type { Analysis } from "./analysis.ts";
import { EditorFiles, type FileId } from "./files.ts";
import { defaultSettings, readJobs } from "./jobs.ts";
import { Unit } from "./unit.ts";

/** A job list, as it was last read. */
export interface JobList {
  bytes: Uint8Array;
  units: Unit[];
  diagnostics: Diagnostic[];
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The programs of a workspace, and the one through which each open file is analysed. */
export class Project {
  readonly files: EditorFiles = new EditorFiles();
  /** The workspace's folders. */
  folders: string[] = [];
  /** The job list that the settings name. */
  namedList: string | undefined = undefined;
  #lists = new Map<FileId, JobList>();
  readonly #cache = new SourceCache(true);
  readonly #alone = new Map<FileId, Unit>();
  /** The job that was found to include a file, or `undefined` after a search that found none. */
  readonly #includers = new Map<FileId, Unit | undefined>();

  get lists(): ReadonlyMap<FileId, JobList> {
    return this.#lists;
  }

  /** The open files that are assembly source. */
  get openSources(): FileId[] {
    return this.files.opened.filter((file) => this.isSource(file));
  }

  /** Every job, and every open file that stands alone. */
  get units(): Unit[] {
    return [...new Set([...this.openSources.map((file) => this.unitOf(file)), ...this.#jobs])];
  }

  get #jobs(): Unit[] {
    return [...this.#lists.values()].flatMap(({ units }) => units);
  }

  isSource(file: FileId): boolean {
    return !this.#lists.has(file) && baseName(file) !== CONVENTIONAL_LIST_NAME;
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
      this.#lists.set(file, known?.bytes === bytes ? known : this.#readList(bytes, path));
    }
    const isSame = before.size === this.#lists.size &&
      [...before].every(([file, list]) => this.#lists.get(file) === list);
    if (!isSame) this.#includers.clear();
  }

  /** Makes the files that no job included be looked for again. That is too slow for each key. */
  searchAgain(): void {
    for (const [file, unit] of this.#includers) if (!unit) this.#includers.delete(file);
  }

  /** Frees the analyses that no open file needs. */
  releaseUnused(): void {
    const used = new Set(this.openSources.map((file) => this.unitOf(file)));
    for (const unit of this.#jobs) if (!used.has(unit)) unit.release();
    for (const [file, unit] of this.#alone) {
      if (!used.has(unit)) unit.release();
      if (!this.files.isOpen(file)) this.#alone.delete(file);
    }
  }

  analysisOf(file: FileId): Analysis {
    return this.unitOf(file).analysis();
  }

  unitOf(file: FileId): Unit {
    return this.#jobFor(file) ?? this.#openIncluder(file) ?? this.#unitAlone(file);
  }

  #listPaths(): string[] {
    const { namedList, folders } = this;
    if (namedList !== undefined) {
      const bases = folders.length > 0 ? folders : [Deno.cwd()];
      return bases.map((folder) => resolve(folder, namedList));
    }
    const places = new Set<string>();
    for (const file of this.files.opened) {
      let path = this.files.pathFor(file);
      while (isAbsolute(path) && !folders.includes(path) && folderOf(path) !== path) {
        places.add(path = folderOf(path));
      }
    }
    // The nearest list comes first, and so wins.
    return [...places, ...folders].sort((a, b) => b.length - a.length)
      .map((folder) => resolve(folder, CONVENTIONAL_LIST_NAME));
  }

  #readList(bytes: Uint8Array, path: string): JobList {
    const { assemblies, diagnostics } = readJobs(bytes, path);
    const units = assemblies.map((settings) => new Unit(settings, this.files, this.#cache));
    return { bytes, units, diagnostics };
  }

  #jobFor(file: FileId): Unit | undefined {
    const jobs = this.#jobs;
    const own = jobs.find(({ mainFiles }) => mainFiles.includes(file));
    if (own) return own;
    const known = this.#includers.get(file);
    if (known?.analysis().sources.has(file)) return known;
    // The program that the user is working on is the one that they expect.
    const open = jobs.filter(({ mainFiles }) => mainFiles.some((main) => this.files.isOpen(main)));
    let found = open.find((unit) => unit.analysis().sources.has(file));
    if (!found && (known || !this.#includers.has(file))) {
      const nearness = (unit: Unit): number => sharedLength(unit.mainFiles[0] ?? "", file);
      found = jobs.sort((a, b) => nearness(b) - nearness(a))
        .find((unit) => unit.survey().sources.has(file));
    }
    this.#includers.set(file, found);
    return found;
  }

  /** Of the open files that include this one, the one that includes the most. */
  #openIncluder(file: FileId): Unit | undefined {
    const others = this.openSources.filter((other) => other !== file && !this.#jobFor(other));
    if (others.length === 0) return undefined;
    const reach = (unit: Unit): number => unit.survey().sources.size;
    const [widest] = others.map((other) => this.#unitAlone(other))
      .filter((unit) => unit.survey().sources.has(file))
      .sort((a, b) => reach(b) - reach(a));
    return widest;
  }

  #unitAlone(file: FileId): Unit {
    let unit = this.#alone.get(file);
    if (!unit) {
      unit = new Unit(defaultSettings(this.files.pathFor(file)), this.files, this.#cache);
      this.#alone.set(file, unit);
    }
    return unit;
  }
}
