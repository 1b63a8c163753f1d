// Comments that were meant as a statement of their own, or as the operand of one that takes none.
import type { Instruction } from "../../../cpu/instructions.ts";
import { findOperation } from "../operations.ts";
import type { Abilities } from "./abilities.ts";
import { matchShape } from "./comment_shapes.ts";
import { areSymbols } from "./patterns.ts";

const OWN_LINE = "put each statement on a line of its own";

/** `lda #1 : rts`, with the comment at `start`. Returns whether it is such a line. */
export function checkSecondStatement(context: Abilities, start: number): boolean {
  const { cursor, line, macros } = context;
  const match = matchShape("secondStatement", cursor.text.slice(start));
  if (!match) return false;
  const [text, separator, word, operand] = match;
  const name = word.toLowerCase();
  const operation = findOperation(name, line.pragmas);
  const isWhole = operation
    ? operand || operation.instruction?.syntax === "inherent"
    : macros.find(name);
  if (!isWhole) return false;
  const gap = {
    start: cursor.text.slice(0, start).trimEnd().length,
    end: start + text.indexOf(word),
  };
  context.warn("second-statement", {
    start: start + text.indexOf(separator),
    end: start + text.length,
    help: `all from the ${separator === ":" ? "colon" : separator} on is a comment; ${OWN_LINE}`,
    fix: { ...gap, replacement: "\n\t" },
  });
  return true;
}

/** ` clra: clrb`, where the colon makes a label of the first. */
export function checkIndentedLabel(context: Abilities): void {
  const { fields: { label = "", mnemonicStart }, labelSpan, pragmas } = context.line;
  if (context.cursor.text[labelSpan.end] !== ":") return;
  if (findOperation(label.toLowerCase(), pragmas)?.instruction?.syntax !== "inherent") return;
  context.warn("column-one", {
    ...labelSpan,
    help: `the colon makes a label of ${label}; ${OWN_LINE}`,
    fix: { start: labelSpan.end, end: mnemonicStart, replacement: "\n\t" },
    holds: ({ isUsed }) => !isUsed(label),
  });
}

/** Checks the comment of an instruction that has no operand, as in `clra #5` or `lsla 2`. */
export function checkInherent(context: Abilities, { mnemonic }: Instruction): void {
  const { cursor, line: { operandStart: start, mnemonicSpan, pragmas } } = context;
  // A comment that shows the operand is set further off than an operand would be.
  if (checkSecondStatement(context, start) || start - mnemonicSpan.end > 5) return;
  const rest = cursor.text.slice(start);
  const counts = /^((ls|as|ro)[lr]|inc|dec)[abd]$|^(nop|swi[23]?)$/.test(mnemonic);
  const text = (matchShape("memoryOperand", rest) ?? (counts ? matchShape("count", rest) : null))
    ?.[0];
  if (text === undefined) return;
  const onMemory = findOperation(mnemonic.slice(0, -1), pragmas)?.instruction;
  let cure = counts ? "repeat the instruction instead" : "remove it, or put a semicolon before it";
  if (mnemonic.startsWith("swi")) cure = "put a code that follows it in an FCB";
  else if (onMemory && text.includes(",")) {
    cure = `to change memory, write ${onMemory.mnemonic.toUpperCase()}`;
  }
  context.warn("ignored-operand", {
    start,
    end: start + text.length,
    suffix: mnemonic.toUpperCase(),
    help: `this is read as a comment; ${cure}`,
    holds: areSymbols(text),
  });
}
