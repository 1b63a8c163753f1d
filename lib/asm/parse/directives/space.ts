// Directives that take up room: reservations, runs of equal bytes, and padding.
import type { Layout } from "../../layout/layout.ts";
import { LineError } from "../../model/problems.ts";
import type { Body } from "../../model/statement.ts";
import { COMMA } from "../../source/characters.ts";
import { subtract } from "../../value/value.ts";
import type { Names } from "../names.ts";
import type { Structures } from "../structures.ts";
import type { Syntax } from "../syntax.ts";
import type { Directive } from "./directive.ts";
import { addField } from "./structs.ts";

interface Abilities extends Syntax {
  readonly layout: Pick<Layout, "inDataArea" | "dataAddress" | "uncounted" | "place">;
  readonly names: Pick<Names, "labelAs">;
  readonly structs: Pick<Structures, "open" | "addField">;
}

function reserve(context: Abilities, unit: number): Body | void {
  const { layout, line, structs } = context;
  const count = context.expression("bad-expression");
  if (structs.open) {
    if (typeof count === "number") return addField(context, Math.imul(count, unit));
    const help = "a field's size must be known where it is written";
    throw new LineError("not-constant", { suffix: "at parse time", help });
  }
  const body: Body = {
    kind: "block",
    count,
    unit,
    fill: undefined,
    negative: "negative-reservation",
  };
  // In the os9 format a listing shows the data's address, even outside a module.
  if (line.record) line.record.value = subtract(layout.dataAddress, layout.uncounted);
  if (!layout.inDataArea) return body;
  const start = layout.dataAddress;
  line.show("data-address", start);
  layout.place(body, true);
  context.names.labelAs(start);
}

function reservation(names: string, unit: number): Directive<Abilities> {
  return { names, inStruct: true, run: (context) => reserve(context, unit) };
}

function zeros(names: string, unit: number): Directive<Abilities> {
  return {
    names,
    run(context): Body {
      const count = context.expression("bad-expression");
      return { kind: "block", count, unit, fill: 0, negative: "negative-block" };
    },
  };
}

export const SPACE_DIRECTIVES: readonly Directive<Abilities>[] = [
  reservation("rmb .blkb .ds .rs", 1),
  reservation("rmd rmw", 2),
  reservation("rmq", 4),
  zeros("zmb bsz fzb", 1),
  zeros("zmd", 2),
  zeros("zmq", 4),
  {
    names: "fill",
    run(context): Body {
      const fill = context.expression("bad-operand");
      context.expectComma();
      const count = context.expression("bad-operand");
      return { kind: "block", count, unit: 1, fill, negative: "bad-fill-length" };
    },
  },
  {
    names: "align",
    run(context): Body {
      const boundary = context.expression("bad-operand");
      const fill = context.cursor.takeToken(COMMA) ? context.expression("bad-padding") : 0;
      return { kind: "align", boundary, fill };
    },
  },
];
