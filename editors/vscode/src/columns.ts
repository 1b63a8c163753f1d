/** Where hints start, if the line leaves room. Next to its text, a hint reads as an operand. */
const HINT_COLUMN = 32;
const STEP = 16;
const LEAST_GAP = 2;

/** The spaces that take a hint from the end of `text` to its column. */
export function hintPadding(text: string, tabSize: number): string {
  const width = [...text].reduce(
    (at, each) => at + (each === "\t" ? tabSize - at % tabSize : 1),
    0,
  );
  const column = Math.max(HINT_COLUMN, Math.ceil((width + LEAST_GAP) / STEP) * STEP);
  return " ".repeat(column - width);
}
