// Directives that set addresses and define symbols.
import { hex } from "../../../files/text.ts";
import type { Layout } from "../../layout/layout.ts";
import { differs } from "../../model/lwtools.ts";
import { LineError } from "../../model/problems.ts";
import { OPEN } from "../../model/statement.ts";
import type { Names } from "../names.ts";
import type { Syntax } from "../syntax.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

interface Abilities extends Syntax {
  readonly layout: Pick<
    Layout,
    | "address"
    | "dataAddress"
    | "sizeAboveOrg"
    | "here"
    | "section"
    | "directPage"
    | "org"
    | "reorg"
    | "inPhase"
    | "phase"
    | "takeNewValues"
  >;
  readonly names: Pick<Names, "labelAs" | "defineLabel">;
}

/** A label on a line that moves the address has the new one. */
function labelNewAddress({ layout, line, names }: Abilities): void {
  if (line.label !== undefined && line.label !== "!") line.show("address", layout.address);
  names.labelAs(layout.here);
}

function checkReturn(context: Abilities): void {
  const { dataAddress, sizeAboveOrg } = context.layout;
  if (sizeAboveOrg === 0) return;
  const [theirs, ours] = sizeAboveOrg === OPEN
    ? ["the address of the line above ORG", "the one at ORG"]
    : typeof dataAddress === "number"
    ? [dataAddress - sizeAboveOrg, dataAddress].map((each) => `$${hex(each, 4)}`)
    : [`an address ${sizeAboveOrg} lower`, "the one at ORG"];
  const help = "it goes back to the start of the line above ORG, and so over that line's bytes";
  context.warn("differs", { ...context.line.mnemonicSpan, ...differs(theirs, ours, help) });
}

function assignment(names: string, variable: boolean): Directive<Abilities> {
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
      if (variable) context.layout.takeNewValues();
    },
  };
}

export const ADDRESS_DIRECTIVES: readonly Directive<Abilities>[] = [
  assignment("equ =", false),
  assignment("set", true),
  {
    names: "org",
    run(context): void {
      context.layout.org(context.expression("bad-operand"));
      labelNewAddress(context);
    },
  },
  {
    names: "reorg",
    run(context): void {
      if (!context.layout.reorg()) throw new LineError("stray-reorg", context.line.mnemonicSpan);
      checkReturn(context);
      ignoreOperand(context);
      labelNewAddress(context);
    },
  },
  {
    names: "phase",
    run(context): void {
      const { layout, line } = context;
      if (layout.inPhase) throw new LineError("nested-phase", line.mnemonicSpan);
      const address = context.uncheckedExpression("bad-operand");
      context.checkLater(address, true);
      layout.phase(address);
      context.names.labelAs(layout.here);
    },
  },
  {
    names: "dephase",
    run(context): void {
      const { layout, line } = context;
      if (!layout.inPhase) throw new LineError("stray-dephase", line.mnemonicSpan);
      ignoreOperand(context);
      layout.phase();
      context.names.labelAs(layout.here);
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
