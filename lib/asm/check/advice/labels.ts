// What was meant by a label that is missing, malformed or defined twice.
import type { Details } from "../../model/problems.ts";
import { inColumnOne } from "../../parse/advice/column_one.ts";
import { findOperation } from "../../parse/operations.ts";
import { GLOBAL } from "../../value/value.ts";
import { type LineText, lineText } from "./line_text.ts";
import { foreign, foreignComment } from "./mnemonics.ts";
import type { Survey } from "./survey.ts";

/** Advice for the error `bad-symbol`. */
export function explainLabel(line: LineText): Details | undefined {
  const { label, text, site } = line;
  if (label === undefined) return undefined;
  const remark = foreignComment(line);
  if (remark) return remark;
  if (/^([-+]+|)$/.test(label)) {
    return {
      help: "a nameless label is ! in column one; < is the nearest above, and > the nearest below",
    };
  }
  if (label.includes("\\@")) {
    const at = text.indexOf("\\@");
    return {
      help: "a label with @ in it is already new in each call of a macro; drop the backslash",
      fix: { start: at, end: at + 1, replacement: "" },
    };
  }
  if (label.includes(";")) {
    const at = text.indexOf(";");
    return { help: "put a space before the ;", fix: { start: at, end: at, replacement: " " } };
  }
  const meant = /^[!%]./.test(label) ? foreign(lineText(site, ` ${text}`)) : undefined;
  return meant && { help: `indent the line, and ${meant.help}` };
}

/** Advice for the error `duplicate-symbol`. */
export function explainDuplicate(
  { program }: Survey,
  line: LineText,
  given: Details,
): Details | undefined {
  const { label = "", site: { frame, index, pragmas }, mnemonic } = line;
  const first = program.symbols.find(label, GLOBAL);
  if (
    frame.kind === "include" && first?.frame !== frame && first?.frame?.path === frame.path &&
    first.index === index
  ) {
    return {
      help: "this file is included twice; include it once, or put IFNDEF and ENDC around its lines",
    };
  }
  if (/^([;*#]|$)/.test(mnemonic) && findOperation(label.toLowerCase(), pragmas)) {
    return inColumnOne(line.site, line);
  }
  if (given.help === undefined && /^[._]\w+$/.test(label)) {
    return {
      help: `a leading ${label[0]} does not make a label local; write ${
        label.slice(1)
      }@, which lasts up to a blank line`,
    };
  }
}
