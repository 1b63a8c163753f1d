// Elsewhere one directive takes both text and numbers. Here FCB has the numbers, and FCC one string.
import type { Details } from "../../model/problems.ts";
import { inCaseOf } from "../../parse/advice/patterns.ts";
import type { LineText } from "./line_text.ts";

const ITEM = String.raw`"[^"]*"|'[^']{2,}'(?=[,\s;]|$)|\/[^\/]*\/|(?:'.'?|[^\s,;"'])+`;

function isString(item: string): boolean {
  return /^["/]|^'[^']{2,}'$/.test(item);
}

/** For a list that `directive` cannot take because of a string in it: the statements that can. */
export function stringInList(line: LineText, directive: string): Details | undefined {
  const [list = ""] =
    new RegExp(String.raw`^(?:${ITEM})(?:,\s*(?:${ITEM}))*(?![^\s;])`).exec(line.rest) ?? [];
  // Between two characters, as in 'a,'b, there is no string.
  const items: string[] = /^('.'?,)+'.'?$/.test(list)
    ? []
    : list.match(new RegExp(ITEM, "g")) ?? [];
  if (!items.some(isString) || (directive === "fcc" && items.length === 1)) return undefined;
  const statements: [mnemonic: string, operand: string][] = [];
  for (const item of items) {
    const last = statements.at(-1);
    if (isString(item)) statements.push(["fcc", item]);
    else if (last?.[0] === "fcb") last[1] += `,${item}`;
    else if (last?.[0] === "fcc" && /^\$?0+$/.test(item)) last[0] = "fcn";
    else statements.push(["fcb", item]);
  }
  const written = statements.map(([mnemonic, operand]) =>
    `${inCaseOf(line.written, mnemonic)} ${operand}`
  );
  return {
    help: `FCB takes numbers, and FCC one string; write ${written.join(" and then ")}`,
    fix: {
      start: line.mnemonicStart,
      end: line.operandStart + list.length,
      replacement: written.join("\n\t"),
    },
  };
}
