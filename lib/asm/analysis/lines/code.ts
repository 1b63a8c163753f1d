// The bytes of lines, and their true cycles.
import { stackCycles } from "../../../cpu/cycles.ts";
import { decode } from "../../../cpu/forms.ts";
import { indexingTime, timeOfCode } from "../../../cpu/timing.ts";
import type { LineRecord, Program } from "../../model/program.ts";
import type { Statement } from "../../model/statement.ts";
import type { Frame } from "../../source/frame.ts";
import { CPU_6809 } from "../../source/pragmas.ts";
import type { Code, FileId, Measure, Processor, Range, Time } from "../answers.ts";
import type { Analysis } from "../programs/analysis.ts";

/** No one reads more in a hover. */
const MOST_BYTES = 32;

function firstBytes(program: Program, statements: readonly Statement[]): Code["bytes"] {
  const bytes: Code["bytes"] = [];
  for (const statement of statements) {
    if (bytes.length === MOST_BYTES) break;
    const fixups = program.fixups.filter((fixup) => fixup.statement === statement);
    program.bytesOf(statement).subarray(0, MOST_BYTES - bytes.length).forEach((byte, at) => {
      const isOpen = fixups.some(({ offset, size }) => at >= offset && at < offset + size);
      bytes.push(isOpen ? undefined : byte);
    });
  }
  return bytes;
}

function processorOf({ pragmas }: Statement | LineRecord): Processor {
  return pragmas & CPU_6809 ? "6809" : "native";
}

function isInstruction({ body }: Statement): boolean {
  return "instruction" in body || body.kind === "system-call";
}

/** What the postbyte of a single instruction adds to its time. */
function postbyteTime(bytes: Uint8Array, native: boolean): number {
  const decoded = decode(bytes, 0, "6309");
  if (decoded?.size !== bytes.length) return 0;
  if (decoded.form.mode === "indexed") return indexingTime(decoded.postbyte, native);
  return decoded.form.instruction.syntax === "stack" ? stackCycles(decoded.literal) : 0;
}

function timeOf(program: Program, statement: Statement, on: Processor): Time | undefined {
  const [bytes, native] = [program.bytesOf(statement), on === "native"];
  const time = timeOfCode(bytes, on === "6809" ? on : "6309", native);
  return time && { ...time, extra: postbyteTime(bytes, native) };
}

function sum(times: readonly Time[]): Time {
  return times.reduce((a, b) => ({
    least: a.least + b.least,
    most: a.most + b.most,
    openEnded: a.openEnded || b.openEnded,
    extra: 0,
  }));
}

function timesOf(program: Program, statements: readonly Statement[]): Code["times"] {
  const instructions = statements.filter(isInstruction);
  const on = (processor: Processor): Time | undefined => {
    const times = instructions.flatMap((each) => timeOf(program, each, processor) ?? []);
    return times.length > 0 && times.length === instructions.length ? sum(times) : undefined;
  };
  const times = { "6809": on("6809"), emulation: on("emulation"), native: on("native") };
  return Object.values(times).some(Boolean) ? times : undefined;
}

/** The statements of the lines, unless an error makes their bytes wrong. */
function soundStatements(analysis: Analysis, records: LineRecord[]): Statement[] | undefined {
  const statements = records.flatMap(({ statement }) => statement ?? []);
  const isSound = !records.some((each) => analysis.hasError(each)) &&
    statements.every(({ start }) => start >= 0);
  return isSound ? statements : undefined;
}

/** The line itself, or all that a macro call gave. */
export function withExpansion(analysis: Analysis, record: LineRecord): LineRecord[] {
  return record.role === "call" ? analysis.expansionOf(record) : [record];
}

export function sizeOf(records: readonly LineRecord[]): number {
  return records.reduce((sum, { statement }) => sum + Math.max(statement?.size ?? 0, 0), 0);
}

/** The code of a line, unless it has none or an error makes it wrong. */
export function codeOf(analysis: Analysis, record: LineRecord): Code | undefined {
  const { program } = analysis;
  const records = withExpansion(analysis, record);
  const [statements, size] = [soundStatements(analysis, records), sizeOf(records)];
  if (!statements || size === 0) return undefined;
  return {
    size,
    length: statements.reduce((sum, { length }) => sum + length, 0),
    bytes: firstBytes(program, statements),
    processor: processorOf(statements.find(isInstruction) ?? record),
    times: timesOf(program, statements),
  };
}

/** The lines of the first reading of a file, with each round, call and include that they give. */
function linesFrom(analysis: Analysis, file: FileId, { start, end }: Range): LineRecord[] {
  const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
  const own = analysis.recordsOf(file).slice(start.line, last + 1).find(Boolean)?.frame;
  const opened = new Set<Frame>();
  const isChosen = (frame: Frame, index: number): boolean =>
    frame === own ? index >= start.line && index <= last : opened.has(frame);
  return analysis.program.lines.filter(({ frame, index }) => {
    if (frame.caller && isChosen(frame.caller.frame, frame.caller.index)) opened.add(frame);
    return isChosen(frame, index);
  });
}

export function measure(analysis: Analysis, file: FileId, range: Range): Measure | undefined {
  const records = linesFrom(analysis, file, range);
  const times = soundStatements(analysis, records)?.filter(isInstruction)
    .flatMap((each) => timeOf(analysis.program, each, processorOf(each)) ?? []);
  return times && { size: sizeOf(records), time: times.length > 0 ? sum(times) : undefined };
}
