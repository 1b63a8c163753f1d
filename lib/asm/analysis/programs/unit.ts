import type { Settings } from "../../model/settings.ts";
import { type Assembly, runAssembler } from "../../run.ts";
import type { Definition, FileId } from "../answers.ts";
import { definitionsOf } from "../names/definitions.ts";
import { Analysis, sourcesOf } from "./analysis.ts";
import { type EditorFiles, Reads } from "./files.ts";
import { better, withGuesses } from "./guesses.ts";

/** What reading alone tells of a program. It is small enough to keep for every job. */
export interface Survey {
  sources: ReadonlySet<FileId>;
  definitions: readonly Definition[];
}

/** One program: a job, or a file that stands alone. It is assembled again only when it changes. */
export class Unit {
  readonly mainFiles: readonly FileId[];
  #analysed: { reads: Reads; analysis: Analysis } | undefined;
  #surveyed: { reads: Reads; survey: Survey } | undefined;

  /**
   * @param sibling Given if the settings are only defaults, for the source to correct. It finds a
   * job whose options may suit better, as they do for a source that is newer than the record.
   */
  constructor(
    private readonly settings: Settings,
    private readonly files: EditorFiles,
    private readonly sibling?: () => Unit | undefined,
  ) {
    this.mainFiles = settings.inputs.map(({ path }) => files.idOf(path));
  }

  get isGuessed(): boolean {
    return this.sibling !== undefined;
  }

  analysis(): Analysis {
    if (this.#analysed?.reads.areCurrent) return this.#analysed.analysis;
    this.release();
    const reads = new Reads(this.files);
    const analysis = new Analysis(this.#run(reads, { keepLines: true }), this.files);
    this.#analysed = { reads, analysis };
    return analysis;
  }

  /** Looks at the analysis, and does not keep it unless it was kept already. */
  visit<T>(look: (analysis: Analysis) => T): T {
    const wasKept = this.#analysed !== undefined;
    try {
      return look(this.analysis());
    } finally {
      if (!wasKept) this.release();
    }
  }

  release(): void {
    this.#analysed = undefined;
  }

  survey(): Survey {
    if (this.#surveyed?.reads.areCurrent) return this.#surveyed.survey;
    const { files } = this;
    const reads = new Reads(files);
    const { program } = this.#run(reads, {
      warnings: new Set(),
      keepLines: false,
      readOnly: !this.isGuessed,
    });
    const survey = {
      sources: sourcesOf(program, files),
      definitions: definitionsOf(program, files),
    };
    this.#surveyed = { reads, survey };
    return survey;
  }

  #run(reads: Reads, how: Partial<Settings>): Assembly {
    const run = (settings: Settings): Assembly =>
      runAssembler({
        ...settings,
        ...how,
        inputs: this.settings.inputs,
        files: reads,
        analyze: true,
      });
    const first = run(this.settings);
    if (!this.sibling) return first;
    const guessed = withGuesses(first, reads);
    const sibling = guessed.failed && reads.track("sibling", this.sibling);
    return sibling ? better(guessed, run(sibling.settings)) : guessed;
  }
}
