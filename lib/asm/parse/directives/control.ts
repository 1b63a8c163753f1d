// Directives that end the program, speak to the user, or do nothing.
import type { Layout } from "../../layout/layout.ts";
import { LineError } from "../../model/problems.ts";
import type { AssemblerFormat } from "../../model/settings.ts";
import type { InputStack } from "../../read/input_stack.ts";
import { SEMICOLON } from "../../source/characters.ts";
import { MACRO_80C } from "../../source/pragmas.ts";
import type { Syntax } from "../syntax.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

interface Abilities extends Syntax {
  readonly input: Pick<InputStack, "inInclude" | "end">;
  readonly layout: Pick<Layout, "entry">;
}

const WITHOUT_ENTRY: readonly AssemblerFormat[] = ["raw", "rawrel", "hex", "os9", "obj"];

function end(context: Abilities): void {
  const { cursor, input, settings } = context;
  if (context.has(MACRO_80C) && input.inInclude) return ignoreOperand(context);
  input.end();
  if (
    WITHOUT_ENTRY.includes(settings.format) || cursor.atWordEnd() || cursor.peek() === SEMICOLON
  ) {
    return ignoreOperand(context);
  }
  const value = context.expression("bad-expression");
  context.layout.entry = { site: context.line.site(), value };
}

export const CONTROL_DIRECTIVES: readonly Directive<Abilities>[] = [
  { names: "end .end", run: end },
  {
    names: "error",
    run({ cursor, line }): void {
      throw new LineError("user-error", {
        start: line.fields.mnemonicStart,
        end: cursor.text.length,
        suffix: cursor.rest(),
      });
    },
  },
  {
    names: "warning msg",
    run(context): void {
      const { cursor, line } = context;
      context.report("user-warning", {
        start: line.fields.mnemonicStart,
        end: cursor.text.length,
        suffix: cursor.rest(),
      });
    },
  },
  { names: "nam ttl pag page spc .module .bank", inStruct: true, run: ignoreOperand },
];
