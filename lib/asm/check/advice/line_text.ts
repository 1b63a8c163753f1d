import type { Details } from "../../model/problems.ts";
import { LONGEST_LINE } from "../../parse/advice/patterns.ts";
import { type Fields, scanFields } from "../../source/fields.ts";
import type { Place, Site } from "../../source/frame.ts";
import { allowsLineNumbers } from "../../source/pragmas.ts";

/** A line that has an error, taken apart by its text alone. */
export interface LineText extends Fields {
  site: Site;
  text: string;
  /** The mnemonic as it is written. */
  written: string;
  /** All that follows the mnemonic. */
  rest: string;
  /** The first word of that, unless it starts a comment. */
  operand: string;
  /** What follows the operand. */
  after: string;
}

export function lineText(site: Site, text = site.frame.text(site.index)): LineText {
  const fields = scanFields(text, allowsLineNumbers(site.pragmas));
  const { mnemonic, mnemonicStart, operandStart } = fields;
  const rest = mnemonic === "" ? "" : text.slice(operandStart, LONGEST_LINE);
  const [operand] = /^(?!;|\*\s+[a-z])(?:"[^"]*"|'.|[^\s;])*|^/i.exec(rest)!;
  const written = text.slice(mnemonicStart, mnemonicStart + mnemonic.length);
  return { ...fields, site, text, written, rest, operand, after: rest.slice(operand.length) };
}

/** A line of which only the text is known. Messages at its site come last. */
export function lineAt({ frame, index }: Place): LineText {
  const sequence = Number.MAX_SAFE_INTEGER;
  return lineText({ frame, index, sequence, pragmas: 0, operandStart: 0, operandEnd: 0 });
}

export function withMnemonic(
  { mnemonicStart: start, written }: LineText,
  replacement: string,
): Details["fix"] {
  return { start, end: start + written.length, replacement };
}

export function withOperand(
  { operandStart: start, operand }: LineText,
  replacement: string,
): Details["fix"] {
  return { start, end: start + operand.length, replacement };
}

/** Advice to write another statement in place of the mnemonic and `length` bytes of what follows. */
export function rewrite(line: LineText, statement: string, length = line.operand.length): Details {
  const { mnemonicStart: start, operandStart, text, written } = line;
  const end = length > 0 ? operandStart + length : start + written.length;
  const [mnemonic, operand] = statement.split(/ (.*)/);
  const gap = text.slice(start + written.length, operandStart);
  const padding = length === 0 || gap.includes("\t")
    ? (length === 0 ? " " : gap)
    : " ".repeat(Math.max(operandStart - start - mnemonic.length, 1));
  const replacement = operand ? mnemonic + padding + operand : mnemonic;
  return { help: `write ${statement}`, fix: { start, end, replacement } };
}
