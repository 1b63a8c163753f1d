// Directives that end the program, speak to the user, or do nothing.
import type { Context } from "../context.ts";
import { MACRO_80C } from "../../source/pragmas.ts";
import { LineError } from "../../model/problems.ts";
import type { AssemblerFormat } from "../../model/settings.ts";
import { SEMICOLON } from "../../source/characters.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

const WITHOUT_ENTRY: readonly AssemblerFormat[] = ["raw", "rawrel", "hex", "os9", "obj"];

function end(context: Context): void {
  const { cursor, input, settings } = context;
  if (context.has(MACRO_80C) && input.inInclude) return ignoreOperand(context);
  input.ended = true;
  if (
    WITHOUT_ENTRY.includes(settings.format) || cursor.atWordEnd() || cursor.peek() === SEMICOLON
  ) {
    return ignoreOperand(context);
  }
  const value = context.expression("bad-expression");
  context.program.entry = { site: context.line.site(), value };
}

export const CONTROL_DIRECTIVES: readonly Directive[] = [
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
  { names: "nam ttl pag page spc .module .bank", run: ignoreOperand },
];
