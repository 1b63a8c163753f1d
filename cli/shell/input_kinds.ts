// Tells the files that a build starts from, which a slip must not destroy, from those that it makes.
import { ARCHIVE_MAGIC } from "../../lib/archive/model.ts";
import { PEEK_LENGTH } from "../../lib/files/file_system.ts";
import { decodeTextFile, splitLines } from "../../lib/files/text.ts";
import { OBJECT_MAGIC } from "../../lib/object/encoding.ts";
import { startsWith } from "../../lib/object/fields.ts";

/** The kinds of file that the tools take as input, in the words of a message. */
export type InputKind =
  | "an object file"
  | "an archive"
  | "source code"
  | "a list of symbols"
  | "text";

// deno-lint-ignore no-control-regex
const BINARY = /[\0-\x08\x0e-\x19\x1c-\x1f\xff]/;
/** A line with one of the commonest operations that are not also English, or of a link script. */
const SOURCE_LINE =
  /^([\w.@$]*:?[ \t]+(org|equ|rmb|f[cd]b|fcc|ld[abdxy]|st[ad]|j[sm][rp]|lbsr|rts|nop|pshs)(\s|$)|\s*section \S+( load \w+)?$)/i;
const SOURCE_NAME = /\.(asm|as|s|a09|src|inc|mac|defs?|[ch]|link|lnk|script)$/i;
const DUMPED_SYMBOL = /^\S+ (equ|set) (\$[\da-f]{4,}$|0 ;)/i;
/** A line of a listing, a map, or a program in one of the formats that are text. */
const REPORT_LINE =
  /^([\dA-F?.s ]{22}(\(|\d{5})|Symbol Table:$|(Symbol|Section): |S\d[\dA-F]{8}|([\dA-F]{4})?:[\dA-F,]+$|10 READ A,B$)/m;

export function isSourceName(path: string): boolean {
  return SOURCE_NAME.test(path);
}

/** Whether a file is text that one of the tools wrote, and that none of them reads. */
export function isReport(content: Uint8Array): boolean {
  return REPORT_LINE.test(decodeTextFile(content.subarray(0, PEEK_LENGTH)));
}

/** What a file is, by its first bytes and its name; nothing if it is more likely a result. */
export function inputKindOf(path: string, content: Uint8Array): InputKind | undefined {
  if (startsWith(content, OBJECT_MAGIC)) return "an object file";
  if (startsWith(content, ARCHIVE_MAGIC)) return "an archive";
  const text = decodeTextFile(content.subarray(0, PEEK_LENGTH));
  if (BINARY.test(text) || REPORT_LINE.test(text)) return undefined;
  const lines = splitLines(text);
  // Some builds edit their symbol dumps.
  const dumped = lines.filter((line) => DUMPED_SYMBOL.test(line));
  if (dumped.length * 2 > lines.length) return "a list of symbols";
  if (lines.some((line) => SOURCE_LINE.test(line))) return "source code";
  // A program of a few bytes can read as text.
  return isSourceName(path) && /[\r\n]/.test(text) ? "text" : undefined;
}
