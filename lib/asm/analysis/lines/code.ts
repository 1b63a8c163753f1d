// The bytes and cycles of lines.
import type { Cpu } from "../../../cpu/instructions.ts";
import type { LineRecord, Program } from "../../model/program.ts";
import type { Statement } from "../../model/statement.ts";
import { postbyteOf, timeOf } from "../../reports/timing.ts";
import { CPU_6809 } from "../../source/pragmas.ts";
import type { Code, Time } from "../answers.ts";
import type { Analysis } from "../programs/analysis.ts";
import { runsOn } from "./instruction.ts";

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

function totalTime(program: Program, statements: Statement[], cpu?: Cpu): Time | undefined {
  const times = statements.flatMap((each) => timeOf(program, each, cpu) ?? []);
  if (times.length <= 1) return times[0];
  return {
    base: times.reduce((sum, { base, extra = 0 }) => sum + base + extra, 0),
    extra: undefined,
    varies: times.some(({ varies }) => varies),
  };
}

function timesOf(program: Program, statements: Statement[]): Code["times"] {
  if (!totalTime(program, statements)) return undefined;
  const on = (cpu: Cpu): NonNullable<Code["times"]>[Cpu] => {
    const runs = statements.every((each) => runsOn(each, postbyteOf(program, each), cpu));
    if (!runs) return "not available";
    // The table's 6309 column is for the real instruction, not the 6809's stand-in for it.
    const isStandIn = cpu === "6309" &&
      statements.some(({ body, pragmas }) =>
        "instruction" in body && body.instruction.extension === "6809conv" && pragmas & CPU_6809
      );
    return !isStandIn && totalTime(program, statements, cpu) || "not listed";
  };
  return { "6809": on("6809"), "6309": on("6309") };
}

/** The line itself, or all that a macro call gave. */
export function linesOf(analysis: Analysis, record: LineRecord): LineRecord[] {
  return record.role === "call" ? analysis.expansionOf(record) : [record];
}

export function sizeOf(records: readonly LineRecord[]): number {
  return records.reduce((sum, { statement }) => sum + Math.max(statement?.size ?? 0, 0), 0);
}

/** The code of a line, unless it has none or an error makes it wrong. */
export function codeOf(analysis: Analysis, record: LineRecord): Code | undefined {
  const { program } = analysis;
  const records = linesOf(analysis, record);
  const statements = records.flatMap(({ statement }) => statement ?? []);
  const size = sizeOf(records);
  const isSound = !records.some((each) => analysis.hasError(each)) &&
    statements.every(({ start }) => start >= 0);
  if (!isSound || size === 0) return undefined;
  return {
    size,
    length: statements.reduce((sum, { length }) => sum + length, 0),
    bytes: firstBytes(program, statements),
    cpu: record.pragmas & CPU_6809 ? "6809" : "6309",
    times: timesOf(program, statements),
  };
}
