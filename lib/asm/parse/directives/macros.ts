import type { Context } from "../context.ts";
import { Macro } from "../../read/macro.ts";
import { ASM09 } from "../../source/pragmas.ts";
import { LineError } from "../../model/problems.ts";
import { type Frame, spanAt } from "../../source/frame.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

function startDefinition(context: Context): void {
  const { line, cursor, program: { macros } } = context;
  line.setRole("definition");
  const name = line.takeLabel();
  // If the name is refused or misplaced, a body still follows, and as code would give more errors.
  if (name !== undefined || !cursor.atWordEnd() || context.settings.analyze) {
    context.macro = new Macro(name ?? "", line.site(), false);
  }
  if (name === undefined || name === "!") {
    const help = "the name goes before MACRO, in column one";
    throw new LineError("missing-macro-name", { ...line.mnemonicSpan, help });
  }
  const key = name.toLowerCase();
  const earlier = macros.get(key);
  if (earlier) {
    const notes = [{ message: "first defined", span: spanAt(earlier.place) }];
    throw new LineError("duplicate-macro", { ...line.labelSpan, notes });
  }
  const folded = cursor.rest().toLowerCase() === "noexpand";
  macros.set(key, context.macro = new Macro(name, line.site(), folded));
}

function exitMacro(context: Context): void {
  ignoreOperand(context);
  const inner: Frame[] = [];
  for (let frame: Frame | undefined = context.line.frame; frame; frame = frame.caller?.frame) {
    inner.push(frame);
    if (frame.kind !== "macro") continue;
    for (const each of inner) each.next = each.lines.length;
    // Their ENDCs will not be read.
    const { conditions } = context;
    while (conditions.length > 0 && inner.includes(conditions.at(-1)!.frame)) conditions.pop();
    return;
  }
}

export const MACRO_DIRECTIVES: readonly Directive[] = [
  {
    names: "macro macr",
    run: startDefinition,
    skip: (context) => void (context.skipsMacro = true),
  },
  {
    names: "endm",
    endsMacro: true,
    run(context): void {
      context.line.setRole("definition");
      if (!context.macro) throw new LineError("stray-endm", context.line.mnemonicSpan);
      ignoreOperand(context);
      context.macro = undefined;
      context.labelAs(context.layout.here);
      context.names.startScope();
    },
    skip: (context) => void (context.skipsMacro = false),
  },
  { names: "exit exitm", pragma: ASM09, run: exitMacro },
];
