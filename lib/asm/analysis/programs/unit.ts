import type { Settings } from "../../model/settings.ts";
import { runAssembler } from "../../run.ts";
import type { Definition, FileId } from "../answers.ts";
import { definitionsOf } from "../names/definitions.ts";
import { Analysis, sourcesOf } from "./analysis.ts";
import { type EditorFiles, Reads } from "./files.ts";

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

  constructor(private readonly settings: Settings, private readonly files: EditorFiles) {
    this.mainFiles = settings.inputs.map(({ path }) => files.idOf(path));
  }

  analysis(): Analysis {
    if (this.#analysed?.reads.areCurrent) return this.#analysed.analysis;
    this.release();
    const reads = new Reads(this.files);
    const analysis = new Analysis({ ...this.settings, files: reads }, this.files);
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
    const { program } = runAssembler({
      ...this.settings,
      files: reads,
      warnings: new Set(),
      keepLines: false,
      readOnly: true,
      analyze: true,
    });
    const survey = {
      sources: sourcesOf(program, files),
      definitions: definitionsOf(program, files),
    };
    this.#surveyed = { reads, survey };
    return survey;
  }
}
