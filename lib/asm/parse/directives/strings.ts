// String variables, and source that comes from a string.
import { splitLines } from "../../../files/text.ts";
import { LineError } from "../../model/problems.ts";
import type { InputStack } from "../../read/input_stack.ts";
import { BACKSLASH, DOUBLE_QUOTE, END, EQUALS } from "../../source/characters.ts";
import type { Cursor } from "../../source/cursor.ts";
import { digitValue } from "../numbers.ts";
import { readEscapeDigits } from "../strings.ts";
import type { Syntax } from "../syntax.ts";
import type { Directive } from "./directive.ts";

interface Abilities extends Syntax {
  readonly input: Pick<InputStack, "expand" | "countCharacters">;
  readonly strings: Map<string, string>;
}

const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  n: "\n",
  r: "\r",
  t: "\t",
  f: "\f",
  e: "\x1b",
};

function readEscape(cursor: Cursor): string {
  const letter = cursor.text.charAt(cursor.at++);
  const isHex = letter === "x" && digitValue(cursor.peek()) < 16 && digitValue(cursor.peek(1)) < 16;
  if (isHex) return String.fromCharCode(readEscapeDigits(cursor, 16, 2));
  return CONTROL_ESCAPES[letter] ?? letter;
}

/** Reads `%(name)` and gives the variable, or else reads one character. */
function readPiece({ cursor, strings }: Abilities): string {
  const close = cursor.text.startsWith("%(", cursor.at) ? cursor.text.indexOf(")", cursor.at) : -1;
  if (close < 0) return cursor.text[cursor.at++];
  const name = cursor.text.slice(cursor.at + 2, close);
  cursor.at = close + 1;
  return strings.get(name) ?? "";
}

/** Reads a string in double quotes, or nothing. */
function readTemplate(context: Abilities): string {
  const { cursor } = context;
  if (cursor.atWordEnd()) return "";
  if (!cursor.take(DOUBLE_QUOTE)) {
    throw context.errorHere("bad-operand", { help: "the string must be in double quotes" });
  }
  let text = "";
  while (cursor.peek() !== END && !cursor.take(DOUBLE_QUOTE)) {
    const piece = cursor.take(BACKSLASH) ? readEscape(cursor) : readPiece(context);
    context.input.countCharacters(piece.length);
    text += piece;
  }
  return text;
}

export const STRING_DIRECTIVES: readonly Directive<Abilities>[] = [
  {
    names: "setstr",
    run(context): void {
      const { cursor } = context;
      // As in LWTOOLS, the name takes in any spaces and, with no =, any comment.
      const [name] = cursor.text.slice(cursor.at).split("=", 1);
      if (cursor.peek() === END) throw new LineError("bad-operand", { help: 'write name="text"' });
      cursor.at += name.length;
      context.strings.set(name, cursor.take(EQUALS) ? readTemplate(context) : "");
    },
  },
  {
    names: "includestr",
    run(context): void {
      const lines = splitLines(readTemplate(context));
      context.endOperand();
      context.input.expand("string", "INCLUDESTR", { lines, fields: undefined });
    },
  },
];
