// Lines up the fields of a file. Only the spaces between fields change.
import type { Edit, Spacing } from "../answers.ts";
import type { WrittenLine } from "./written.ts";

/** The mnemonic, the operand and the comment go at least this far right, unless the file differs. */
const USUAL_COLUMNS = [8, 16, 32];
/** Those of a file that is not lined up are multiples of this. */
const STOP = 8;
/** A new column clears this share of the text before it. The rare longer text pushes its line on. */
const CLEARED = 0.95;
/** A column that is there already is kept if it clears this share. */
const MOSTLY = 0.7;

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

/** A gap, with the columns at which it starts after the earlier fields have moved, and now ends. */
interface Cell {
  line: number;
  gap: Gap;
  start: number;
  present: number;
}

/** The column that most lines have already, if it is wide enough; or else the first stop that is. */
function chooseColumn(least: number, cells: Cell[], cleared: number, spacing: Spacing): number {
  const step = spacing.insertSpaces ? 1 : spacing.tabSize;
  const needed = (share: number): number =>
    cells.map(({ start }) => start).sort((a, b) => a - b)[Math.ceil(cells.length * share) - 1] + 1;
  const middle = cells.map(({ present }) => present).sort((a, b) => a - b)[cells.length >> 1];
  const isHabit = cells.filter(({ present }) => present === middle).length > cells.length / 2;
  // One space between fields is no column.
  if (isHabit && middle >= Math.max(needed(cleared), least / 2) && middle % step === 0) {
    return middle;
  }
  const stop = Math.ceil(STOP / step) * step;
  return Math.ceil(Math.max(needed(CLEARED), least) / stop) * stop;
}

/** The runs of cells that no blank line or line of comment parts. */
function paragraphsOf(cells: Cell[], lines: readonly WrittenLine[]): Cell[][] {
  const paragraphs: Cell[][] = [];
  cells.forEach((cell, at) => {
    const isParted = at === 0 || lines.slice(cells[at - 1].line + 1, cell.line)
      .some(({ label, mnemonic }) => label === undefined && mnemonic === "");
    if (isParted) paragraphs.push([cell]);
    else paragraphs.at(-1)!.push(cell);
  });
  return paragraphs;
}

function padding(from: number, to: number, { tabSize, insertSpaces }: Spacing): string {
  if (from >= to) return " ";
  return insertSpaces ? " ".repeat(to - from) : "\t".repeat(Math.ceil((to - from) / tabSize));
}

export function alignColumns(lines: readonly WrittenLine[], spacing: Spacing): Edit[] {
  const { tabSize } = spacing;
  const rows = lines.map((line, index): Row => ({ index, text: line.text, gaps: gapsOf(line) }));
  USUAL_COLUMNS.forEach((usual, field) => {
    const cells = rows.flatMap((row): Cell | [] => {
      const gap = row.gaps[field];
      if (!gap) return [];
      const start = widthOf(textUpTo(row, gap.start), tabSize);
      return { line: row.index, gap, start, present: widthOf(row.text.slice(0, gap.end), tabSize) };
    });
    if (cells.length === 0) return;
    const common = chooseColumn(usual, cells, MOSTLY, spacing);
    for (const paragraph of paragraphsOf(cells, lines)) {
      // A table of long names gets a column of its own, and does not push the whole file on.
      const fits = paragraph.filter(({ start }) => start < common).length;
      const column = fits >= paragraph.length * MOSTLY
        ? common
        : chooseColumn(common, paragraph, CLEARED, spacing);
      for (const { gap, start } of paragraph) gap.newText = padding(start, column, spacing);
    }
  });
  return rows.flatMap(({ index: line, text, gaps }) =>
    gaps.flatMap((gap) => {
      if (!gap || gap.newText === text.slice(gap.start, gap.end)) return [];
      const range = { start: { line, character: gap.start }, end: { line, character: gap.end } };
      return { range, newText: gap.newText! };
    })
  );
}
