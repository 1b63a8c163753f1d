// An editor's one way into the assembler: questions about files and positions, answered as data.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Settings } from "../model/settings.ts";
import type {
  Completions,
  Definition,
  Description,
  Edit,
  FileId,
  Finding,
  Fold,
  LineSummary,
  Link,
  Location,
  Measure,
  Position,
  Range,
  Refusal,
  Signature,
  Spacing,
  Steps,
  Token,
  Use,
  Uses,
} from "./answers.ts";
import { completionsAt } from "./completion.ts";
import { describe } from "./descriptions.ts";
import { findingOf, findingsIn } from "./findings.ts";
import { format } from "./formatting.ts";
import { measure } from "./lines/code.ts";
import { foldsOf } from "./lines/folds.ts";
import { signatureAt } from "./lines/signatures.ts";
import { summariesOf } from "./lines/summaries.ts";
import { tokensOf } from "./lines/tokens.ts";
import { writtenLines } from "./lines/written.ts";
import { type Cursor, cursorAt } from "./names/cursor.ts";
import { definitionsOf } from "./names/definitions.ts";
import { definitionsAt, linksIn, marksAt, nameAt, usesAt } from "./names/navigation.ts";
import { rename } from "./names/rename.ts";
import type { Analysis } from "./programs/analysis.ts";
import type { EditorFiles } from "./programs/files.ts";
import { Units } from "./programs/units.ts";

export type { EditorFiles, Settings };

/** Answers for one project. A program is assembled again only when a file that it read changes. */
export class Analyzer {
  readonly #units: Units;

  /** @param defaults The settings for a file that no job reads. */
  constructor(files: EditorFiles, defaults: (file: FileId) => Settings) {
    this.#units = new Units(files, defaults);
  }

  /** The assemblies of the build, best first. What is known of one that stays the same is kept. */
  setJobs(jobs: readonly Settings[]): void {
    this.#units.setJobs(jobs);
  }

  /** Says that a file may by now be included where it was not. */
  searchAgain(): void {
    this.#units.searchAgain();
  }

  /** Frees what no open file needs. */
  releaseUnused(): void {
    this.#units.releaseUnused();
  }

  /** Whether no job reads the file, though it seems to be built with options of its own. */
  needsJob(file: FileId): boolean {
    const units = this.#units;
    return !units.isBuilt(file) &&
      (units.files.makefilesAbove(file).length > 0 ||
        this.#analysis(file).settings.format !== "decb");
  }

  findings(file: FileId): Finding[] {
    const findings = findingsIn(this.#analysis(file), file);
    for (const { code, remarks } of this.#units.isBuilt(file) ? [] : findings) {
      if (code === "cannot-include") {
        remarks.push("no job builds this source, so its -I is not known");
      }
    }
    return findings;
  }

  /** A message about something other than a source, in the same form. */
  findingOf(message: Diagnostic): Finding {
    return findingOf(this.#units.files, message);
  }

  summaries(file: FileId, lines: Range): LineSummary[] {
    return summariesOf(this.#analysis(file), file, lines);
  }

  /** Nothing if one of the lines has an error. */
  measure(file: FileId, lines: Range): Measure | undefined {
    return measure(this.#analysis(file), file, lines);
  }

  tokens(file: FileId, lines?: Range): Token[] {
    return tokensOf(this.#analysis(file), file, lines);
  }

  folds(file: FileId): Fold[] {
    return foldsOf(writtenLines(this.#analysis(file), file));
  }

  links(file: FileId): Link[] {
    return linksIn(this.#analysis(file), file);
  }

  /** The names that a file defines, from top to bottom. */
  outline(file: FileId): Definition[] {
    const { program, files } = this.#analysis(file);
    return definitionsOf(program, files).filter((each) => each.file === file)
      .sort((a, b) => a.range.start.line - b.range.start.line);
  }

  /** The names that each program defines. Those of a shared include come once for each. */
  *allDefinitions(): Steps<Definition[]> {
    const all: (readonly Definition[])[] = [];
    for (const unit of this.#units.all) yield void all.push(unit.survey().definitions);
    return all.flat();
  }

  describe(file: FileId, position: Position): Description & { range: Range } | undefined {
    return describe(this.#cursor(file, position));
  }

  completions(file: FileId, position: Position): Completions {
    return completionsAt(this.#cursor(file, position));
  }

  signature(file: FileId, position: Position): Signature | undefined {
    return signatureAt(this.#cursor(file, position));
  }

  nameAt(file: FileId, position: Position): { name: string; range: Range } | undefined {
    return nameAt(this.#cursor(file, position));
  }

  definitions(file: FileId, position: Position): Steps<Location[]> {
    return definitionsAt(this.#cursor(file, position));
  }

  marks(file: FileId, position: Position): Use[] {
    return marksAt(this.#cursor(file, position));
  }

  uses(file: FileId, position: Position): Steps<Uses | undefined> {
    return usesAt(this.#cursor(file, position));
  }

  /** The places to give the new name, if that leaves every program the same. */
  rename(file: FileId, position: Position, newName: string): Steps<Uses | Refusal> {
    return rename(this.#cursor(file, position), newName);
  }

  format(file: FileId, spacing: Spacing, lines?: Range): Steps<Edit[] | Refusal> {
    return format(this.#units, file, spacing, lines);
  }

  #analysis(file: FileId): Analysis {
    return this.#units.of(file).analysis();
  }

  #cursor(file: FileId, position: Position): Cursor {
    return cursorAt(this.#units, file, position);
  }
}
