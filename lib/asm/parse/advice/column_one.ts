// A word in column one is a label, and a number there is a line number.
import type { Details } from "../../model/problems.ts";
import { type Fields, scanFields } from "../../source/fields.ts";
import { type Place, spanAt, writtenAt } from "../../source/frame.ts";
import { NUMERIC_LABEL } from "../../source/labels.ts";
import { allowsLineNumbers } from "../../source/pragmas.ts";
import { findOperation } from "../operations.ts";
import type { Abilities } from "./abilities.ts";

/** Directives that act with no operand. Others, such as END, are natural labels, or fail. */
const WHOLE_DIRECTIVE = /^(else|emod|endsection|dephase|reorg)$/;
const NEEDS_PRAGMA = "a numeric label needs pragma numericlabels";

/** Whether the lines around a place have numbers too, as in a source from EDTASM. */
function isNumbered(place: Place): boolean {
  const { frame, index } = writtenAt(place);
  const near = [-2, -1, 1, 2].filter((step) => index + step >= 0).map((step) =>
    frame.text(index + step)
  )
    .filter((text) => text.trim() !== "");
  return near.length > 0 && near.every((text) => /^\d+(\s|$)/.test(text));
}

/** The number that starts a line, if it reads as a numeric label and is taken for a line number. */
export function mistakenNumber(place: Place): string | undefined {
  const number = /^\d+(?=\s|$)/.exec(place.frame.text(place.index))?.[0];
  return number && NUMERIC_LABEL.test(number) && !isNumbered(place) ? number : undefined;
}

/** What to say about a mnemonic that is in column one, unless a colon makes it a label. */
export function inColumnOne(
  place: Place,
  { label = "", labelStart: start }: Fields,
): Details | undefined {
  const end = start + label.length;
  if (place.frame.text(place.index)[end] === ":") return undefined;
  const number = start > 0 ? mistakenNumber(place) : undefined;
  if (number) {
    return {
      start,
      end,
      help: `${number} is taken for a line number, and so ${label} for a label; ${NEEDS_PRAGMA}`,
    };
  }
  return {
    start,
    end,
    help: `${label} is in column one, where a word is a label; put a space or tab before it`,
    fix: { start, end: start, replacement: "\t" },
  };
}

/** Warns of a line that has only a label, when that is an instruction or a macro. */
export function checkLoneLabel(context: Abilities): void {
  const { line } = context;
  const { label, mnemonic } = line.fields;
  const name = label!.toLowerCase();
  const operation = findOperation(name, line.pragmas);
  // An immediate operand is taken for a comment, and so is one that starts with a star.
  const isWhole = operation?.instruction
    ? operation.instruction.syntax === "inherent" || /^(#[^\s#]|\*[-+])/.test(mnemonic)
    : operation
    ? WHOLE_DIRECTIVE.test(name)
    : context.macros.find(name) !== undefined;
  const details = isWhole ? inColumnOne(line, line.fields) : undefined;
  // RESET, SYNC and SWI are natural labels, and then something refers to them.
  if (details) context.warn("column-one", { ...details, holds: ({ isUsed }) => !isUsed(label!) });
}

/** Warns of a number that has a line to itself. */
export function checkLoneNumber(context: Abilities): void {
  const number = mistakenNumber(context.line);
  if (number === undefined) return;
  const help = `it is no label; ${NEEDS_PRAGMA}, or else write ! here, and < or > to refer to it`;
  context.warn("line-number", { start: 0, end: number.length, suffix: number, help });
}

/** The nearest line at or above a place that a numeric label would have marked. */
export function lineNumbered(number: string, { frame, index }: Place): Place | undefined {
  // Such labels are for short loops.
  for (let above = index; above >= 0 && above > index - 500; above--) {
    if (mistakenNumber({ frame, index: above }) === number) return { frame, index: above };
  }
}

/** Warns of `bne 1b`, which is read as a binary number, if a line above starts with that number. */
export function checkBackReference(context: Abilities): void {
  const { line, cursor } = context;
  const match = /(?<![\w$%&@.'])(0|1[01]{0,2})b\b/i.exec(
    cursor.text.slice(line.operandStart, cursor.at),
  );
  const target = match && allowsLineNumbers(line.pragmas) && lineNumbered(match[1], line);
  // A number alone has a warning of its own.
  if (!target || scanFields(target.frame.text(target.index), true).mnemonic === "") return;
  const start = line.operandStart + match.index;
  context.warn("line-number", {
    start,
    end: start + match[0].length,
    suffix: match[1],
    notes: [{ message: "the line number is", span: spanAt(target, 0, match[1].length) }],
    help: `${match[0]} is read as a binary number; ${NEEDS_PRAGMA}`,
  });
}
