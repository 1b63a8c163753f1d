// Where the rules for likely mistakes start. Each test here is made for every line, so it is cheap.
import type { Instruction } from "../../../cpu/instructions.ts";
import { BASE_PC } from "../../../cpu/registers.ts";
import type { MacroDefinition } from "../../model/program.ts";
import type { Body } from "../../model/statement.ts";
import {
  DOLLAR,
  isDigit,
  isLetter,
  isSpace,
  LESS,
  MINUS,
  OPEN_PAREN,
  QUOTE,
  SEMICOLON,
} from "../../source/characters.ts";
import { allowsLineNumbers } from "../../source/pragmas.ts";
import type { Abilities } from "./abilities.ts";
import { checkBackReference, checkLoneNumber } from "./column_one.ts";
import { checkComment, mayGoOn } from "./comments.ts";
import { checkUnstored } from "./directives.ts";
import {
  checkArguments,
  checkBrackets,
  checkCharacter,
  checkDollar,
  checkPair,
  checkProgramCounter,
  checkQuotes,
  checkShift,
  checkString,
} from "./habits.ts";
import { checkIndentedLabel, checkInherent } from "./ignored.ts";
import { LONGEST_LINE } from "./patterns.ts";

const LOWER_B = 98;

function checkBody(context: Abilities, body: Body): void {
  if (context.layout.section?.bss) checkUnstored(context, body);
  if (body.kind === "indexed") {
    if (body.base === BASE_PC) checkProgramCounter(context);
  } else if (body.kind === "data") {
    if (body.text !== "") checkString(context, body);
    else if (body.width === 1 && context.cursor.text.includes('"')) checkQuotes(context);
  } else if (body.kind === "fixed" && body.instruction.syntax === "pair" && context.is6809) {
    checkPair(context, body.postbyte!);
  }
}

/** Checks a statement that has been parsed. The cursor is at the end of its operand. */
export function checkStatement(
  context: Abilities,
  instruction: Instruction | undefined,
  body: Body | void,
): void {
  const { cursor, line } = context;
  const { text } = cursor;
  if (text.length > LONGEST_LINE) return;
  if (body) checkBody(context, body);
  if (line.label !== undefined && line.fields.labelStart > 0) checkIndentedLabel(context);
  if (line.operandStart === text.length) return;
  const first = text.charCodeAt(line.operandStart);
  if (instruction?.syntax === "inherent") {
    if (first !== SEMICOLON && !isLetter(first)) checkInherent(context, instruction);
    return;
  }
  if (first === OPEN_PAREN && instruction) checkBrackets(context, instruction);
  if (first === QUOTE && instruction) checkCharacter(context, instruction);
  if (mayShift(text, cursor.at)) checkShift(context);
  if (first === DOLLAR && text.charCodeAt(line.operandStart + 1) === MINUS) {
    checkDollar(context, instruction);
  }
  if (body && mayReferBack(text, line.operandStart, cursor.at)) {
    checkBackReference(context);
  }
  const isList = body?.kind === "data" || instruction?.syntax === "stack";
  if (isSpace(cursor.peek()) && mayGoOn(context, isList)) checkComment(context, instruction, body);
}

/** Whether the operand ends like `<8`, `<12` or `<-4`. */
function mayShift(text: string, end: number): boolean {
  return text.charCodeAt(end - 2) === LESS || text.charCodeAt(end - 3) === LESS;
}

/** Whether the operand starts with `1b` or ends like it. */
function mayReferBack(text: string, start: number, end: number): boolean {
  return isDigit(text.charCodeAt(start)) && (text.charCodeAt(start + 1) | 32) === LOWER_B ||
    (text.charCodeAt(end - 1) | 32) === LOWER_B && isDigit(text.charCodeAt(end - 2));
}

/** Checks the call of a macro, whose arguments have been read. */
export function checkCall(context: Abilities, macro: MacroDefinition): void {
  const { cursor, line } = context;
  if (cursor.at === line.operandStart || cursor.text.length > LONGEST_LINE) return;
  checkArguments(context, macro);
  if (isSpace(cursor.peek()) && mayGoOn(context, false)) checkComment(context, undefined);
}

export function checkBlank(context: Abilities): void {
  const { frame, index, pragmas } = context.line;
  if (isDigit(frame.text(index).charCodeAt(0)) && allowsLineNumbers(pragmas)) {
    checkLoneNumber(context);
  }
}
