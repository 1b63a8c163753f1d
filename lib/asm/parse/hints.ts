// What to say about a line that is wrong, or that is accepted but probably not as it was meant.
import { nearestName } from "../../diagnostics/nearest.ts";
import { type Details, LineError, type Problems } from "../model/problems.ts";
import type { Macros } from "../read/macros.ts";
import { pragmaName } from "../source/pragmas.ts";
import { strangeCharacter } from "./lookalikes.ts";
import type { Names } from "./names.ts";
import { findOperation, type Operation, OPERATIONS } from "./operations.ts";
import type { Structures } from "./structures.ts";
import type { Syntax } from "./syntax.ts";

interface Abilities extends Syntax {
  readonly macros: Pick<Macros, "defined">;
  readonly names: Pick<Names, "isDefined">;
  readonly problems: Pick<Problems, "explains">;
  readonly structs: Pick<Structures, "defined">;
}

const NUMBER = String.raw`\$[\da-fA-F]+|0[xX][\da-fA-F]+|[%&@]?\d[\da-fA-F]*[hHoOqQ]?`;
const TERM = String.raw`\(*(?:${NUMBER}|[A-Za-z_][\w.$@?]*|'.'?|\*)\)*`;
/** Disassemblies note an address after a star, which starts a comment as well. */
const ADDRESS_NOTE = /^ \* \$[\da-f]{4}$/i;
/** One space, then operators and terms that go on up to the end, a comment mark or a wide gap. */
const CONTINUATION = new RegExp(
  String.raw`^ (?:[-+*/&|,] ${TERM}|[-+/&|,]${TERM})(?: ?[-+*/&|,] ?${TERM})*(?=\s*$|\s*;|\s\s|\t)`,
);

function inColumnOne({ line }: Abilities): Details | undefined {
  const { label, labelStart } = line.fields;
  const hasColon = label !== undefined &&
    line.frame.text(line.index)[labelStart + label.length] === ":";
  if (label === undefined || hasColon || !findOperation(label.toLowerCase(), line.pragmas)) {
    return undefined;
  }
  return {
    ...line.labelSpan,
    help: `${label} is in column one, where a word is a label; put a space or tab before it`,
    fix: { start: labelStart, end: labelStart, replacement: "\t" },
  };
}

function unavailable(context: Abilities, known: Operation, written: string): LineError {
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

function nearestMnemonic(context: Abilities, written: string): Details | undefined {
  if (!context.problems.explains) return undefined;
  const { macros, structs } = context;
  const builtIn = [...OPERATIONS.keys()].filter((name) =>
    findOperation(name, context.line.pragmas)
  );
  const meant = nearestName(written, [
    ...[...macros.defined.values()].map((macro) => macro.name),
    ...structs.defined.keys(),
    ...(written === written.toUpperCase() ? builtIn.map((name) => name.toUpperCase()) : builtIn),
  ]);
  if (meant === undefined) return undefined;
  return {
    help: `did you mean ${meant}?`,
    fix: { ...context.line.mnemonicSpan, replacement: meant },
  };
}

/** The error for a mnemonic that means nothing here. */
export function unknownMnemonic(context: Abilities, mnemonic: string): LineError {
  const span = context.line.mnemonicSpan;
  const written = context.cursor.text.slice(span.start, span.end);
  const known = OPERATIONS.get(mnemonic);
  if (known) return unavailable(context, known, written);
  const glued = /^([^;#$]+)([;#$])/.exec(mnemonic);
  const hint = glued && OPERATIONS.has(glued[1])
    ? { help: `put a space before the ${glued[2]}` }
    : inColumnOne(context) ?? nearestMnemonic(context, written);
  return new LineError("bad-opcode", { ...span, ...hint });
}

/** The error for text that follows the operand with no space between, or under `newsource`. */
export function trailingText({ cursor }: Abilities): LineError {
  const start = cursor.at;
  const help = cursor.freeSpacing
    ? "under pragma newsource, a comment must start with a semicolon"
    : cursor.text[start] === ";"
    ? "put a space before the comment"
    : "the operand should end here";
  const rest = cursor.text.slice(start);
  cursor.word();
  const suffix = cursor.freeSpacing ? rest : `(${rest})`;
  return new LineError("bad-operand", { suffix, start, end: cursor.at, help });
}

/** The details of an error, or better ones if its cause is a character that only looks right. */
export function explained({ cursor, line }: Abilities, { code, details }: LineError): Details {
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
  return { ...details, ...strange, ...isCut ? { suffix: undefined } : {} };
}

/** Warns of an instruction that stands alone in column one, and so is only a label. */
export function checkLoneLabel(context: Abilities): void {
  const details = inColumnOne(context);
  const operation = details &&
    findOperation(context.line.label!.toLowerCase(), context.line.pragmas);
  // Words such as `end` and `fill` are natural labels, and would need an operand anyway.
  // An immediate operand, though, is taken for a comment.
  const isWhole = operation?.instruction?.syntax === "inherent" ||
    (operation?.instruction && /^#[^\s#]/.test(context.line.fields.mnemonic));
  if (isWhole) context.warn("column-one", details!);
}

/** Warns of a comment that reads like the rest of the operand, as in `lda #1 + 2`. */
export function checkComment(context: Abilities): void {
  const { cursor } = context;
  const match = CONTINUATION.exec(cursor.text.slice(cursor.at));
  if (!match || ADDRESS_NOTE.test(match[0])) return;
  // A comment that quotes the operand, as in `fcc ",pcr" ,pcr`, describes it.
  const operand = cursor.text.slice(context.line.operandStart, cursor.at);
  if (/^ ,[a-z]/i.test(match[0]) && operand.includes(match[0].trim())) return;
  const words = match[0].match(/(?<![\w$%&@'])[A-Za-z_][\w.$@?]*/g) ?? [];
  const isRegister = (word: string): boolean => /^([abdxyus]|cc|dp|pcr?)$/i.test(word);
  if (!words.every((word) => isRegister(word) || context.names.isDefined(word))) return;
  const span = { start: cursor.at, end: cursor.at + match[0].length };
  context.warn("operand-space", {
    ...span,
    help: "the rest is read as a comment; remove the spaces, or start the comment with a semicolon",
    fix: { ...span, replacement: match[0].replaceAll(" ", "") },
  });
}
