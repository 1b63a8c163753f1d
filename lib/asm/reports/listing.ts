import { isNamedWarning } from "../../diagnostics/warnings.ts";
import { encodeUtf8, hex } from "../../files/text.ts";
import { hexBytes } from "../../formats/text_records.ts";
import type { Assembly } from "../model/assembly.ts";
import type { LineRecord, Program } from "../model/program.ts";
import type { Statement } from "../model/statement.ts";
import { lineNumber, type Place } from "../source/frame.ts";
import {
  CYCLES,
  CYCLES_CLEAR,
  CYCLES_DETAIL,
  CYCLES_TOTAL,
  HIDE_CONDITIONS,
  NO_LIST,
  NO_LIST_CODE,
} from "../source/pragmas.ts";
import { offsetIn } from "../value/section.ts";
import { type Columns, expandTabs, realign } from "./source_columns.ts";
import { cycleText, timeOf } from "./timing.ts";

export interface ListingStyle {
  /** Whether each line names its file. */
  fileNames: boolean;
  /** 0 keeps the tabs. */
  tabWidth: number;
  columns: Columns | undefined;
}

export const DEFAULT_LISTING: Readonly<ListingStyle> = {
  fileNames: true,
  tabWidth: 8,
  columns: undefined,
};

const BYTES_PER_ROW = 8;
const CODE_WIDTH = 22;
const NAME_WIDTH = 17;
const CYCLES_WIDTH = 8;

/** A line of the listing, and the lines of a NOEXPAND macro that it stands for. */
interface ListedLine {
  record: LineRecord;
  folded: LineRecord[];
}

function listedLines({ lines }: Program): ListedLine[] {
  const listed: ListedLine[] = [];
  let call: ListedLine | undefined;
  for (const record of lines) {
    if (record.frame.folded && call) call.folded.push(record);
    else listed.push({ record, folded: [] });
    // A call that is left out stands for nothing, and its lines are listed if they have bytes.
    if (!record.frame.folded) call = isSilenced(record) ? undefined : listed.at(-1);
  }
  return listed;
}

/** The warnings of LWTOOLS, which go into listings, by the sequence of their lines. */
function classicWarnings({ problems }: Assembly): Map<number, string[]> {
  const bySequence = new Map<number, string[]>();
  for (const { sequence, diagnostic: { severity, code, message } } of problems) {
    if (severity !== "warning" || isNamedWarning(code)) continue;
    bySequence.set(sequence, [...bySequence.get(sequence) ?? [], encodeUtf8(message)]);
  }
  return bySequence;
}

/** Whether a line is left out, and its warnings with it. */
function isSilenced({ pragmas, statement }: LineRecord): boolean {
  return (pragmas & NO_LIST_CODE) !== 0 || ((pragmas & NO_LIST) !== 0 && !statement?.length);
}

function isHiddenCondition({ pragmas, role }: LineRecord): boolean {
  return (pragmas & HIDE_CONDITIONS) !== 0 && (role === "condition" || role === "skipped");
}

function isInherent({ statement }: LineRecord): boolean {
  const instruction = statement?.body.kind === "fixed" ? statement.body.instruction : undefined;
  return instruction?.syntax === "inherent" && instruction.extension === undefined;
}

function firstColumn(program: Program, record: LineRecord, hasBytes: boolean): string {
  const { statement, section } = record;
  const shows = record.shows ?? (hasBytes || statement?.size ? "address" : undefined);
  const isEmpty = shows === "data-address" && record.label === undefined && !statement?.size;
  if (shows === undefined || isEmpty) return "";
  const value = offsetIn(section, program.evaluator.reduce(record.value));
  const digits = typeof value === "number" ? hex(value & 0xffff, 4) : "FFFF";
  if (shows === "value") return `     ${typeof value === "number" ? digits : "????"}`;
  if (shows === "page") return `     ${digits.slice(2)}`;
  const body = statement?.body;
  const isLate = body?.kind === "block" && body.fill === undefined && body.late &&
    statement!.size > 0;
  return digits + (shows === "offset" ? "s" : shows === "data-address" || isLate ? "." : " ");
}

/** In a bss section FILL and ALIGN only reserve, while other lines still show their bytes. */
function isUnlisted({ section, body }: Statement): boolean {
  const pads = body.kind === "align" ||
    (body.kind === "block" && body.negative === "bad-fill-length");
  return pads && section?.bss === true;
}

/** The text of a listing, as a byte string. The columns are those that other programs read. */
export function writeListing(assembly: Assembly, style: ListingStyle): string {
  const { program } = assembly;
  const warnings = classicWarnings(assembly);
  const rows: string[] = [];
  let total = 0;
  for (const { record, folded } of listedLines(program)) {
    const { frame, index, pragmas, statement } = record;
    if (pragmas & CYCLES_CLEAR) total = 0;
    if (isSilenced(record)) continue;
    let digits = "";
    for (const each of [record, ...folded]) {
      for (const message of warnings.get(each.sequence) ?? []) rows.push(`Warning: ${message}`);
      if (each.statement && !isUnlisted(each.statement)) {
        digits += hexBytes(program.bytesOf(each.statement));
      }
    }
    if (isHiddenCondition(record)) continue;

    let row = (firstColumn(program, record, digits !== "") + digits.slice(0, 2 * BYTES_PER_ROW))
      .padEnd(CODE_WIDTH);
    if (style.fileNames) row += `(${frame.name.slice(-NAME_WIDTH).padStart(NAME_WIDTH)}):`;
    row += `${String(lineNumber(record)).padStart(5, "0")} `;
    const time = statement && pragmas & (CYCLES | CYCLES_DETAIL | CYCLES_TOTAL)
      ? timeOf(program, statement)
      : undefined;
    const shown = pragmas & (CYCLES | CYCLES_DETAIL) ? time : undefined;
    if (shown) total += shown.base + (shown.extra ?? 0);
    row += (shown ? cycleText(shown, pragmas) : "").padEnd(CYCLES_WIDTH);
    if (pragmas & CYCLES_TOTAL) row += (time ? String(total) : "").padEnd(CYCLES_WIDTH);
    const text = frame.text(index);
    const realigned = style.columns && realign(text, style.columns, !isInherent(record));
    rows.push(row + (realigned ?? expandTabs(text, style.tabWidth)));
    for (let at = 2 * BYTES_PER_ROW; at < digits.length; at += 2 * BYTES_PER_ROW) {
      rows.push(`     ${digits.slice(at, at + 2 * BYTES_PER_ROW)}`);
    }
  }
  return rows.map((row) => `${row}\n`).join("");
}

/** The warnings of LWTOOLS as it prints them on success: those of lines that it would list. */
export function writeWarnings({ problems }: Assembly): string {
  return problems.map(({ diagnostic: { severity, code, message }, place }) => {
    if (severity !== "warning" || isNamedWarning(code)) return "";
    const hiddenBy = code === "operand-size" ? NO_LIST_CODE : NO_LIST_CODE | NO_LIST;
    if (place!.pragmas & hiddenBy) return "";
    let listed: Place = place!;
    while (listed.frame.folded) listed = listed.frame.caller!;
    return `Warning (${listed.frame.qualifiedName}:${lineNumber(listed)}): ${
      encodeUtf8(message)
    }\n`;
  }).join("");
}
