// All that follows a space is a comment. These rules find text there that was meant as operand.
import type { Instruction } from "../../../cpu/instructions.ts";
import type { Hindsight } from "../../model/problems.ts";
import type { Body } from "../../model/statement.ts";
import { isLetter, SPACE } from "../../source/characters.ts";
import type { Abilities } from "./abilities.ts";
import { matchShape } from "./comment_shapes.ts";
import { checkSecondStatement } from "./ignored.ts";
import { areSymbols, isRegister, namesIn, withoutSpaces } from "./patterns.ts";

/** Operators as other assemblers spell them, each before its sign here. */
const SPELT = " and & or | xor ^ mod % shl << shr >> eq == ne <> gt > ge >= lt < le <= ";
/** Only a comparison, a second statement or the rest of a list may be set far off. */
const GOES_ON =
  /\s+[:!\\=<>&|]|\s{1,3}[^\sa-z;]|(?<=,)\s+[^\s;]| (?:and|x?or|mod|sh[lr]|eq|ne|[gl][te]) /iy;

/** Whether the text from `at` on may be more than a comment. This runs for every line. */
export function mayGoOn(text: string, at: number, isList: boolean): boolean {
  if (at === text.length) return false;
  GOES_ON.lastIndex = at;
  return GOES_ON.test(text) ||
    (isList && text.charCodeAt(at) === SPACE && isLetter(text.charCodeAt(at + 1)));
}

/** Warns that the text after the operand is lost; by default, if its names turn out to be symbols. */
function cutShort(
  context: Abilities,
  text: string,
  cure: string,
  joined?: string,
  holds: (hindsight: Hindsight) => boolean = areSymbols(joined ?? ""),
): true {
  const span = { start: context.cursor.at, end: context.cursor.at + text.length };
  const fix = joined === undefined ? undefined : { ...span, replacement: joined };
  const help = `the rest is read as a comment; ${cure}`;
  context.warn("operand-space", { ...span, help, fix, holds });
  return true;
}

function removeSpaces(context: Abilities, text: string, holds?: (it: Hindsight) => boolean): true {
  const cure = "remove the spaces, or start the comment with a semicolon";
  return cutShort(context, text, cure, withoutSpaces(text), holds);
}

function addCommas(context: Abilities, text: string, holds?: (it: Hindsight) => boolean): void {
  const joined = text.replace(/('.)|,?\s+/g, (_, character) => character ?? ",");
  cutShort(context, text, "put commas between the items, and no spaces", joined, holds);
}

function notationOf(item: string): string {
  return /^[$%']/.exec(item)?.[0] ?? (namesIn(item)[0] ? "name" : "decimal");
}

/** `fcb 1 2 3`. A comment often restates a value, as in `fcb $41 65`, or names a table's entry. */
function checkValues(context: Abilities, operand: string, rest: string, width: number): void {
  const text = matchShape("moreValues", rest)?.[0];
  if (text === undefined) return;
  const last = operand.slice(operand.lastIndexOf(",") + 1);
  const items = text.trim().split(/[ ,]+/);
  if (items.some((item) => item === "*" || isRegister(item))) return;
  const isAlike = items.every((item) => notationOf(item) === notationOf(last));
  if (!isAlike && (items.length < 3 || (operand + text).includes(","))) return;
  if (items.length > 1) return addCommas(context, text);
  if (items[0] === last || text[1] === " " || text[1] === "-") return;
  if (notationOf(last) !== "name") return addCommas(context, text);
  // Two names are a list only if both are labels, and a byte holds none.
  if (width === 1) return;
  const areLabels = ({ isLabel }: Hindsight): boolean => isLabel(last) && isLabel(items[0]);
  addCommas(context, text, areLabels);
}

function checkRegisters(context: Abilities, operand: string, rest: string): void {
  const afterComma = operand.endsWith(",");
  const text = matchShape(afterComma ? "restOfList" : "moreRegisters", rest)?.[0];
  if (text === undefined) return;
  const listed = operand.toLowerCase().replace(/\bd\b/, "a,b,d").split(",");
  const added = text.toLowerCase().trim().split(/[ ,]+/);
  if (afterComma) removeSpaces(context, text);
  else if (!added.some((register) => listed.includes(register))) addCommas(context, text);
}

/** `fcc "AB" "CD"` and `fcc "AB" ,13`, unless the comment only quotes the string. */
function checkAfterString(context: Abilities, operand: string, rest: string): void {
  const text = matchShape("afterString", rest)?.[0];
  if (text === undefined || (text.includes('"') && operand[0] !== '"')) return;
  if (operand.toLowerCase().includes(text.replace(/^\W+|"$/g, "").toLowerCase())) return;
  cutShort(context, text, "a line has one string, so put the rest in an FCC or FCB of its own");
}

function checkCondition(context: Abilities, rest: string): boolean {
  const text = matchShape("restOfCondition", rest)?.[0];
  if (text === undefined) return false;
  if (/^if(n?def|pragma|opt)/.test(context.line.fields.mnemonic)) {
    return cutShort(context, text, "join names with | or &, and no spaces");
  }
  const joined = withoutSpaces(text).replace(/(?<![=!<>])=(?!=)/g, "==");
  const holds = /[=!]=|&&|\|\|/.test(text) ? () => true : undefined;
  return cutShort(context, text, `write ${joined} with no space before it`, joined, holds);
}

/** `if a eq 1` and `lda #FLAGS and $0F`, but not the prose of `andb #7 mod 8` or `bsr x and exit`. */
function checkWordOperator(context: Abilities, operand: string, rest: string): boolean {
  const [text, written, word, term] = matchShape("wordOperator", rest) ?? [];
  if (text === undefined || isRegister(term)) return false;
  const { mnemonic } = context.line.fields;
  const isValue = /^(equ|set|=|f[cd]b|rmb)$/.test(mnemonic) ||
    (/^(ld|add|sub)/.test(mnemonic) && operand[0] === "#");
  const isCode = isValue && !/^(eq|ne|[gl][te])$/i.test(word) &&
    (/^sh/i.test(word) || (namesIn(operand).length > 0 && /^[A-Z]+$|^[$%]/.test(word + term)));
  if (!isCode && !/^(els)?if(eq|ne)?$/.test(mnemonic)) return false;
  const sign = SPELT.split(` ${word.toLowerCase()} `)[1].split(" ")[0];
  const joined = withoutSpaces(text.replace(written, sign));
  return cutShort(context, text, `write ${sign} for ${written}, with no spaces`, joined);
}

function checkExpression(
  context: Abilities,
  operand: string,
  rest: string,
  isList: boolean,
): boolean {
  // After an index register, only a step can follow.
  const isIndexed = /,-*([xyus]|pcr?)[+\]]*$/i.test(operand) && !isList;
  const text = (isIndexed ? /^ \+ ?\+?(?=\s*$|\s*;)/.exec(rest) : matchShape("continuation", rest))
    ?.[0];
  // Disassemblies note an address after a star, and a comment may quote the operand.
  if (text === undefined || /^ +\* \$[\da-f]{4}$/i.test(text)) return false;
  if (/^ ,[a-z]/i.test(text) && operand.includes(text.trim())) return false;
  const restates = text.replace(/^ *[-+] ?/, "#") === operand;
  if (restates && /^(add|sub)/.test(context.line.fields.mnemonic)) return false;
  // Only after a comma is a register's name no prose, as it is in `fcb $2D,$77 -w`.
  const names = namesIn(
    text.replace(/, ?-*[a-z]\w*/gi, (item) => isRegister(item.replace(/\W/g, "")) ? "," : item),
  );
  return removeSpaces(context, text, ({ isSymbol }) => names.every(isSymbol));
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
  const isList = body?.kind === "data" || instruction?.syntax === "stack";
  if (checkWordOperator(context, operand, rest)) return;
  if (checkExpression(context, operand, rest, isList)) return;
  if (body?.kind === "data") checkValues(context, operand, rest, body.width);
  else if (instruction?.syntax === "stack") checkRegisters(context, operand, rest);
  else if (/(?<!['\\]|#"\S),$/.test(operand) && !/^\s+\*/.test(rest)) {
    const [text] = /^\s+[^\s,;]*(,\s*[^\s,;]+)*/.exec(rest)!;
    cutShort(context, text, "remove the space after the comma", withoutSpaces(text), () => true);
  }
}
