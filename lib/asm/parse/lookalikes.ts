// Text copied from a web page or a word processor holds characters that only look like ASCII.
import { decodeUtf8 } from "../../files/text.ts";
import type { Details } from "../model/problems.ts";

/** In UTF-8 and in Windows-1252: the bytes, what they are, and what was meant. */
const LOOKALIKES: readonly (readonly [RegExp, RegExp, string, string])[] = [
  [/\xc2\xa0|\xe2\x80[\x82-\x8a\xaf]/, /\xa0/, "a no-break or other special space", " "],
  [/\xe2\x80[\x98\x99]/, /[\x91\x92]/, "a curly quote", "'"],
  [/\xe2\x80[\x9c\x9d]/, /[\x93\x94]/, "a curly quote", '"'],
  [/\xe2\x80[\x90-\x94]|\xe2\x88\x92/, /[\x96\x97]/, "a typographic dash", "-"],
  [/\xe2\x80\x8b|\xef\xbb\xbf/, /(?!)/, "an invisible character", ""],
];

/** The first such character in a byte string, as the details of a message. */
export function strangeCharacter(text: string): Details | undefined {
  const isUtf8 = decodeUtf8(text) !== text;
  let first: Details | undefined;
  for (const [utf8, windows, what, replacement] of LOOKALIKES) {
    const match = (isUtf8 ? utf8 : windows).exec(text);
    if (!match || match.index >= (first?.start ?? Infinity)) continue;
    const span = { start: match.index, end: match.index + match[0].length };
    const cure = replacement === " " ? "an ordinary space" : `a plain ${replacement}`;
    const help = `this is ${what}; ${replacement ? `type ${cure} instead` : "delete it"}`;
    first = { ...span, help, fix: { ...span, replacement } };
  }
  return first;
}
