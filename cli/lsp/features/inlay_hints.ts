import { offsetOf } from "../../../lib/asm/value/section.ts";
import { CYCLES_DETAIL } from "../../../lib/asm/source/pragmas.ts";
import type { LineRecord } from "../../../lib/asm/model/program.ts";
import { cycleText } from "../../../lib/asm/reports/timing.ts";
import { spanAt } from "../../../lib/asm/source/frame.ts";
import type { Analysis } from "../project/analysis.ts";
import type { FileId } from "../project/files.ts";
import type { InlayHint, Range } from "../protocol.ts";
import { hexValue, LineFacts } from "./line_facts.ts";

/** The longest instruction has five. */
const MOST_BYTES = 6;

function labelFor(analysis: Analysis, record: LineRecord): string {
  const { role, shows, section, pragmas } = record;
  if (role !== "plain" && role !== "call") return "";
  const facts = new LineFacts(analysis, record);
  if (shows === undefined && facts.size === 0) return "";
  const value = offsetOf(analysis.program, record.value, section);
  if (value === undefined) return "";
  if (shows === "value" || shows === "page") return `= ${hexValue(value)}`;
  if (shows === "offset") return `+${value}`;
  if (!facts.isSound) return hexValue(value);
  const cycles = facts.cycles();
  const time = cycles && cycleText(cycles, pragmas & ~CYCLES_DETAIL);
  return [hexValue(value), facts.bytes(MOST_BYTES), time].filter(Boolean).join("  ");
}

/** At the end of each line, so that the columns of the source stay as they are. */
export function inlayHints(analysis: Analysis, file: FileId, { start, end }: Range): InlayHint[] {
  return analysis.recordsOf(file).slice(start.line, end.line + 1).flatMap((record) => {
    const label = record && labelFor(analysis, record);
    if (!record || !label) return [];
    const position = { line: record.index, character: spanAt(record).text.length };
    return [{ position, label, paddingLeft: true }];
  });
}
