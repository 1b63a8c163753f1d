// The errors of a line that is no statement. Advice on them is added once the program is read.
import { type Details, LineError } from "../model/problems.ts";
import { pragmaName } from "../source/pragmas.ts";
import { strangeCharacter } from "./lookalikes.ts";
import { type Operation, OPERATIONS } from "./operations.ts";
import type { Syntax } from "./syntax.ts";

function unavailable(context: Syntax, known: Operation, written: string): LineError {
  const span = context.line.mnemonicSpan;
  const forCpu = known.alternative ?? known;
  const extension = known.instruction?.extension ?? (known.directive && pragmaName(known.mask));
  if (forCpu.instruction?.cpu === undefined) {
    return new LineError("bad-opcode", { ...span, help: `${written} needs pragma ${extension}` });
  }
  const other = context.is6809 ? "6309" : "6809";
  const help = `only the ${other} has ${written}; choose it with --${other} or pragma ${other}` +
    (extension ? `, or get a 6809 equivalent with pragma ${extension}` : "");
  return new LineError(`needs-${other}`, { ...span, suffix: `(${written})`, help });
}

/** The error for a mnemonic that means nothing here. */
export function unknownMnemonic(context: Syntax, mnemonic: string): LineError {
  const span = context.line.mnemonicSpan;
  const written = context.cursor.text.slice(span.start, span.end);
  const known = OPERATIONS.get(mnemonic);
  return known ? unavailable(context, known, written) : new LineError("bad-opcode", span);
}

/** The error for text that follows the operand with no space between, or under `newsource`. */
export function trailingText({ cursor }: Syntax): LineError {
  const start = cursor.at;
  const help = cursor.freeSpacing
    ? "under pragma newsource, a comment must start with a semicolon"
    : cursor.text[start] === ";"
    ? "put a space before the comment"
    : "the operand should end here";
  const rest = cursor.text.slice(start);
  cursor.word();
  const suffix = cursor.freeSpacing ? rest : `(${rest})`;
  const fix = rest[0] === ";" ? { start, end: start, replacement: " " } : undefined;
  return new LineError("bad-operand", { suffix, start, end: cursor.at, help, fix });
}

/** The details of an error, or better ones if its cause is a character that only looks right. */
export function explained({ cursor, line }: Syntax, { code, details }: LineError): Details {
  if (code === "user-error") return details;
  // A character of several bytes may have been cut by the span.
  const end = Math.max(details.end ?? 0, line.operandEnd, line.mnemonicSpan.end);
  const upToFault = cursor.text.slice(0, end) + /^[\x80-\xbf]*/.exec(cursor.text.slice(end))![0];
  const start = details.start ?? 0;
  const strange = strangeCharacter(upToFault);
  const inString = strange !== undefined && start > strange.start! &&
    /^\s*["/']/.test(cursor.text.slice(line.operandStart, strange.start));
  if (!strange || inString) return details;
  // The text that the first line would quote may start in the middle of the character.
  const isCut = /^\(?[\x80-\xbf]/.test(details.suffix ?? "");
  return { ...details, ...strange, isExplained: true, ...isCut ? { suffix: undefined } : {} };
}
