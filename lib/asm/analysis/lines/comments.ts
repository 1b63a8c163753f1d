import { type Place, writtenAt } from "../../source/frame.ts";
import type { Analysis } from "../programs/analysis.ts";
import { type WrittenLine, writtenLine } from "./written.ts";

/** More than this is the heading of a file, and not about one name. */
const MOST_LINES = 20;

export function isComment({ label, mnemonic, commentStart, text }: WrittenLine): boolean {
  return label === undefined && mnemonic === "" && commentStart < text.length;
}

function commentOf({ text, commentStart }: WrittenLine): string {
  return text.slice(commentStart).replace(/^[*;#]+ ?/, "").trimEnd();
}

/** The comment lines just above a definition, and the comment on its own line. */
export function commentAt(analysis: Analysis, definition: Place): string[] {
  const [file, { index }] = [analysis.fileAt(definition), writtenAt(definition)];
  const lines = [commentOf(writtenLine(analysis, file, index))];
  for (let at = index - 1; at >= Math.max(index - MOST_LINES, 0); at--) {
    const line = writtenLine(analysis, file, at);
    if (!isComment(line)) break;
    lines.unshift(commentOf(line));
  }
  return lines.filter((line) => /[\p{L}\d]/u.test(line));
}
