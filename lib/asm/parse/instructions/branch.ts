import type { Instruction } from "../../../cpu/instructions.ts";
import { atLargest } from "../../layout/estimate.ts";
import { LineError } from "../../model/problems.ts";
import type { Body } from "../../model/statement.ts";
import { END, GREATER, HASH, isSpace, LESS } from "../../source/characters.ts";
import { AUTO_BRANCH_LENGTH, QUICK_RTS } from "../../source/pragmas.ts";
import { add, subtract, type Value } from "../../value/value.ts";
import type { Abilities } from "./abilities.ts";

/** How far above a `?rts` LWTOOLS looks for an RTS. */
const RTS_REACH = 128;

/** The distance from the start of the current line to a target that is up to date. */
export function distanceTo(context: Abilities, target: Value): Value {
  return subtract(target, context.evaluator.reduce(context.layout.here));
}

function branchToReturn(context: Abilities, instruction: Instruction): Body {
  const { layout } = context;
  if (layout.lastReturn !== undefined) {
    const value = distanceTo(context, context.evaluator.reduce(layout.lastReturn));
    if ((typeof value === "number" ? value : atLargest(value) ?? -Infinity) >= -RTS_REACH) {
      return { kind: "branch", instruction, value, bits: "open", automatic: true };
    }
  }
  if (instruction.mnemonic.endsWith("bsr")) throw new LineError("no-rts-in-reach");
  layout.lastReturn = add(layout.here, 2);
  // Under autobranchlength LWTOOLS counts only two of the three bytes, and listings show it.
  const miscounted = context.has(AUTO_BRANCH_LENGTH);
  if (miscounted) {
    const help = "that is what LWTOOLS does under autobranchlength; branch to a labelled RTS";
    context.warn("inserted-rts", { help });
  }
  return { kind: "return-unless", instruction, size: miscounted ? 2 : 3 };
}

export function parseBranch(context: Abilities, instruction: Instruction): Body {
  const { cursor } = context;
  let bits: "open" | 8 | 16 = instruction.width === 1 ? 8 : 16;
  if (context.has(AUTO_BRANCH_LENGTH)) {
    // Alone, < and > are branch points.
    const isPrefix = cursor.peek(1) !== END && !isSpace(cursor.peek(1));
    bits = isPrefix && cursor.take(LESS) ? 8 : isPrefix && cursor.take(GREATER) ? 16 : "open";
  }
  cursor.take(HASH);
  if (context.has(QUICK_RTS) && cursor.takeWord("?rts")) {
    return branchToReturn(context, instruction);
  }
  const value = distanceTo(context, context.expression("bad-operand"));
  return { kind: "branch", instruction, value, bits, automatic: bits === "open" };
}
