import { decodeUtf8 } from "../../../files/text.ts";
import type { FileId, Position } from "../answers.ts";
import type { Analysis } from "../programs/analysis.ts";
import type { Units } from "../programs/units.ts";
import { type Target, targetsAt } from "./occurrences.ts";

/** A position in an open file, with all that a request about it starts from. */
export interface Cursor {
  project: Units;
  analysis: Analysis;
  file: FileId;
  position: Position;
  /** The line, as the editor has it. */
  text: string;
}

export function cursorAt(project: Units, file: FileId, { line, character }: Position): Cursor {
  const analysis = project.of(file).analysis();
  const text = decodeUtf8(analysis.linesOf(file)[line] ?? "");
  const position = { line, character: Math.min(character, text.length) };
  return { project, analysis, file, position, text };
}

export function targetsUnder({ analysis, file, position, text }: Cursor): Target[] {
  const targets = targetsAt(analysis, file, position, text);
  // Between two parts of a name, as in `v.x`, the cursor is on the one that follows it.
  const inside = targets.filter(({ occurrence }) =>
    position.character < occurrence.range.end.character
  );
  return inside.length > 0 ? inside : targets;
}
