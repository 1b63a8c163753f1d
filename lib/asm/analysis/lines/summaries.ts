import type { LineRecord } from "../../model/program.ts";
import { spanAt } from "../../source/frame.ts";
import { offsetOf } from "../../value/section.ts";
import type { FileId, LineSummary, Range } from "../answers.ts";
import type { Analysis } from "../programs/analysis.ts";
import { codeOf, sizeOf, withExpansion } from "./code.ts";

function summaryOf(analysis: Analysis, record: LineRecord): LineSummary | undefined {
  const { role, shows, section, index } = record;
  if (role !== "plain" && role !== "call") return undefined;
  if (shows === undefined && sizeOf(withExpansion(analysis, record)) === 0) return undefined;
  const value = offsetOf(analysis.program, record.value, section);
  if (value === undefined) return undefined;
  const end = { line: index, character: spanAt(record).text.length };
  const line = { end, value, rounds: analysis.roundsOf(record) };
  if (shows === "value" || shows === "page") return { kind: "value", ...line };
  if (shows === "offset") return { kind: "offset", ...line };
  return { kind: "address", ...line, code: codeOf(analysis, record) };
}

export function summariesOf(
  analysis: Analysis,
  file: FileId,
  { start, end }: Range,
): LineSummary[] {
  return analysis.recordsOf(file).slice(start.line, end.line + 1)
    .flatMap((record) => (record && summaryOf(analysis, record)) ?? []);
}
