// Directives that set addresses and define symbols.
import type { Context } from "../context.ts";
import type { Value } from "../../value/value.ts";
import { Counter } from "../../layout/counter.ts";
import { LineError } from "../../model/problems.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

function moveTo(context: Context, address: Value): void {
  const { layout, line } = context;
  const { dataArea, data } = layout;
  if (data) data.address = address;
  if (!dataArea) {
    layout.moveTo(address);
    layout.place({ kind: "origin" });
  }
  if (line.label !== undefined && line.label !== "!") line.show("address", layout.code.address);
  context.labelAs(layout.here);
}

function assignment(names: string, variable: boolean): Directive {
  return {
    names,
    run(context): void {
      const { line } = context;
      if (line.label === undefined || line.label === "!") {
        const help = "the name goes before it, in column one";
        throw new LineError("missing-symbol", { ...line.mnemonicSpan, help });
      }
      const value = context.uncheckedExpression("bad-operand");
      if (!variable) context.checkLater(value, true);
      line.show("value", value);
      context.names.defineLabel(line.takeLabel()!, value, context.layout.section, variable);
    },
  };
}

export const ADDRESS_DIRECTIVES: readonly Directive[] = [
  assignment("equ =", false),
  assignment("set", true),
  {
    names: "org",
    run(context): void {
      const { layout } = context;
      const address = context.expression("bad-operand");
      layout.beforeOrg = (layout.dataArea ?? layout.code).address;
      moveTo(context, address);
    },
  },
  {
    names: "reorg",
    run(context): void {
      const { beforeOrg } = context.layout;
      if (beforeOrg === undefined) throw new LineError("stray-reorg", context.line.mnemonicSpan);
      ignoreOperand(context);
      moveTo(context, beforeOrg);
    },
  },
  {
    names: "phase",
    run(context): void {
      const { layout, line } = context;
      if (layout.phase) throw new LineError("nested-phase", line.mnemonicSpan);
      const address = context.uncheckedExpression("bad-operand");
      context.checkLater(address, true);
      layout.phase = new Counter(address);
      context.labelAs(layout.here);
    },
  },
  {
    names: "dephase",
    run(context): void {
      const { layout, line } = context;
      if (!layout.phase) throw new LineError("stray-dephase", line.mnemonicSpan);
      ignoreOperand(context);
      layout.phase = undefined;
      context.labelAs(layout.here);
    },
  },
  {
    names: "setdp",
    run(context): void {
      if (context.settings.format === "obj") {
        const help = "force direct mode with < on each operand instead";
        throw new LineError("setdp-in-object", { ...context.line.mnemonicSpan, help });
      }
      const page = context.uncheckedExpression("bad-operand");
      if (typeof page !== "number") {
        throw new LineError("setdp-unresolved", { help: "define its symbols above this line" });
      }
      context.layout.directPage = page & 0xff;
      if (!context.line.record?.label) context.line.show("page", page & 0xff);
    },
  },
];
