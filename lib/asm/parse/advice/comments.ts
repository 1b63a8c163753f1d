// All that follows a space is a comment. These rules find text there that was meant as code.
import type { Instruction } from "../../../cpu/instructions.ts";
import type { Details } from "../../model/problems.ts";
import type { Body } from "../../model/statement.ts";
import { COMMA, END, isLetter, isSpace, SEMICOLON } from "../../source/characters.ts";
import { findOperation } from "../operations.ts";
import type { Abilities } from "./abilities.ts";
import {
  CLEAR_END,
  isRegister,
  NAME,
  namesIn,
  NUMBER,
  pattern,
  REGISTER,
  TERM,
} from "./patterns.ts";

const COMPARISON = String.raw`==?|!=|<>|[<>]=?|&&|\|\|`;
const OPERATOR = String.raw`(?:<<|>>|${COMPARISON}|[-+*/&|,^%!\\])`;
const MORE_TERMS = `(?: ?${OPERATOR} ?${TERM})*`;
/** `+ 2`, `,x` or `<<4`. Alone, `=` and `*` often start a comment, as in `=10` or `*note`. */
const CONTINUATION =
  String.raw`^ {1,2}(?:(?:<<|>>|[-+*/&|,^%]) ${TERM}|(?:<<|>>|[-+/&|,])${TERM})` +
  `${MORE_TERMS}[-+]{0,2}${CLEAR_END}`;
const REST_OF_CONDITION = String.raw`^\s+(?:${COMPARISON}|[&|])\s*${TERM}${MORE_TERMS}(?![^\s;])`;
const WORD_OPERATOR =
  `^ (and|or|xor|mod|shl|shr|eq|ne|[gl][te]) (${TERM})${MORE_TERMS}${CLEAR_END}`;
const SPELT_OPERATORS: Readonly<Record<string, string>> = {
  and: "&",
  or: "|",
  xor: "^",
  mod: "%",
  shl: "<<",
  shr: ">>",
  eq: "==",
  ne: "<>",
  gt: ">",
  ge: ">=",
  lt: "<",
  le: "<=",
};
const MORE_VALUES = String.raw`^(?: {1,3}${TERM}(?:, ?${TERM})*)+(?=\s*$|\s*;|\s{4}|\t)`;
const REST_OF_LIST = String.raw`^\s+${REGISTER}(?:\s*,\s*${REGISTER})*(?![^\s;])`;
const MORE_REGISTERS = String.raw`^(?: ${REGISTER}(?:, ?${REGISTER})*)+(?=\s*$|\s*;)`;
const MEMORY_OPERAND = String.raw`^(?:#${TERM}|\[?(?:${TERM})?,-{0,2}[xyus]\+{0,2}\]?)${CLEAR_END}`;
const SECOND_STATEMENT = String
  .raw`^\s*([:!\\])\s*(${NAME})(\s+[^\s;:]+)?(?=\s*$|\s*[;:!\\]|\s\s|\t)`;
const STARTS_WITH_OPERATOR = / (?:and|x?or|mod|sh[lr]|eq|ne|[gl][te]) /iy;
const READ_AS_COMMENT = "the rest is read as a comment";

/** Whether the text from the cursor on may be more than a comment. This runs for every line. */
export function mayGoOn({ cursor }: Abilities, isList: boolean): boolean {
  let gap = 1;
  while (isSpace(cursor.peek(gap))) gap++;
  const first = cursor.peek(gap);
  if (!isLetter(first)) return first !== SEMICOLON && first !== END;
  if (cursor.peek(-1) === COMMA) return true;
  if (gap > 1 || isList) return gap === 1;
  STARTS_WITH_OPERATOR.lastIndex = cursor.at;
  return STARTS_WITH_OPERATOR.test(cursor.text);
}

/** Warns that the text after the operand is lost, if all of its names turn out to be symbols. */
function cutShort(context: Abilities, text: string, help: string, joined?: string): void {
  const span = { start: context.cursor.at, end: context.cursor.at + text.length };
  const fix = joined === undefined ? undefined : { ...span, replacement: joined };
  const names = namesIn(joined ?? "").filter((name) => !isRegister(name));
  context.warn("operand-space", {
    ...span,
    help: `${READ_AS_COMMENT}; ${help}`,
    fix,
    holds: (hindsight) => names.every(hindsight.isSymbol),
  });
}

function withoutSpaces(text: string): string {
  return text.replace(/('.)|\s+/g, "$1");
}

function removeSpaces(context: Abilities, text: string): void {
  const help = "remove the spaces, or start the comment with a semicolon";
  cutShort(context, text, help, withoutSpaces(text));
}

function addCommas(context: Abilities, text: string): void {
  cutShort(
    context,
    text,
    "put commas between the items, and no spaces",
    text.replace(/('.)|,?\s+/g, (_, character) => character ?? ","),
  );
}

/** `fcb 1 2 3`. One more item often restates the value in another way, as in `fcb $41 65`. */
function checkValues(context: Abilities, operand: string, rest: string): void {
  const text = pattern(MORE_VALUES).exec(rest)?.[0];
  if (text === undefined) return;
  const notation = (item: string): string =>
    /^[$%']/.exec(item)?.[0] ?? (namesIn(item)[0] ? "a" : "");
  const last = operand.slice(operand.lastIndexOf(",") + 1);
  const items = text.trim().split(/[ ,]+/);
  if (items.some((item) => item === "*" || isRegister(item))) return;
  if (items.length === 1 && (items[0] === last || text[1] === " " || text[1] === "-")) return;
  if (items.length > 2 || items.every((item) => notation(item) === notation(last))) {
    addCommas(context, text);
  }
}

function checkRegisters(context: Abilities, operand: string, rest: string): void {
  const afterComma = operand.endsWith(",");
  const text = pattern(afterComma ? REST_OF_LIST : MORE_REGISTERS).exec(rest)?.[0];
  if (text === undefined) return;
  if (afterComma) return removeSpaces(context, text);
  const listed = operand.toLowerCase().replace(/\bd\b/, "a,b,d").split(",");
  const added = text.toLowerCase().trim().split(/[ ,]+/);
  if (!added.some((register) => listed.includes(register))) addCommas(context, text);
}

/** `lda #1 : rts`. Returns whether it is such a line. */
function checkSecondStatement(context: Abilities, start: number): boolean {
  const match = pattern(SECOND_STATEMENT).exec(context.cursor.text.slice(start));
  if (!match) return false;
  const [text, separator, word, operand] = match;
  const name = word.toLowerCase();
  const operation = findOperation(name, context.line.pragmas);
  if (!operation && !context.macros.find(name)) return false;
  if (operation?.instruction?.syntax !== "inherent" && operation && !operand) return false;
  const end = start + text.indexOf(word);
  context.warn("second-statement", {
    start: start + text.indexOf(separator),
    end: start + text.length,
    help: `all from the ${separator === ":" ? "colon" : separator} on is a comment; ` +
      "put each statement on a line of its own",
    fix: { start: context.cursor.text.slice(0, start).trimEnd().length, end, replacement: "\n\t" },
  });
  return true;
}

/** `fcc "AB" "CD"` and `fcc "AB" ,13`. */
function checkAfterString(context: Abilities, operand: string, rest: string): void {
  const text = pattern(`^ (?:, ?(?:${NUMBER})(?:, ?(?:${NUMBER}))*|,? ?"[^"]+")${CLEAR_END}`).exec(
    rest,
  )?.[0];
  if (
    text === undefined || operand.toLowerCase().includes(text.replace(/^\W+|"$/g, "").toLowerCase())
  ) return;
  if (text.includes('"') && operand[0] !== '"') return;
  cutShort(context, text, "a line has one string, so put the rest in an FCC or FCB of its own");
}

function checkCondition(context: Abilities, rest: string): boolean {
  const text = pattern(REST_OF_CONDITION).exec(rest)?.[0];
  if (text === undefined) return false;
  const joined = withoutSpaces(text).replace(/(?<![=!<>])=(?!=)/g, "==");
  const testsNames = /^if(n?def|pragma|opt)/.test(context.line.fields.mnemonic);
  const end = context.cursor.at + text.length;
  const cure = testsNames
    ? "join names with | or &, and no spaces"
    : `write ${joined} with no space before it`;
  context.warn("operand-space", {
    start: context.cursor.at,
    end,
    help: `${READ_AS_COMMENT}; ${cure}`,
    fix: testsNames ? undefined : { start: context.cursor.at, end, replacement: joined },
  });
  return true;
}

function checkExpression(context: Abilities, operand: string, rest: string): boolean {
  const spelt = pattern(WORD_OPERATOR).exec(rest);
  // In lower case and with a small number, `or 1` is more often prose.
  if (spelt && !isRegister(spelt[2]) && (/[A-Z]/.test(spelt[1]) || !/^(\d+$|')/.test(spelt[2]))) {
    const operator = SPELT_OPERATORS[spelt[1].toLowerCase()];
    const joined = withoutSpaces(spelt[0].replace(spelt[1], operator));
    cutShort(context, spelt[0], `write ${operator} for ${spelt[1]}, with no spaces`, joined);
    return true;
  }
  const steps = /,[xyus]$/i.test(operand) ? /^ \+ ?\+?(?=\s*$|\s*;)/.exec(rest) : null;
  const text = (steps ?? pattern(CONTINUATION).exec(rest))?.[0];
  // Disassemblies note an address after a star, and a comment may quote the operand.
  if (text === undefined || /^ +\* \$[\da-f]{4}$/i.test(text)) return false;
  if (/^ ,[a-z]/i.test(text) && operand.includes(text.trim())) return false;
  removeSpaces(context, text);
  return true;
}

/** Checks what follows an operand. The cursor is at the space that ends it. */
export function checkComment(
  context: Abilities,
  instruction: Instruction | undefined,
  body: Body | void,
): void {
  const { cursor, line } = context;
  const operand = cursor.text.slice(line.operandStart, cursor.at);
  const rest = cursor.text.slice(cursor.at);
  if (checkSecondStatement(context, cursor.at)) return;
  if (body?.kind === "data" && body.values.length === 0) {
    return checkAfterString(context, operand, rest);
  }
  if (/^(els)?if/.test(line.fields.mnemonic) && checkCondition(context, rest)) return;
  if (checkExpression(context, operand, rest)) return;
  if (body?.kind === "data") checkValues(context, operand, rest);
  else if (instruction?.syntax === "stack") checkRegisters(context, operand, rest);
  else if (/(?<!['\\]|#"\S),$/.test(operand) && !/^\s+\*/.test(rest)) {
    const [text] = /^\s+[^\s,;]*(,\s*[^\s,;]+)*/.exec(rest)!;
    const span = { start: cursor.at, end: cursor.at + text.length };
    context.warn("operand-space", {
      ...span,
      help: `${READ_AS_COMMENT}; remove the space after the comma`,
      fix: { ...span, replacement: withoutSpaces(text) },
    });
  }
}

/** Checks the comment of an instruction that has no operand, as in `clra #5` or `lsla 2`. */
export function checkInherent(context: Abilities, { mnemonic }: Instruction): void {
  const { cursor, line: { operandStart: start } } = context;
  if (checkSecondStatement(context, start)) return;
  const rest = cursor.text.slice(start);
  const counts = /^((ls|as|ro)[lr]|inc|dec)[abd]$|^(nop|swi[23]?)$/.test(mnemonic);
  const text = (pattern(MEMORY_OPERAND).exec(rest) ??
    (counts ? pattern(String.raw`^(?:${NUMBER})(?=\s*$|\s*;)`).exec(rest) : null))?.[0];
  // A comment that shows the operand is set further off than an operand would be.
  if (text === undefined || start - context.line.mnemonicSpan.end > 5) return;
  const written = mnemonic.toUpperCase();
  const onMemory = findOperation(mnemonic.slice(0, -1), context.line.pragmas)?.instruction;
  const cure = text.includes(",") && onMemory
    ? `to change memory, write ${onMemory.mnemonic.toUpperCase()}`
    : mnemonic.startsWith("swi")
    ? "put a code that follows it in an FCB"
    : counts
    ? "repeat the instruction instead"
    : "remove it, or put a semicolon before it";
  const names = namesIn(text).filter((name) => !isRegister(name));
  const details: Details = {
    start,
    end: start + text.length,
    suffix: written,
    help: `this is read as a comment; ${cure}`,
    holds: (hindsight) => names.every(hindsight.isSymbol),
  };
  context.warn("ignored-operand", details);
}
