import type { Diagnostic, Note, Span } from "../diagnostics/diagnostic.ts";
import * as render from "../diagnostics/render.ts";
import { argument } from "./check.ts";
import { choice, FLAG, integer, listOf, optional, record, TEXT } from "./shapes.ts";

const SPAN = optional(
  record<Span>({ file: TEXT, line: integer(), column: integer(), length: integer(), text: TEXT }),
);
/** All that is printed of it. */
const DIAGNOSTIC = record<Omit<Diagnostic, "fix" | "notes"> & { notes?: Note[] }>({
  severity: choice(["error", "warning"]),
  code: TEXT,
  message: TEXT,
  origin: optional(record<{ name: string; line: number }>({ name: TEXT, line: integer() })),
  span: SPAN,
  notes: optional(listOf(record<Note>({ message: TEXT, span: SPAN }))),
  help: optional(TEXT),
});
const FORMAT = choice(["lwasm", "gcc", "vs", "json"]);
const STYLE = record<render.DiagnosticStyle>({ format: optional(FORMAT), color: optional(FLAG) });

/**
 * A diagnostic as the commands print it: the line that editors parse, then the source with the
 * place marked, the notes and the help. It has no final line end.
 *
 * ```ts
 * import { assemble, formatDiagnostic } from "@lwts/lwts";
 *
 * const { diagnostics } = assemble({ source: " lda #300" });
 * const text = formatDiagnostic(diagnostics[0], { format: "gcc" });
 * if (!text.startsWith("main.asm:1: error: Byte overflow")) throw new Error(text);
 * ```
 */
export function formatDiagnostic(
  diagnostic: Diagnostic,
  style: render.DiagnosticStyle = {},
): string {
  const { notes = [], ...rest } = argument("diagnostic", diagnostic, DIAGNOSTIC);
  // A format's name alone will do, and a number is the index that an array's `map` adds.
  const given = typeof style === "string"
    ? { format: style }
    : typeof style === "number"
    ? {}
    : style;
  const how = argument("style", given, optional(STYLE));
  return render.formatDiagnostic(how?.format === "json" ? diagnostic : { ...rest, notes }, how);
}
