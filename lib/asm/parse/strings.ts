// The strings of FCC and its kin.
import { differs, hasLiteralBrace, spellBytes } from "../model/lwtools.ts";
import { LineError } from "../model/problems.ts";
import { BACKSLASH, END } from "../source/characters.ts";
import type { Cursor } from "../source/cursor.ts";
import { C_ESCAPES } from "../source/pragmas.ts";
import { digitValue } from "./numbers.ts";
import type { Syntax } from "./syntax.ts";

const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  t: "\t",
  n: "\n",
  v: "\v",
  f: "\f",
  r: "\r",
};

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

/** The value that LWTOOLS gives a character after `\x`, whether or not it is a digit. */
function looseDigit(code: number): number {
  const value = code - (code > 0x39 ? 0x37 : 0x30);
  return value > 15 ? value - 32 : value;
}

/** As `readEscape`, with a warning where LWTOOLS does not follow C. */
function readCheckedEscape(context: Syntax, delimiter: number): string {
  const { cursor } = context;
  const start = cursor.at - 1;
  const ours = readEscape(cursor);
  const written = cursor.text.slice(start, cursor.at);
  if (/^\\([0-3abtnvfr\\]|x..|$)/.test(written)) return ours;
  const span = { start, end: cursor.at };
  const codes = (text: string): number[] => Array.from(text, (each) => each.charCodeAt(0));
  const taken = codes(cursor.text.slice(start + 2, start + 4));
  const isHex = written[1] === "x";
  if (isHex && taken.includes(delimiter)) {
    context.warn("extension", { ...span, suffix: "\\x with fewer than two digits" });
    return ours;
  }
  const [theirs, help] = isHex
    ? [[looseDigit(taken[0]) * 16 + looseDigit(taken[1])], "it takes any two characters after \\x"]
    : [codes(`\\${written.slice(2)}`), "it keeps the backslash, and drops the next character"];
  context.warn("differs", {
    ...span,
    ...differs(spellBytes(theirs), spellBytes(codes(ours)), help),
  });
  return ours;
}

/** LWTOOLS takes every brace in a macro for an argument: one with no number is the macro's name. */
function checkBraces(context: Syntax, text: string): void {
  const { frame, index } = context.line;
  if (frame.kind !== "macro" || !hasLiteralBrace({ frame, index })) return;
  const theirs = text.replace(/\{\}?/g, () => frame.name);
  const help = "in a macro, it puts the macro's name in place of a {";
  context.warn("differs", differs(`"${theirs}"`, `"${text}"`, help));
}

/** Reads a string, whose first character is its delimiter. */
export function readString(context: Syntax): string {
  const { cursor } = context;
  const start = cursor.at;
  const delimiter = cursor.peek();
  if (delimiter === END) throw new LineError("bad-operand", { help: "a string should follow" });
  let text = "";
  if (context.has(C_ESCAPES)) {
    for (cursor.at++; cursor.peek() !== END && cursor.peek() !== delimiter;) {
      text += cursor.take(BACKSLASH)
        ? readCheckedEscape(context, delimiter)
        : cursor.text[cursor.at++];
    }
  } else {
    const end = cursor.text.indexOf(cursor.text[start], start + 1);
    text = cursor.text.slice(start + 1, cursor.at = end < 0 ? cursor.text.length : end);
  }
  if (cursor.take(delimiter)) {
    if (context.line.frame.sources && text.includes("{")) checkBraces(context, text);
    return text;
  }
  const help = `the string starts with ${cursor.text[start]}, and so must end with one`;
  throw new LineError("bad-operand", { start, end: cursor.text.length, help });
}
