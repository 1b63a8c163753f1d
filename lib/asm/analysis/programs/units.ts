import type { Settings } from "../../model/settings.ts";
import { SourceCache } from "../../read/source_cache.ts";
import type { FileId } from "../answers.ts";
import type { EditorFiles } from "./files.ts";
import { Neighbours, sharedLength } from "./neighbours.ts";
import { Unit } from "./unit.ts";

/** A file that many seem to include is surely read by one of the nearest. */
const MOST_INCLUDERS = 5;

/** The programs of a project, and the one through which each open file is analysed. */
export class Units {
  readonly #cache = new SourceCache(true);
  #jobs = new Map<Settings, Unit>();
  readonly #alone = new Map<FileId, Unit>();
  /** The job that was found to include a file, or `undefined` after a search that found none. */
  readonly #includers = new Map<FileId, Unit | undefined>();
  /** The same, for the main files that no job assembles. */
  readonly #mainFiles = new Map<FileId, FileId | undefined>();

  /** @param defaults The settings for a file that no job reads. */
  constructor(readonly files: EditorFiles, private readonly defaults: (file: FileId) => Settings) {}

  /** Every job, and every open file that stands alone. */
  get all(): Unit[] {
    return [
      ...new Set([...this.files.opened.map((file) => this.of(file)), ...this.#jobs.values()]),
    ];
  }

  setJobs(jobs: readonly Settings[]): void {
    const before = this.#jobs;
    this.#jobs = new Map(jobs.map((job) => [job, before.get(job) ?? this.#unit(job)]));
    this.#includers.clear();
  }

  /** Makes the files that no job included be looked for again. That is too slow for each key. */
  searchAgain(): void {
    for (const [file, unit] of this.#includers) if (!unit) this.#includers.delete(file);
    this.#mainFiles.clear();
  }

  /** Frees the analyses that no open file needs. */
  releaseUnused(): void {
    const { opened } = this.files;
    const used = new Set(opened.map((file) => this.of(file)));
    for (const unit of this.#jobs.values()) if (!used.has(unit)) unit.release();
    for (const [file, unit] of this.#alone) {
      if (used.has(unit)) continue;
      unit.release();
      if (!opened.includes(file)) this.#alone.delete(file);
    }
  }

  of(file: FileId): Unit {
    return this.#jobFor(file) ?? this.#openIncluder(file) ?? this.alone(this.#mainFileOf(file));
  }

  /** Whether a job reads the file. */
  isBuilt(file: FileId): boolean {
    return !this.of(file).isGuessed;
  }

  neighbours(): Neighbours {
    return new Neighbours(this.files);
  }

  #unit(settings: Settings, sibling?: () => Unit | undefined): Unit {
    return new Unit({ ...settings, cache: this.#cache }, this.files, sibling);
  }

  /** The first job for a source in the same folder and with the same extension. */
  #siblingOf(file: FileId): Unit | undefined {
    const kindOf = (path: string): string => path.replace(/[^/]*?(\.[^./]*)?$/, "$1");
    const kind = kindOf(file);
    return [...this.#jobs.values()].find(({ mainFiles: [main] }) => main && kindOf(main) === kind);
  }

  #jobFor(file: FileId): Unit | undefined {
    const jobs = [...this.#jobs.values()];
    const own = jobs.find(({ mainFiles }) => mainFiles.includes(file));
    if (own) return own;
    const known = this.#includers.get(file);
    if (known?.analysis().sources.has(file)) return known;
    // The program that the user is working on is the one that they expect.
    const { opened } = this.files;
    const open = jobs.filter(({ mainFiles }) => mainFiles.some((main) => opened.includes(main)));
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
    const others = this.files.opened.filter((other) => other !== file && !this.#jobFor(other));
    const reach = (unit: Unit): number => unit.survey().sources.size;
    const [widest] = others.map((other) => this.alone(other))
      .filter((unit) => unit.survey().sources.has(file))
      .sort((a, b) => reach(b) - reach(a));
    return widest;
  }

  /** A Makefile says that the files below it are one project, in which this may be an include. */
  #mainFileOf(file: FileId): FileId {
    const reads = (main: FileId): boolean => this.alone(main).analysis().sources.has(file);
    const known = this.#mainFiles.get(file);
    if (known ? !reads(known) : !this.#mainFiles.has(file)) {
      const mains = this.files.makefilesAbove(file).length > 0
        ? this.neighbours().mainFilesOf(file)
        : [];
      this.#mainFiles.set(file, mains.slice(0, MOST_INCLUDERS).find(reads));
    }
    return this.#mainFiles.get(file) ?? file;
  }

  /** The program of a file that is assembled by itself, with options that are guessed. */
  alone(file: FileId): Unit {
    let unit = this.#alone.get(file);
    if (!unit) {
      this.#alone.set(
        file,
        unit = this.#unit(this.defaults(file), () => this.#siblingOf(file)),
      );
    }
    return unit;
  }
}
