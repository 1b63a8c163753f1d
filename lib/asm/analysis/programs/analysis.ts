import type { Span } from "../../../diagnostics/diagnostic.ts";
import { splitLines } from "../../../files/text.ts";
import type { Problem } from "../../model/problems.ts";
import type { LineRecord, Program } from "../../model/program.ts";
import type { Settings } from "../../model/settings.ts";
import type { Assembly } from "../../run.ts";
import { type Place, spanAt, writtenAt } from "../../source/frame.ts";
import type { FileId, Location, Range } from "../answers.ts";
import { type EditorFiles, textOfFile } from "./files.ts";

/** The start of a file. */
export const TOP: Range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

export function rangeOf({ line, column, length }: Span): Range {
  const at = (character: number): Range["start"] => ({ line: line - 1, character });
  return { start: at(column - 1), end: at(column - 1 + length) };
}

/** What the assembler makes of one program as it stands in the editor. */
export class Analysis {
  readonly settings: Settings;
  readonly program: Program;
  readonly problems: readonly Problem[];
  /** The source files that it read. */
  readonly sources: ReadonlySet<FileId>;
  readonly #records = new Map<FileId, (LineRecord | undefined)[]>();
  readonly #texts = new Map<FileId, readonly string[]>();
  readonly #rounds = new Map<LineRecord, number>();
  #faulty: Set<number> | undefined;

  /** The assembly must have been run with `analyze` and `keepLines`. */
  constructor({ settings, program, problems }: Assembly, readonly files: EditorFiles) {
    this.settings = settings;
    this.program = program;
    this.problems = problems;
    this.sources = sourcesOf(program, files);
  }

  /** The file in which the text at a place is written. */
  fileAt(place: Place): FileId {
    return this.files.idOf(writtenAt(place).frame.path);
  }

  /** Where the bytes from `start` to `end` of a file's line are; by default, all of it. */
  locate(place: Place, start?: number, end?: number): Location {
    return { file: this.fileAt(place), range: rangeOf(spanAt(place, start, end)) };
  }

  /** The lines of a file, as byte strings. */
  linesOf(file: FileId): readonly string[] {
    let lines = this.#texts.get(file);
    if (!lines) this.#texts.set(file, lines = splitLines(textOfFile(this.files, file)));
    return lines;
  }

  /** By line, the record of the first time that it was assembled, or else skipped. */
  recordsOf(file: FileId): readonly (LineRecord | undefined)[] {
    let records = this.#records.get(file);
    if (records) return records;
    this.#records.set(file, records = []);
    for (const record of this.program.lines) {
      const { frame, index, role } = record;
      if (frame.isExpansion || this.files.idOf(frame.path) !== file) continue;
      const earlier = records[index];
      if (!earlier || earlier.role === "skipped" && role !== "skipped") records[index] = record;
      else if (earlier.frame === frame && role !== "skipped") {
        this.#rounds.set(earlier, this.roundsOf(earlier) + 1);
      }
    }
    return records;
  }

  /** How often REPT has a line of `recordsOf` assembled. */
  roundsOf(record: LineRecord): number {
    return this.#rounds.get(record) ?? 1;
  }

  /** The lines that a macro call gave, with those of the calls inside it. */
  expansionOf(call: LineRecord): LineRecord[] {
    const { lines } = this.program;
    const inner = new Set<Place["frame"]>();
    let end = call.sequence + 1;
    for (; end < lines.length; end++) {
      const { frame } = lines[end];
      const { caller } = frame;
      const isCalled = caller?.frame === call.frame && caller.index === call.index;
      if (!isCalled && !(caller && inner.has(caller.frame))) break;
      inner.add(frame);
    }
    return lines.slice(call.sequence + 1, end);
  }

  hasError({ sequence }: LineRecord): boolean {
    this.#faulty ??= new Set(
      this.problems.filter(({ diagnostic }) => diagnostic.severity === "error")
        .map((problem) => problem.sequence),
    );
    return this.#faulty.has(sequence);
  }
}

export function sourcesOf({ resources }: Program, files: EditorFiles): Set<FileId> {
  const read = resources.filter(({ kind, stored }) => kind === "source" && stored);
  return new Set(read.map(({ path }) => files.idOf(path)));
}
