import { traitsOf } from "../../source/characters.ts";
import { isLocal, isValidLabel } from "../../source/labels.ts";
import type { Fold } from "../answers.ts";
import { isComment } from "./comments.ts";
import { blockEdges } from "./directives.ts";
import type { WrittenLine } from "./written.ts";

/** Stands among the blocks for the lines from a label to the next. */
const ROUTINE = "routine";

/** Whether the line has a global label for an address. */
function startsRoutine({ label = "", directive, pragmas }: WrittenLine): boolean {
  const traits = traitsOf(label);
  return isValidLabel(label, traits) && !isLocal(traits, pragmas) &&
    !/^(equ|set|export|import|extdep)$/.test(directive ?? "");
}

/** A block's last line stays in sight, and so do the comments above the next routine. */
export function foldsOf(lines: readonly WrittenLine[]): Fold[] {
  const folds: Fold[] = [];
  const open: { block: string; first: number }[] = [];
  let [lastCode, firstComment] = [0, 0];
  const add = (kind: Fold["kind"], first: number, last: number): void => {
    if (last > first) folds.push({ kind, first, last });
  };
  const closeFrom = (depth: number, above: number): void => {
    for (const { block, first } of open.splice(depth)) {
      add("code", first, block === ROUTINE ? lastCode : above);
    }
  };
  lines.forEach((line, index) => {
    if (isComment(line)) return;
    add("comment", firstComment, index - 1);
    firstComment = index + 1;
    const { ends, starts } = blockEdges(line.directive);
    const depth = open.findLastIndex(({ block }) => block === ends);
    if (depth >= 0) closeFrom(depth, index - 1);
    if (!ends && startsRoutine(line)) {
      if (open.at(-1)?.block === ROUTINE) closeFrom(open.length - 1, index - 1);
      if (!starts) open.push({ block: ROUTINE, first: index });
    }
    if (starts) open.push({ block: starts, first: index });
    if (line.label !== undefined || line.mnemonic !== "") lastCode = index;
  });
  add("comment", firstComment, lines.length - 1);
  closeFrom(0, lastCode);
  return folds.sort((a, b) => a.first - b.first);
}
