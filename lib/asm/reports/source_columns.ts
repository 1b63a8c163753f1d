// How a listing shows the text of a line.
import { findOperation } from "../operations.ts";

/** Where `--listcol` puts the label, the mnemonic, the operand and the comment. */
export type Columns = readonly [label: number, mnemonic: number, operand: number, comment: number];

export function expandTabs(text: string, width: number): string {
  if (width === 0 || !text.includes("\t")) return text;
  const [first, ...rest] = text.split("\t");
  return rest.reduce((row, part) => row + " ".repeat(width - row.length % width) + part, first);
}

/** A label, a mnemonic, an operand in which quotes protect spaces, and the rest. */
const FIELDS = /^(\S*)\s*([^\s;*]\S*)?\s*(((?!;)(?:"[^"]*"|\S)*|)\s*(.*))$/s;

/** The line with its fields in these columns, or `undefined` for one that stays as it is. */
export function realign(text: string, columns: Columns): string | undefined {
  if (/^([*;#]|\s*$)/.test(text)) return undefined;
  const [, label, mnemonic = "", rest, operand, comment] = FIELDS.exec(text)!;
  const hasOperand = mnemonic !== "" &&
    findOperation(mnemonic.toLowerCase(), 0)?.instruction?.syntax !== "inherent";
  const fields = hasOperand ? [label, mnemonic, operand, comment] : [label, mnemonic, "", rest];
  return fields.reduce(
    (row, field, index) => field ? `${row} `.padEnd(columns[index]) + field : row,
    "",
  );
}
