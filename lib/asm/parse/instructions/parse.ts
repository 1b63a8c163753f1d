import { type Instruction, LWTOOLS_BYTES, NO_OPCODE } from "../../../cpu/instructions.ts";
import { differs, spellBytes } from "../../model/lwtools.ts";
import { LineError } from "../../model/problems.ts";
import type { Body } from "../../model/statement.ts";
import { HASH, SEMICOLON } from "../../source/characters.ts";
import type { Abilities } from "./abilities.ts";
import { parseBranch } from "./branch.ts";
import { operandKind, parseMemoryOperand } from "./memory_operand.ts";
import {
  parseBit,
  parseBlockMove,
  parseFlags,
  parsePair,
  parseStackList,
} from "./register_operands.ts";

/** Parses what follows a `#`. */
function parseImmediate(context: Abilities, instruction: Instruction): Body {
  if (instruction.opcode === NO_OPCODE) {
    const help = `${instruction.mnemonic.toUpperCase()} needs an address; drop the #`;
    throw new LineError("no-immediate-mode", { help });
  }
  const kind = instruction.width === 1 ? "byte" : operandKind(context, instruction);
  return { kind: "immediate", instruction, value: context.expression("bad-operand", kind) };
}

function parseMasked(context: Abilities, instruction: Instruction): Body {
  context.cursor.take(HASH);
  const mask = context.expression("bad-operand");
  if (!context.cursor.takeToken(SEMICOLON)) context.expectComma();
  return parseMemoryOperand(context, instruction, mask);
}

function checkSequence(context: Abilities, { mnemonic, bytes }: Instruction): void {
  const theirs = LWTOOLS_BYTES[mnemonic];
  if (!theirs) return;
  const help = "its code leaves the register as it was";
  context.warn("differs", differs(spellBytes(theirs), spellBytes(bytes), help));
}

/** Parses the operand of an instruction, from the cursor on. */
export function parseInstruction(context: Abilities, instruction: Instruction): Body {
  const { cursor } = context;
  switch (instruction.syntax) {
    case "inherent":
      if (instruction.mnemonic === "rts") context.layout.lastReturn = context.layout.here;
      if (instruction.extension) checkSequence(context, instruction);
      // All that follows is a comment.
      if (!cursor.freeSpacing) cursor.at = cursor.text.length;
      return {
        kind: "fixed",
        instruction,
        opcode: NO_OPCODE,
        mask: undefined,
        postbyte: undefined,
      };
    case "general":
      if (cursor.take(HASH)) return parseImmediate(context, instruction);
      return parseMemoryOperand(context, instruction, undefined);
    case "indexed":
      return parseMemoryOperand(context, instruction, undefined);
    case "masked":
      return parseMasked(context, instruction);
    case "branch":
      return parseBranch(context, instruction);
    case "immediate":
      if (cursor.take(HASH)) return parseImmediate(context, instruction);
      throw context.errorHere("bad-operand", { help: "the operand must start with #" });
    case "flags":
      return (cursor.take(HASH) ? parseImmediate : parseFlags)(context, instruction);
    case "stack":
      return (cursor.take(HASH) ? parseImmediate : parseStackList)(context, instruction);
    case "pair":
      return parsePair(context, instruction);
    case "bit":
      return parseBit(context, instruction);
    case "block":
    case "block-alias":
      return parseBlockMove(context, instruction);
  }
}
