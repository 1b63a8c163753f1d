// Operands that are made of the names of registers or flags.
import type { Instruction } from "../../../cpu/instructions.ts";
import {
  BIT_REGISTERS,
  FLAG_LETTERS,
  LAST_POINTER_REGISTER,
  PAIR_REGISTERS_6309,
  PAIR_REGISTERS_6809,
  STACK_REGISTERS,
} from "../../../cpu/registers.ts";
import { LineError } from "../../model/problems.ts";
import type { Body } from "../../model/statement.ts";
import { COMMA, LESS, MINUS, PLUS, SEMICOLON } from "../../source/characters.ts";
import type { Syntax } from "../syntax.ts";
import type { Abilities } from "./abilities.ts";

/** The steps of TFM's source and target, in the order of its opcodes. */
const BLOCK_MOVES = ["++", "--", "+ ", " +"];
const ZERO_REGISTER = 12;

function fixed(instruction: Instruction, postbyte: number, opcode = instruction.opcode): Body {
  return { kind: "fixed", instruction, opcode, mask: undefined, postbyte };
}

function atListEnd({ cursor }: Syntax): boolean {
  return cursor.atWordEnd() || (cursor.freeSpacing && cursor.peek() === SEMICOLON);
}

function readPairRegister(context: Syntax): number {
  const { cursor } = context;
  const start = cursor.at;
  const code = cursor.register(context.is6809 ? PAIR_REGISTERS_6809 : PAIR_REGISTERS_6309);
  if (code >= 0) return code;
  const only6309 = cursor.register(PAIR_REGISTERS_6309) >= 0;
  const help = only6309 ? "only the 6309 has this register" : "a register should be here";
  throw context.errorHere("bad-operand", { start, end: start + 1, help });
}

export function parsePair(context: Syntax, instruction: Instruction): Body {
  const source = readPairRegister(context);
  context.expectComma();
  return fixed(instruction, source << 4 | readPairRegister(context));
}

export function parseStackList(context: Syntax, instruction: Instruction): Body {
  const { cursor } = context;
  const own = instruction.mnemonic[3];
  let mask = 0;
  while (!atListEnd(context)) {
    const start = cursor.at;
    const bits = cursor.register(STACK_REGISTERS);
    const isOwn = bits === 0x40 && cursor.text[start].toLowerCase() === own;
    if (bits < 0 || isOwn) {
      cursor.at = start;
      const help = isOwn
        ? "a stack cannot hold its own pointer"
        : `the list may have CC, A, B, D, DP, X, Y, ${own === "s" ? "U" : "S"} and PC`;
      const suffix = `'${isOwn ? cursor.text[start] : cursor.text.slice(start)}'`;
      throw context.errorHere("bad-register", { suffix, help });
    }
    mask |= bits;
    cursor.skipGap();
    if (!atListEnd(context)) context.expectComma();
  }
  if (mask === 0) throw new LineError("bad-operand", { help: "a list of registers should follow" });
  return fixed(instruction, mask);
}

export function parseFlags(context: Syntax, instruction: Instruction): Body {
  const { cursor } = context;
  let mask = 0;
  do {
    const bit = FLAG_LETTERS.indexOf(String.fromCharCode(cursor.peek() | 32));
    if (bit < 0) {
      const help = "write # and a mask, or flags from E, F, H, I, N, Z, V and C";
      throw context.errorHere("bad-operand", { help });
    }
    mask |= 1 << bit;
    cursor.at++;
    cursor.skipGap();
    cursor.takeToken(COMMA);
  } while (!atListEnd(context));
  // ORCC sets the flags that it names. ANDCC and CWAI clear them.
  return fixed(instruction, instruction.mnemonic === "orcc" ? mask : ~mask & 0xff);
}

function readPointer(context: Syntax, zeroAllowed: boolean): number {
  const start = context.cursor.at;
  const code = readPairRegister(context);
  if (code <= LAST_POINTER_REGISTER || (zeroAllowed && code === ZERO_REGISTER)) return code;
  const end = context.cursor.at;
  const suffix = `'${context.cursor.text.slice(start, end).toUpperCase()}'`;
  throw new LineError("bad-register", { start, end, suffix, help: "use D, X, Y, U or S" });
}

function readStep({ cursor }: Syntax): string {
  cursor.skipGap();
  return cursor.take(PLUS) ? "+" : cursor.take(MINUS) ? "-" : " ";
}

export function parseBlockMove(context: Syntax, instruction: Instruction): Body {
  const isAlias = instruction.syntax === "block-alias";
  const source = readPointer(context, isAlias);
  const sourceStep = isAlias ? "" : readStep(context);
  context.expectComma();
  const postbyte = source << 4 | readPointer(context, isAlias);
  if (isAlias) return fixed(instruction, postbyte);
  const move = BLOCK_MOVES.indexOf(sourceStep + readStep(context));
  if (move >= 0) return fixed(instruction, postbyte, instruction.opcode + move);
  throw new LineError("bad-block-move", {
    help: "the forms are r+,r+ and r-,r- and r+,r and r,r+",
  });
}

export function parseBit(context: Abilities, instruction: Instruction): Body {
  const register = context.cursor.register(BIT_REGISTERS);
  if (register < 0) throw context.errorHere("bad-register", { help: "use CC, A or B" });
  context.expectComma();
  const sourceBit = context.expression("bad-operand");
  context.expectComma();
  const targetBit = context.expression("bad-operand");
  context.expectComma();
  context.cursor.take(LESS);
  const value = context.expression("bad-operand");
  const { directPage } = context.layout;
  return { kind: "bit", instruction, register, sourceBit, targetBit, value, directPage };
}
