// Lines up the fields of a file. Only the spaces between fields change.
import type { Edit, Spacing } from "../answers.ts";
import type { WrittenLine } from "./written.ts";

/** The mnemonic, the operand and the comment go at least this far right, unless the file differs. */
const USUAL_COLUMNS = [8, 16, 32];
/** Those of a file that is not lined up are multiples of this. */
const STOP = 8;
/** A column clears this share of the text before it. The rare longer text pushes its line on. */
const CLEARED = 0.95;

/** The spaces before a field. */
interface Gap {
  start: number;
  end: number;
  newText?: string;
}

interface Row {
  index: number;
  text: string;
  /** By field, if the line has it and it can be moved. */
  gaps: (Gap | undefined)[];
}

function gapsOf(line: WrittenLine): Row["gaps"] {
  const { text, label, mnemonic, mnemonicStart, operandStart, operandEnd, commentStart } = line;
  const before = (end: number, from = 0): Gap => ({
    start: Math.max(text.slice(0, end).search(/(?<![ \t])[ \t]*$/), from),
    end,
  });
  const hasComment = commentStart < text.length && line.isSure;
  if (mnemonic === "") return label && hasComment ? [before(commentStart)] : [];
  // A `!` or a line number may be all that stands before a mnemonic.
  return [
    before(mnemonicStart),
    operandEnd > operandStart ? before(operandStart) : undefined,
    hasComment && /[ \t]/.test(text[commentStart - 1])
      ? before(commentStart, operandEnd > operandStart ? operandEnd : 0)
      : undefined,
  ];
}

function widthOf(text: string, tabSize: number): number {
  let width = 0;
  for (const letter of text) width += letter === "\t" ? tabSize - width % tabSize : 1;
  return width;
}

/** The text of a row up to `end`, with the gaps that have been set so far. */
function textUpTo({ text, gaps }: Row, end: number): string {
  return gaps.reduceRight(
    (done, gap) =>
      gap?.newText === undefined
        ? done
        : done.slice(0, gap.start) + gap.newText + done.slice(gap.end),
    text.slice(0, end),
  );
}

/** The column that most lines have already, if it is wide enough; or else the first stop that is. */
function chooseColumn(field: number, present: number[], ends: number[], spacing: Spacing): number {
  const step = spacing.insertSpaces ? 1 : spacing.tabSize;
  const needed = ends.toSorted((a, b) => a - b)[Math.ceil(ends.length * CLEARED) - 1] + 1;
  const middle = present.toSorted((a, b) => a - b)[present.length >> 1];
  const isHabit = present.filter((column) => column === middle).length > present.length / 2;
  // One space between fields is no column.
  if (isHabit && middle >= Math.max(needed, USUAL_COLUMNS[field] / 2) && middle % step === 0) {
    return middle;
  }
  const stop = Math.ceil(STOP / step) * step;
  return Math.ceil(Math.max(needed, USUAL_COLUMNS[field]) / stop) * stop;
}

function padding(from: number, to: number, { tabSize, insertSpaces }: Spacing): string {
  if (from >= to) return " ";
  return insertSpaces ? " ".repeat(to - from) : "\t".repeat(Math.ceil((to - from) / tabSize));
}

export function alignColumns(lines: readonly WrittenLine[], spacing: Spacing): Edit[] {
  const { tabSize } = spacing;
  const rows = lines.map((line, index): Row => ({ index, text: line.text, gaps: gapsOf(line) }));
  USUAL_COLUMNS.forEach((_, field) => {
    const moved = rows.flatMap((row) => row.gaps[field] ? { row, gap: row.gaps[field] } : []);
    const present = moved.map(({ row, gap }) => widthOf(row.text.slice(0, gap.end), tabSize));
    const ends = moved.map(({ row, gap }) => widthOf(textUpTo(row, gap.start), tabSize));
    const column = chooseColumn(field, present, ends, spacing);
    moved.forEach(({ gap }, at) => gap.newText = padding(ends[at], column, spacing));
  });
  return rows.flatMap(({ index: line, text, gaps }) =>
    gaps.flatMap((gap) => {
      if (!gap || gap.newText === text.slice(gap.start, gap.end)) return [];
      const range = { start: { line, character: gap.start }, end: { line, character: gap.end } };
      return { range, newText: gap.newText! };
    })
  );
}
