import { differs } from "../../model/lwtools.ts";
import { LineError } from "../../model/problems.ts";
import type { DataBody } from "../../model/statement.ts";
import { COMMA } from "../../source/characters.ts";
import { MACRO_80C } from "../../source/pragmas.ts";
import type { Value } from "../../value/value.ts";
import { readString } from "../strings.ts";
import type { Syntax } from "../syntax.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

const NO_VALUES: readonly Value[] = [];
/** LWTOOLS reads no more of a line. */
const LWTOOLS_LINE = 2048;

function checkCut(context: Syntax, count: number): void {
  const kept = context.cursor.text.slice(context.line.operandStart, LWTOOLS_LINE).split(",");
  const help = `it cuts a line after ${LWTOOLS_LINE} characters`;
  context.warn("differs", differs(`${kept.length} values`, String(count), help));
}

function readList(context: Syntax): Value[] {
  const values: Value[] = [];
  try {
    do values.push(context.expression("bad-expression")); while (context.cursor.takeToken(COMMA));
  } catch (thrown) {
    const isSyntax = thrown instanceof LineError && thrown.code === "bad-expression";
    if (isSyntax) thrown.details.suffix = `(#${values.length})`;
    throw thrown;
  }
  if (context.cursor.at > LWTOOLS_LINE) checkCut(context, values.length);
  return values;
}

function list(names: string, width: DataBody["width"], lowByteFirst = false): Directive<Syntax> {
  return {
    names,
    run: (context) => ({ kind: "data", text: "", values: readList(context), width, lowByteFirst }),
  };
}

function bytes(text: string, values: readonly Value[] = NO_VALUES): DataBody {
  return { kind: "data", text, values, width: 1, lowByteFirst: false };
}

function withLastBitSet(text: string): string {
  return text && text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) | 0x80);
}

/** The form of C's `asctime`: `Mon Jan  5 09:07:02 2026`. */
function dateText(date: Date): string {
  const [weekday, day, month, year, time] = date.toUTCString().split(/,? /);
  return `${weekday} ${month} ${String(Number(day)).padStart(2)} ${time} ${year}`;
}

/** The six bytes of an OS-9 time packet. */
function datePacket(date: Date): number[] {
  return [
    date.getUTCFullYear() - 1900 & 0xff,
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    date.getUTCSeconds(),
  ];
}

export const DATA_DIRECTIVES: readonly Directive<Syntax>[] = [
  list("fcb .db .byte", 1),
  list("fdb .dw .word", 2),
  list("fdbs", 2, true),
  list("fqb .quad .4byte", 4),
  {
    names: "fcc .ascii .str",
    run(context): DataBody {
      const text = readString(context);
      const goesOn = context.has(MACRO_80C) && context.cursor.takeToken(COMMA);
      return bytes(text, goesOn ? readList(context) : NO_VALUES);
    },
  },
  { names: "fcn fcz .asciz .strz", run: (context) => bytes(readString(context) + "\0") },
  { names: "fcs .ascis .strs", run: (context) => bytes(withLastBitSet(readString(context))) },
  {
    names: "dts",
    run(context): DataBody {
      ignoreOperand(context);
      return bytes(dateText(context.settings.now()));
    },
  },
  {
    names: "dtb",
    run(context): DataBody {
      ignoreOperand(context);
      return bytes("", datePacket(context.settings.now()));
    },
  },
];
