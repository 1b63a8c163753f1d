import type { Code, LineSummary } from "../../../lib/asm/analysis/answers.ts";
import type { InlayHint } from "../protocol.ts";
import { hexBytes, hexValue } from "./spelling.ts";

/** The longest instruction has five. */
const MOST_BYTES = 6;

/** In the brackets of a listing: square for the 6809, and round for the 6309. */
function cyclesOf({ processor, times }: Code): string {
  const time = times?.[processor];
  if (!time) return "";
  const { least, most, openEnded } = time;
  const text = openEnded ? `${least}+` : most > least ? `${least}-${most}` : least;
  return processor === "6809" ? `[${text}]` : `(${text})`;
}

function labelOf(summary: LineSummary): string {
  const { kind, value } = summary;
  if (kind !== "address") return kind === "value" ? `= ${hexValue(value)}` : `+${value}`;
  const { code } = summary;
  const parts = code ? [hexBytes(code, MOST_BYTES), cyclesOf(code)] : [];
  return [hexValue(value), ...parts].filter(Boolean).join("  ");
}

/** At the end of its line, so that the columns of the source stay as they are. */
export function inlayHint(summary: LineSummary): InlayHint {
  const label = labelOf(summary) + (summary.rounds > 1 ? `  ×${summary.rounds}` : "");
  return { position: summary.end, label, paddingLeft: true };
}
