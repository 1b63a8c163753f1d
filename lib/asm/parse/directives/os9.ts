import type { Context } from "../context.ts";
import { LineError } from "../../model/problems.ts";
import { COMMA } from "../../source/characters.ts";
import type { Body } from "../../model/statement.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

function startModule(context: Context): Body {
  const { layout, line, cursor } = context;
  if (layout.dataArea) {
    throw new LineError("nested-module", {
      ...line.mnemonicSpan,
      help: "end the last one with EMOD",
    });
  }
  layout.moveTo(0);
  if (layout.data) layout.data.address = 0;
  line.show("address", 0);
  const start = layout.here;
  const values = [context.expression("bad-operand")];
  while (values.length < 6 && cursor.take(COMMA)) values.push(context.expression("bad-operand"));
  if (values.length !== 4 && values.length !== 6) {
    const help = "write size,name,type,attributes and then perhaps entry,data-size";
    throw new LineError("bad-operand", { help });
  }
  context.labelAs(start);
  layout.place({ kind: "origin" });
  layout.inModule = true;
  return { kind: "module-header", values };
}

export const OS9_DIRECTIVES: readonly Directive[] = [
  { names: "mod", run: startModule },
  {
    names: "emod",
    run(context): void {
      const { layout, line } = context;
      if (!layout.inModule) throw new LineError("stray-emod", line.mnemonicSpan);
      ignoreOperand(context);
      layout.place({ kind: "module-crc" });
      layout.inModule = false;
    },
  },
  {
    names: "os9",
    run(context): Body {
      const { format } = context.settings;
      if (format !== "os9" && format !== "obj") {
        const help = "assemble with --format=os9, or write SWI2 and an FCB";
        throw new LineError("needs-os9-format", {
          ...context.line.mnemonicSpan,
          suffix: "os9",
          help,
        });
      }
      return { kind: "system-call", value: context.expression("bad-operand") };
    },
  },
];
