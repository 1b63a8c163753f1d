import type { Layout } from "../../layout/layout.ts";
import { LineError } from "../../model/problems.ts";
import type { Conditions } from "../../read/conditions.ts";
import type { InputStack } from "../../read/input_stack.ts";
import type { Macros } from "../../read/macros.ts";
import { spanAt } from "../../source/frame.ts";
import { ASM09 } from "../../source/pragmas.ts";
import type { Names } from "../names.ts";
import type { Syntax } from "../syntax.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

interface Abilities extends Syntax {
  readonly conditions: Pick<Conditions, "skipMacro" | "abandon">;
  readonly input: Pick<InputStack, "exitMacro">;
  readonly layout: Pick<Layout, "here">;
  readonly macros: Pick<Macros, "find" | "begin" | "discard" | "end">;
  readonly names: Pick<Names, "labelAs" | "startScope">;
}

function startDefinition(context: Abilities): void {
  const { line, cursor, macros } = context;
  line.setRole("definition");
  const name = line.takeLabel();
  // If the name is refused or misplaced, a body still follows.
  if (name !== undefined || !cursor.atWordEnd() || context.settings.analyze) {
    macros.discard(name ?? "", line.site());
  }
  if (name === undefined || name === "!") {
    const help = "the name goes before MACRO, in column one";
    throw new LineError("missing-macro-name", { ...line.mnemonicSpan, help });
  }
  const earlier = macros.find(name.toLowerCase());
  if (earlier) {
    const notes = [{ message: "first defined", span: spanAt(earlier.place) }];
    throw new LineError("duplicate-macro", { ...line.labelSpan, notes });
  }
  const folded = cursor.rest().toLowerCase() === "noexpand";
  macros.begin(name, line.site(), folded);
}

function exitMacro(context: Abilities): void {
  ignoreOperand(context);
  context.conditions.abandon(context.input.exitMacro());
}

export const MACRO_DIRECTIVES: readonly Directive<Abilities>[] = [
  {
    names: "macro macr",
    run: startDefinition,
    skip: ({ conditions }) => conditions.skipMacro(true),
  },
  {
    names: "endm",
    endsMacro: true,
    run(context): void {
      context.line.setRole("definition");
      if (!context.macros.end()) throw new LineError("stray-endm", context.line.mnemonicSpan);
      ignoreOperand(context);
      context.names.labelAs(context.layout.here);
      context.names.startScope();
    },
    skip: ({ conditions }) => conditions.skipMacro(false),
  },
  { names: "exit exitm", pragma: ASM09, run: exitMacro },
];
