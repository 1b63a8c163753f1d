import type { Layout } from "../../layout/layout.ts";
import { LineError } from "../../model/problems.ts";
import type { Body } from "../../model/statement.ts";
import { COMMA } from "../../source/characters.ts";
import type { Names } from "../names.ts";
import type { Syntax } from "../syntax.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

interface Abilities extends Syntax {
  readonly layout: Pick<
    Layout,
    "here" | "inModule" | "inDataArea" | "rewind" | "startModule" | "endModule"
  >;
  readonly names: Pick<Names, "labelAs">;
}

function startModule(context: Abilities): Body {
  const { layout, line, cursor } = context;
  if (layout.inDataArea) {
    throw new LineError("nested-module", {
      ...line.mnemonicSpan,
      help: "end the last one with EMOD",
    });
  }
  layout.rewind();
  line.show("address", 0);
  const start = layout.here;
  const values = [context.expression("bad-operand")];
  while (values.length < 6 && cursor.take(COMMA)) values.push(context.expression("bad-operand"));
  if (values.length !== 4 && values.length !== 6) {
    const help = "write size,name,type,attributes and then perhaps entry,data-size";
    throw new LineError("bad-operand", { help });
  }
  context.names.labelAs(start);
  layout.startModule();
  return { kind: "module-header", values };
}

export const OS9_DIRECTIVES: readonly Directive<Abilities>[] = [
  { names: "mod", run: startModule },
  {
    names: "emod",
    run(context): void {
      const { layout, line } = context;
      if (!layout.inModule) {
        if (context.settings.format === "os9") throw new LineError("stray-emod", line.mnemonicSpan);
        const suffix = "with no MOD above it, this CRC belongs to no module";
        context.warn("meaningless", { ...line.mnemonicSpan, suffix });
      }
      ignoreOperand(context);
      layout.endModule();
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
