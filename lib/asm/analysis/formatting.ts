import type { Edit, FileId, Range, Refusal, Spacing, Steps } from "./answers.ts";
import { alignColumns } from "./lines/columns.ts";
import { writtenLines } from "./lines/written.ts";
import { Trial } from "./programs/trial.ts";
import type { Units } from "./programs/units.ts";

/** Lines up a file, or some of its lines, if every program that reads it stays the same. */
export function* format(
  project: Units,
  file: FileId,
  spacing: Spacing,
  range: Range | undefined,
): Steps<Edit[] | Refusal> {
  const own = project.of(file);
  const isChosen = ({ range: { start: { line } } }: Edit): boolean =>
    !range || line >= range.start.line &&
      (line < range.end.line || line === range.start.line ||
        line === range.end.line && range.end.character > 0);
  const edits = alignColumns(writtenLines(own.analysis(), file), spacing).filter(isChosen);
  if (edits.length === 0) return edits;
  const trial = new Trial(project.files, new Map([[file, edits]]));
  for (const unit of project.all) {
    const isTouched = unit === own || unit.survey().sources.has(file);
    const harm = isTouched && unit.visit((before) => trial.run(before).harm);
    if (harm) return { refusal: `Cannot format: ${harm}` };
    yield;
  }
  return edits;
}
