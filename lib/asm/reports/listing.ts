import { isNamedWarning } from "../../diagnostics/warnings.ts";
import { ByteBuffer } from "../../files/byte_buffer.ts";
import { encodeUtf8 } from "../../files/text.ts";
import type { Assembly } from "../model/assembly.ts";
import type { LineRecord, Program } from "../model/program.ts";
import { onlyReserves } from "../model/statement.ts";
import { type Frame, lineNumber, type Site } from "../source/frame.ts";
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
import { Rows } from "./rows.ts";
import { type Columns, realign } from "./source_columns.ts";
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
const ADDRESS_WIDTH = 5;
const CODE_WIDTH = 22;
const NAME_WIDTH = 17;
const CYCLES_WIDTH = 8;
/** Few rows are longer. */
const USUAL_ROW = 160;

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
function isSilenced(record: LineRecord): boolean {
  const { pragmas, statement } = record;
  if (pragmas & NO_LIST_CODE) return true;
  if (!(pragmas & NO_LIST)) return false;
  return statement ? statement.length === 0 || onlyReserves(statement) : record.length === 0;
}

function isHiddenCondition({ pragmas, role }: LineRecord): boolean {
  return (pragmas & HIDE_CONDITIONS) !== 0 && (role === "condition" || role === "skipped");
}

function isInherent({ statement }: LineRecord): boolean {
  const instruction = statement?.body.kind === "fixed" ? statement.body.instruction : undefined;
  return instruction?.syntax === "inherent" && instruction.extension === undefined;
}

function writeFirstColumn(
  rows: Rows,
  program: Program,
  record: LineRecord,
  hasBytes: boolean,
): void {
  const { statement, section } = record;
  const shows = record.shows ?? (hasBytes || statement?.size ? "address" : undefined);
  const isEmpty = shows === "data-address" && record.label === undefined && !statement?.size;
  if (shows === undefined || isEmpty) return;
  const value = offsetIn(section, program.evaluator.reduce(record.value));
  if (shows === "offset" && Number(value) < 0) return;
  const known = typeof value === "number" ? value & 0xffff : 0xffff;
  if (shows === "value" || shows === "page") {
    rows.padTo(ADDRESS_WIDTH);
    if (shows === "value" && typeof value !== "number") return rows.text("????");
    return rows.digits(known, 16, shows === "page" ? 2 : 4);
  }
  rows.digits(known, 16, 4);
  const body = statement?.body;
  const isLate = body?.kind === "block" && body.fill === undefined && body.late &&
    statement!.size > 0;
  rows.text(shows === "offset" ? "s" : shows === "data-address" || isLate ? "." : " ");
}

/** Writes a listing line by line. The columns are those that other programs read. */
class Lister {
  readonly #warnings: Map<number, string[]>;
  readonly #program: Program;
  /** The bytes that the current line shows. */
  readonly #bytes = new ByteBuffer();
  #frame: Frame | undefined = undefined;
  #fileColumn = "";
  #totalCycles = 0;

  constructor(
    assembly: Assembly,
    private readonly style: ListingStyle,
    private readonly rows: Rows,
  ) {
    this.#program = assembly.program;
    this.#warnings = classicWarnings(assembly);
  }

  writeAll(): void {
    const { lines } = this.#program;
    for (let next = 0; next < lines.length;) {
      const record = lines[next++];
      // A call that is left out stands for nothing, and its lines are listed if they have bytes.
      if (isSilenced(record)) continue;
      if (record.pragmas & CYCLES_CLEAR) this.#totalCycles = 0;
      this.#bytes.length = 0;
      this.#gather(record);
      while (next < lines.length && lines[next].frame.folds > record.frame.folds) {
        this.#gather(lines[next++]);
      }
      if (!isHiddenCondition(record)) this.#writeLine(record);
    }
  }

  /** Takes the bytes of a line, or of one in the NOEXPAND macro that it calls, and its warnings. */
  #gather(record: LineRecord): void {
    const { sequence, statement } = record;
    const { start, length } = statement ?? record;
    if (!statement || !onlyReserves(statement)) this.#bytes.copy(this.#program.code, start, length);
    if (this.#warnings.size === 0) return;
    for (const message of this.#warnings.get(sequence) ?? []) {
      this.rows.text(`Warning: ${message}`);
      this.rows.endRow();
    }
  }

  #writeLine(record: LineRecord): void {
    const { rows, style } = this;
    const { frame, index } = record;
    writeFirstColumn(rows, this.#program, record, this.#bytes.length > 0);
    this.#writeBytes(0);
    rows.padTo(CODE_WIDTH);
    if (style.fileNames) rows.text(this.#nameOf(frame));
    const number = lineNumber(record);
    rows.digits(number, 10, number < 100_000 ? 5 : String(number).length);
    rows.padTo(rows.column + 1);
    this.#writeCycles(record);
    const text = frame.text(index);
    const realigned = style.columns && realign(text, style.columns, !isInherent(record));
    if (realigned === undefined) rows.text(text, style.tabWidth);
    else rows.text(realigned);
    rows.endRow();
    for (let start = BYTES_PER_ROW; start < this.#bytes.length; start += BYTES_PER_ROW) {
      rows.padTo(ADDRESS_WIDTH);
      this.#writeBytes(start);
      rows.endRow();
    }
  }

  #writeBytes(start: number): void {
    const end = Math.min(start + BYTES_PER_ROW, this.#bytes.length);
    for (let at = start; at < end; at++) this.rows.digits(this.#bytes.at(at), 16, 2);
  }

  #nameOf(frame: Frame): string {
    if (frame.name !== this.#frame?.name) {
      this.#fileColumn = ["(", frame.name.slice(-NAME_WIDTH).padStart(NAME_WIDTH), "):"].join("");
    }
    this.#frame = frame;
    return this.#fileColumn;
  }

  #writeCycles({ statement, pragmas }: LineRecord): void {
    const { rows } = this;
    const time = statement && pragmas & (CYCLES | CYCLES_DETAIL | CYCLES_TOTAL)
      ? timeOf(this.#program, statement)
      : undefined;
    let end = rows.column + CYCLES_WIDTH;
    if (time && pragmas & (CYCLES | CYCLES_DETAIL)) {
      this.#totalCycles += time.base + (time.extra ?? 0);
      rows.text(cycleText(time, pragmas));
    }
    rows.padTo(end);
    if (!(pragmas & CYCLES_TOTAL)) return;
    end = rows.column + CYCLES_WIDTH;
    if (time) rows.text(String(this.#totalCycles));
    rows.padTo(end);
  }
}

/** The bytes of a listing, with `appendix` at its end. */
export function writeListing(assembly: Assembly, style: ListingStyle, appendix = ""): Uint8Array {
  const rows = new Rows(USUAL_ROW * assembly.program.lines.length + appendix.length);
  new Lister(assembly, style, rows).writeAll();
  rows.text(appendix);
  return rows.finish();
}

/** The outermost NOEXPAND call that takes a line's warnings, or else the line itself. */
function listedAt(site: Site): Site {
  let listed = site;
  for (let { frame } = site; frame.folds > 0; { frame } = frame.caller!) {
    const call = frame.caller!;
    if (frame.folds > call.frame.folds && !(call.pragmas & (NO_LIST_CODE | NO_LIST))) listed = call;
  }
  return listed;
}

/** The warnings of LWTOOLS as it prints them on success: those of lines that it would list. */
export function writeWarnings({ problems }: Assembly): string {
  return problems.map(({ diagnostic: { severity, code, message }, place }) => {
    if (severity !== "warning" || isNamedWarning(code)) return "";
    const listed = listedAt(place!);
    const hiddenBy = code === "operand-size" ? NO_LIST_CODE : NO_LIST_CODE | NO_LIST;
    if (listed.pragmas & hiddenBy) return "";
    return `Warning (${listed.frame.qualifiedName}:${lineNumber(listed)}): ${
      encodeUtf8(message)
    }\n`;
  }).join("");
}
