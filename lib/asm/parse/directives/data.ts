import { LineError } from "../../model/problems.ts";
import type { DataBody } from "../../model/statement.ts";
import { BACKSLASH, COMMA, END } from "../../source/characters.ts";
import type { Cursor } from "../../source/cursor.ts";
import { C_ESCAPES, MACRO_80C } from "../../source/pragmas.ts";
import type { Value } from "../../value/value.ts";
import { digitValue } from "../numbers.ts";
import type { Syntax } from "../syntax.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

const NO_VALUES: readonly Value[] = [];
const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  t: "\t",
  n: "\n",
  v: "\v",
  f: "\f",
  r: "\r",
};

function readList(context: Syntax): Value[] {
  const values: Value[] = [];
  try {
    do values.push(context.expression("bad-expression")); while (context.cursor.takeToken(COMMA));
  } catch (thrown) {
    const isSyntax = thrown instanceof LineError && thrown.code === "bad-expression";
    if (isSyntax) thrown.details.suffix = `(#${values.length})`;
    throw thrown;
  }
  return values;
}

function list(names: string, width: DataBody["width"], lowByteFirst = false): Directive<Syntax> {
  return {
    names,
    run: (context) => ({ kind: "data", text: "", values: readList(context), width, lowByteFirst }),
  };
}

/** Reads up to `most` digits. */
export function readEscapeDigits(cursor: Cursor, radix: number, most: number): number {
  let value = 0;
  for (let i = 0; i < most && digitValue(cursor.peek()) < radix; i++) {
    value = value * radix + digitValue(cursor.text.charCodeAt(cursor.at++));
  }
  return value;
}

/** Reads what follows a backslash under `cescapes`. */
function readEscape(cursor: Cursor): string {
  if (digitValue(cursor.peek()) < 8) {
    return String.fromCharCode(readEscapeDigits(cursor, 8, 3) & 0xff);
  }
  const letter = cursor.text.charAt(cursor.at++);
  if (letter === "x") return String.fromCharCode(readEscapeDigits(cursor, 16, 2));
  return CONTROL_ESCAPES[letter] ?? letter;
}

/** Reads a string, whose first character is its delimiter. */
function readString(context: Syntax): string {
  const { cursor } = context;
  const start = cursor.at;
  const delimiter = cursor.peek();
  if (delimiter === END) throw new LineError("bad-operand", { help: "a string should follow" });
  let text = "";
  if (context.has(C_ESCAPES)) {
    for (cursor.at++; cursor.peek() !== END && cursor.peek() !== delimiter;) {
      text += cursor.take(BACKSLASH) ? readEscape(cursor) : cursor.text[cursor.at++];
    }
  } else {
    const end = cursor.text.indexOf(cursor.text[start], start + 1);
    text = cursor.text.slice(start + 1, cursor.at = end < 0 ? cursor.text.length : end);
  }
  if (cursor.take(delimiter)) return text;
  const help = `the string starts with ${cursor.text[start]}, and so must end with one`;
  throw new LineError("bad-operand", { start, end: cursor.text.length, help });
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
