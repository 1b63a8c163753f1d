// How a listing shows the text of a line.

/** Where `--listcol` puts the label, the mnemonic, the operand and the comment. */
export type Columns = readonly [label: number, mnemonic: number, operand: number, comment: number];

const LABEL_AND_MNEMONIC = /^(\S*)\s*([^\s;*]\S*)?\s*(.*)$/s;
/** An operand, which a space or a semicolon ends unless it is quoted, and then the comment. */
const OPERAND = /^((?:#'\S?|"[^"]*"?|'[^']*'?|[^\s;])*)\s*(.*)$/s;

/** The line with its fields in these columns, or `undefined` for one that stays as it is. */
export function realign(text: string, columns: Columns, hasOperand: boolean): string | undefined {
  if (/^[*;]/.test(text) || columns.every((column) => column === 0)) return undefined;
  const [, label, mnemonic = "", rest] = LABEL_AND_MNEMONIC.exec(text)!;
  const fields = [label, mnemonic, ...hasOperand ? OPERAND.exec(rest)!.slice(1) : ["", rest]];
  return fields.reduce(
    (row, field, index) => field ? `${row} `.padEnd(columns[index]) + field : row,
    "",
  );
}
