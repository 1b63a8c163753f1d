import { type Target, targetsAt } from "../names/occurrences.ts";
import type { Analysis } from "../project/analysis.ts";
import type { FileId } from "../project/files.ts";
import type { Project } from "../project/project.ts";
import type { Position } from "../protocol.ts";

/** A position in an open file, with all that a request about it starts from. */
export interface Cursor {
  project: Project;
  analysis: Analysis;
  file: FileId;
  position: Position;
  /** The line, as the editor has it. */
  text: string;
}

export function targetsUnder({ analysis, file, position, text }: Cursor): Target[] {
  const targets = targetsAt(analysis, file, position, text);
  // Between two parts of a name, as in `v.x`, the cursor is on the one that follows it.
  const inside = targets.filter(({ occurrence }) =>
    position.character < occurrence.location.range.end.character
  );
  return inside.length > 0 ? inside : targets;
}
