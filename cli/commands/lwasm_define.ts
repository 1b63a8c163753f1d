// The value of `-D`.
import { evaluateConstant } from "../../lib/asm/parse/constant.ts";
import { readDigits } from "../../lib/asm/parse/numbers.ts";
import { Cursor } from "../../lib/asm/source/cursor.ts";
import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { encodeUtf8 } from "../../lib/files/text.ts";
import { slip } from "../shell/slips.ts";

/** The integer at the start of the text as C reads it, which is all that LWTOOLS takes. */
function leadingInteger(text: string): { value: number; isWhole: boolean } {
  const [lead, sign, prefix] = /^\s*([-+]?)(0x(?=[\da-f]))?/i.exec(text)!;
  const cursor = new Cursor();
  cursor.text = text.slice(lead.length);
  const digits = readDigits(cursor, prefix ? 16 : cursor.text.startsWith("0") ? 8 : 10);
  const isWhole = digits === undefined ? text === "" : cursor.at === cursor.text.length;
  return { value: (sign === "-" ? -1 : 1) * (digits ?? 0) | 0, isWhole };
}

/** A C integer, or else a constant expression, or else what LWTOOLS makes of the text. */
export function defineValue(name: string, text: string): { value: number; warning?: Diagnostic } {
  const { value: classic, isWhole } = leadingInteger(text);
  const value = isWhole ? classic : evaluateConstant(encodeUtf8(text.trim()));
  const given = `-D${name}=${text}`;
  if (value === undefined) {
    const help = "give a number, or an expression without symbols";
    return {
      value: classic,
      warning: slip("define-value", `${given} gives ${name} the value ${classic}`, help),
    };
  }
  if (value === classic) return { value };
  const message = `${given} gives ${value}, where LWTOOLS 4.25 gives ${classic}`;
  return { value, warning: slip("differs", message, `both read -D${name}=${value} alike`) };
}
