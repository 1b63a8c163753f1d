import type { Instruction } from "../../../cpu/instructions.ts";
import {
  BASE_PC,
  BASE_PCR,
  BASE_W,
  INDEX_REGISTERS,
  INDIRECT,
  OFFSET_REGISTERS_6309,
  OFFSET_REGISTERS_6809,
} from "../../../cpu/registers.ts";
import { LineError } from "../../model/problems.ts";
import type { Body, FixedBody, IndexedBody } from "../../model/statement.ts";
import {
  CLOSE_BRACKET,
  COMMA,
  GREATER,
  isLetter,
  LESS,
  MINUS,
  OPEN_BRACKET,
  PLUS,
  STAR,
  ZERO,
} from "../../source/characters.ts";
import { KEEP_ZERO_OFFSET, MACRO_80C, PC_AS_PCR } from "../../source/pragmas.ts";
import type { Value } from "../../value/value.ts";
import type { OperandKind } from "../expression.ts";
import type { Abilities } from "./abilities.ts";
import { distanceTo } from "./branch.ts";

/** What may follow a star that selects direct mode, as in the syntax of ASxxxx. */
const AFTER_DIRECT_STAR = /[\w.?@*+-]/;
/** A number and nothing else. LWTOOLS checks the range of such an address, and of no other. */
const LITERAL = /^[(+]*[$%&@\d][\da-fA-FxX]*[hHqQoO]?\)*$/;

/** The low bits of the postbyte for `,--r` to `,r++`, by the step plus 2. */
const STEPPING = [0x83, 0x82, 0x84, 0x80, 0x81];
const STEPPING_ON_W = [0xef, undefined, 0x8f, undefined, 0xcf];

/** How the expression of a general operand reads. */
export function operandKind(context: Abilities, instruction: Instruction): OperandKind {
  return instruction.width === 2 && context.has(MACRO_80C) ? "character-pair" : "plain";
}

function readBase(context: Abilities): number {
  const { cursor } = context;
  const base = cursor.register(INDEX_REGISTERS);
  if (base >= 0) return base;
  if (cursor.takeWord("pcr")) return BASE_PCR;
  if (cursor.takeWord("pc")) return context.has(PC_AS_PCR) ? BASE_PCR : BASE_PC;
  if (!context.is6809 && cursor.takeWord("w")) return BASE_W;
  return -1;
}

function baseHelp(context: Abilities): string {
  const wants6309 = context.is6809 && (context.cursor.peek() | 32) === "w".charCodeAt(0);
  return wants6309 ? "only the 6309 has W" : "an index register should be here: X, Y, U or S";
}

function closeBracket(context: Abilities, indirect: boolean): void {
  if (!indirect || context.cursor.take(CLOSE_BRACKET)) return;
  throw context.errorHere("bad-operand", { help: "the closing ] should be here" });
}

function count(context: Abilities, sign: number): number {
  return !context.cursor.takeToken(sign) ? 0 : context.cursor.takeToken(sign) ? 2 : 1;
}

/** The postbyte of `,r` with any increment or decrement, from just after the comma. */
function withoutOffset(context: Abilities, indirect: boolean): number {
  const down = count(context, MINUS);
  const start = context.cursor.at;
  const base = readBase(context);
  if (base < 0 || base === BASE_PC || base === BASE_PCR) {
    context.cursor.at = start;
    const help = base < 0 ? baseHelp(context) : "the program counter needs an offset, such as 0";
    throw context.errorHere("bad-operand", { help });
  }
  context.cursor.skipGap();
  const step = down > 0 ? -down : count(context, PLUS);
  if (Math.abs(step) === 1 && (indirect || base === BASE_W)) {
    const help = `${indirect ? "an indirect operand" : "W"} can only step by two`;
    throw new LineError("bad-operand", { help });
  }
  if (base === BASE_W) return STEPPING_ON_W[step + 2]! + Number(indirect);
  return base | STEPPING[step + 2] | (indirect ? INDIRECT : 0);
}

/** The postbyte of `a,r` and its kin. If the operand is not of that form, nothing is read. */
function withAccumulator(context: Abilities, indirect: boolean): number | undefined {
  const { cursor } = context;
  if (!isLetter(cursor.peek()) || isLetter(cursor.peek(1))) return undefined;
  const start = cursor.at;
  const offset = cursor.register(context.is6809 ? OFFSET_REGISTERS_6809 : OFFSET_REGISTERS_6309);
  cursor.skipGap();
  if (offset < 0 || !cursor.takeToken(COMMA)) {
    cursor.at = start;
    return undefined;
  }
  const base = cursor.register(INDEX_REGISTERS);
  if (base < 0) {
    throw context.errorHere("bad-operand", { help: "an accumulator offset needs X, Y, U or S" });
  }
  cursor.skipGap();
  return 0x80 | base | offset | (indirect ? INDIRECT : 0);
}

/** Reads a prefix that forces a size, and returns the bits of the field, or 0. */
function readPrefix(context: Abilities, indexedOnly: boolean): 0 | 5 | 8 | 16 {
  const { cursor } = context;
  const first = cursor.peek();
  if (first === LESS && cursor.peek(1) === LESS && context.offsetFollows(2)) {
    cursor.at += 2;
    return 5;
  }
  if (first === LESS || first === GREATER) {
    cursor.at++;
    return first === LESS ? 8 : 16;
  }
  if (first !== STAR || indexedOnly) return 0;
  const next = cursor.text.charAt(cursor.at + 1);
  if (!AFTER_DIRECT_STAR.test(next) || context.offsetFollows(1)) return 0;
  if (next === "+" || next === "-") {
    const start = cursor.at;
    context.warn("star-prefix", {
      start,
      end: start + 1,
      help: "for the current address, write (*) or put > before the star",
      fix: { start, end: start + 1, replacement: "(*)" },
    });
  }
  cursor.at++;
  return 8;
}

/** Reads the base register after an offset, and checks that it has a form with that many bits. */
function readBaseFor(context: Abilities, bits: number, indirect: boolean): number {
  const base = readBase(context);
  if (base < 0) throw context.errorHere("bad-register", { help: baseHelp(context) });
  if (bits === 8 && base === BASE_W) throw new LineError("short-offset-from-w");
  if (bits === 5 && (indirect || base >= BASE_W)) {
    const help = "only X, Y, U and S take one, and not in square brackets";
    throw new LineError("bad-5-bit-offset", { help });
  }
  return base;
}

function checkLiteralAddress(context: Abilities, start: number, value: Value): void {
  if (typeof value !== "number" || value <= 0xffff || context.settings.format === "obj") return;
  if (!LITERAL.test(context.cursor.text.slice(start, context.cursor.at).trim())) return;
  throw new LineError("byte-overflow", { help: "an address goes up to $FFFF" });
}

/** Parses a direct, extended or indexed operand. */
export function parseMemoryOperand(
  context: Abilities,
  instruction: Instruction,
  mask: Value | undefined,
): Body {
  const { cursor } = context;
  const indirect = cursor.takeToken(OPEN_BRACKET);
  const postbyte = cursor.takeToken(COMMA)
    ? withoutOffset(context, indirect)
    : withAccumulator(context, indirect);
  if (postbyte !== undefined) {
    closeBracket(context, indirect);
    return {
      kind: "fixed",
      instruction,
      opcode: instruction.indexed,
      mask,
      postbyte,
    } satisfies FixedBody;
  }

  const indexedOnly = indirect || instruction.syntax === "indexed";
  const forced = readPrefix(context, indexedOnly);
  cursor.skipGap();
  const start = cursor.at;
  const value = context.expression("bad-operand", operandKind(context, instruction));
  const end = cursor.at;
  const automatic = forced === 0;
  const hasBase = cursor.takeToken(COMMA);
  if (!hasBase && !indexedOnly) {
    if (automatic) checkLiteralAddress(context, start, value);
    const mode = automatic ? "open" : forced === 8 ? "direct" : "extended";
    const { directPage } = context.layout;
    return { kind: "address", instruction, mask, value, directPage, mode, automatic };
  }
  if (!hasBase && (!indirect || forced === 8)) {
    const help = indirect
      ? "an indirect address always has 16 bits; drop the <"
      : "this instruction needs an index register, as in 1,X or label,PCR";
    throw new LineError("bad-operand", { help });
  }

  const base = hasBase ? readBaseFor(context, forced, indirect) : undefined;
  closeBracket(context, indirect);
  const isBareZero = value === 0 && cursor.text.charCodeAt(start) === ZERO && base !== BASE_W &&
    cursor.text.slice(start, end).trimEnd().length === 1;
  return {
    kind: "indexed",
    instruction,
    mask,
    value: base === BASE_PCR ? distanceTo(context, value) : value,
    base,
    indirect,
    keepsZero: isBareZero || context.has(KEEP_ZERO_OFFSET),
    bits: !hasBase ? 16 : automatic ? "open" : forced,
    automatic,
  } satisfies IndexedBody;
}
