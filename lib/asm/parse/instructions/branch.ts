import type { Instruction } from "../../../cpu/instructions.ts";
import { differs, spellBytes } from "../../model/lwtools.ts";
import { LineError } from "../../model/problems.ts";
import type { Body, BranchBody } from "../../model/statement.ts";
import { END, GREATER, HASH, isSpace, LESS } from "../../source/characters.ts";
import { AUTO_BRANCH_LENGTH, QUICK_RTS } from "../../source/pragmas.ts";
import { add, subtract, type Value } from "../../value/value.ts";
import type { Abilities } from "./abilities.ts";

/** How far above a `?rts` LWTOOLS looks for an RTS. */
const RTS_REACH = 128;

type Width = BranchBody["bits"];

/** The distance from the start of the current line to a target that is up to date. */
export function distanceTo(context: Abilities, target: Value): Value {
  return subtract(target, context.evaluator.reduce(context.layout.here));
}

/** The distance to the last RTS, if it is to be used. LWTOOLS judges by known load addresses. */
function distanceToReturn(context: Abilities): Value | undefined {
  const { layout, evaluator } = context;
  if (layout.lastReturn === undefined) return undefined;
  const [here, target, loads, targetLoads] = [
    layout.here,
    layout.lastReturn,
    layout.address,
    layout.returnLoadsAt,
  ].map((each) => evaluator.reduce(each));
  const lowest = Math.min(
    typeof targetLoads === "number" ? targetLoads : 0,
    layout.lowestSinceReturn,
  );
  const isFar = typeof loads === "number" && (loads - RTS_REACH | 0) > lowest;
  return isFar ? undefined : subtract(target, here);
}

function branchToReturn(context: Abilities, instruction: Instruction, bits: Width): Body {
  const { layout } = context;
  const value = distanceToReturn(context);
  if (value !== undefined) {
    return { kind: "branch", instruction, value, bits: "open", automatic: true };
  }
  const { mnemonic, opcode, extended } = instruction;
  if (mnemonic.endsWith("bsr")) {
    if (bits === 16) throw new LineError("no-rts-in-reach");
    context.warn("meaningless", { suffix: "with no RTS in reach, this becomes CMPX #$0139" });
  } else if (bits === 16) {
    const long = extended > 0xff ? [extended >> 8, extended, -1, -3] : [extended, -1, -2];
    const [theirs, ours] = [long, [opcode ^ 1, 1, 0x39]].map(spellBytes);
    context.warn("differs", differs(theirs, ours, "it writes a branch into this very instruction"));
  }
  layout.lastReturn = add(layout.here, 2);
  // Under autobranchlength LWTOOLS counts only two of the three bytes, and listings show it.
  const miscounted = bits === "open";
  if (miscounted) {
    const help = "that is what LWTOOLS does under autobranchlength; branch to a labelled RTS";
    context.warn("inserted-rts", { help });
  }
  return { kind: "return-unless", instruction, size: miscounted ? 2 : 3 };
}

export function parseBranch(context: Abilities, instruction: Instruction): Body {
  const { cursor } = context;
  let bits: Width = instruction.width === 1 ? 8 : 16;
  if (context.has(AUTO_BRANCH_LENGTH)) {
    // Alone, < and > are branch points.
    const isPrefix = cursor.peek(1) !== END && !isSpace(cursor.peek(1));
    bits = isPrefix && cursor.take(LESS) ? 8 : isPrefix && cursor.take(GREATER) ? 16 : "open";
  }
  cursor.take(HASH);
  if (context.has(QUICK_RTS) && cursor.takeWord("?rts")) {
    return branchToReturn(context, instruction, bits);
  }
  const value = distanceTo(context, context.expression("bad-operand"));
  return { kind: "branch", instruction, value, bits, automatic: bits === "open" };
}
