// Where the rules for likely mistakes start. Each test here is made for every line, so it is cheap.
import type { Instruction } from "../../../cpu/instructions.ts";
import { BASE_PC } from "../../../cpu/registers.ts";
import type { MacroDefinition } from "../../model/program.ts";
import type { Body, DataBody } from "../../model/statement.ts";
import {
  DOLLAR,
  isDigit,
  isLetter,
  LESS,
  MINUS,
  OPEN_PAREN,
  QUOTE,
  SEMICOLON,
  ZERO,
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

const NINE = ZERO + 9;
const LOWER_B = 98;

function checkData(context: Abilities, body: DataBody): void {
  if (body.text !== "") checkString(context, body);
  else if (body.width === 1 && context.cursor.text.includes('"')) checkQuotes(context);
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
  const syntax = instruction?.syntax;
  let isList = syntax === "stack";
  if (body) {
    if (context.layout.section?.bss) checkUnstored(context, body);
    // Bodies have many shapes, which makes it slow to ask for the kind more than once.
    switch (body.kind) {
      case "indexed":
        if (body.base === BASE_PC) checkProgramCounter(context);
        break;
      case "data":
        checkData(context, body);
        isList = true;
        break;
      case "fixed":
        if (syntax === "pair" && context.is6809) checkPair(context, body.postbyte!);
    }
  }
  const { operandStart: start, labelStart } = line.fields;
  if (labelStart > 0 && line.label !== undefined) checkIndentedLabel(context);
  if (start === text.length) return;
  const first = text.charCodeAt(start);
  if (syntax === "inherent") {
    if (first !== SEMICOLON && !isLetter(first)) checkInherent(context, instruction!);
    return;
  }
  if (first <= NINE) checkOperand(context, instruction, first);
  if (mayGoOn(text, cursor.at, isList)) {
    checkComment(context, instruction, body);
  }
}

/** Checks an operand that starts with a digit or a sign, by the way that it starts or ends. */
function checkOperand(
  context: Abilities,
  instruction: Instruction | undefined,
  first: number,
): void {
  const { cursor: { text, at: end }, line: { operandStart: start } } = context;
  if (end - start < 2) return;
  const second = text.charCodeAt(start + 1);
  const lastButOne = text.charCodeAt(end - 2);
  if (first === OPEN_PAREN && instruction) checkBrackets(context, instruction);
  else if (first === QUOTE && instruction) checkCharacter(context, instruction);
  else if (first === DOLLAR && second === MINUS) checkDollar(context, instruction);
  else if (lastButOne === LESS || text.charCodeAt(end - 3) === LESS) checkShift(context);
  else if (
    (first >= ZERO && (second | 32) === LOWER_B) ||
    ((text.charCodeAt(end - 1) | 32) === LOWER_B && (lastButOne | 1) === ZERO + 1)
  ) checkBackReference(context);
}

/** Checks the call of a macro, whose arguments have been read. */
export function checkCall(context: Abilities, macro: MacroDefinition): void {
  const { cursor, line } = context;
  if (cursor.at === line.operandStart || cursor.text.length > LONGEST_LINE) return;
  checkArguments(context, macro);
  if (mayGoOn(cursor.text, cursor.at, false)) checkComment(context, undefined);
}

export function checkBlank(context: Abilities): void {
  const { frame, index, pragmas } = context.line;
  if (isDigit(frame.text(index).charCodeAt(0)) && allowsLineNumbers(pragmas)) {
    checkLoneNumber(context);
  }
}
