import type { Diagnostic, Span } from "./diagnostic.ts";
import { messageNumber } from "./catalogue.ts";
import { isNamedWarning } from "./warnings.ts";

/** How to write a diagnostic out. */
export interface DiagnosticStyle {
  /** The form of the first line, or `json` for one object on one line. Default: `lwasm`. */
  format?: "lwasm" | "gcc" | "vs" | "json";
  /** Whether to use terminal colours. Default: no. */
  color?: boolean;
}

const TAB_WIDTH = 8;
/** Characters shown on each side of the place in a very long line. */
const WINDOW = 100;

type Paint = (sgr: string, text: string) => string;

function headline({ origin, severity, message: words, code }: Diagnostic, format: string): string {
  const name = severity === "warning" && isNamedWarning(code) ? ` [${code}]` : "";
  const message = words.endsWith(name) ? words : words + name;
  if (!origin) return severity === "warning" ? `Warning: ${message}` : message;
  if (format === "gcc") return `${origin.name}:${origin.line}: ${severity}: ${message}`;
  const place = `${origin.name}(${origin.line})`;
  if (format !== "vs") return `${place} : ${severity.toUpperCase()} : ${message}`;
  return `${place}: ${severity} LW${String(messageNumber(code)).padStart(4, "0")}: ${message}`;
}

/** Expands tabs, and keeps control characters of a source from reaching the terminal. */
function printable(text: string, column = 0): string {
  let shown = "";
  for (const character of text) {
    if (character === "\t") shown += " ".repeat(TAB_WIDTH - (column + shown.length) % TAB_WIDTH);
    else shown += /[^ -~\xa0-\uffff]/.test(character) ? "\ufffd" : character;
  }
  return shown;
}

function excerpt(span: Span, gutter: number, paint: Paint, sgr: string): string[] {
  const start = span.column - 1;
  const end = start + Math.min(span.length, WINDOW);
  const before = printable(
    start > WINDOW ? "..." + span.text.slice(start - WINDOW, start) : span.text.slice(0, start),
  );
  const marked = printable(span.text.slice(start, end), before.length);
  const rest = span.text.slice(end, end + WINDOW) + (span.text.length > end + WINDOW ? "..." : "");
  const after = printable(rest, before.length + marked.length);
  const carets = " ".repeat([...before].length) + "^".repeat([...marked].length || 1);
  return [
    `${paint("34", `${String(span.line).padStart(gutter)} |`)} ${before}${marked}${after}`,
    `${paint("34", `${" ".repeat(gutter)} |`)} ${paint(sgr, carets)}`,
  ];
}

/** Quoted source may read as `file(1) : ERROR :`. A colon's lookalike keeps editors from it. */
function unlikeHeadline(line: string): string {
  return line.replace(
    /(\(\d+\)\s*):(?=\s*(?:[A-Z]+\s*:|error|warning))|(:\d+):(?=\s*(?:error|warning))/g,
    "$1$2\u2236",
  );
}

/** Worded so that no editor's pattern for `file:line:` takes it for a second error. */
function placeOf(span: Span): string {
  return `${span.file}, line ${span.line}`;
}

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
export function formatDiagnostic(diagnostic: Diagnostic, style: DiagnosticStyle = {}): string {
  if (style.format === "json") return JSON.stringify(diagnostic);
  const paint: Paint = (sgr, text) => style.color ? `\x1b[${sgr}m${text}\x1b[0m` : text;
  const { span, origin, notes, help, severity } = diagnostic;
  const sgr = severity === "error" ? "1;31" : "1;33";
  const gutter = Math.max(
    4,
    ...[diagnostic, ...notes].map((at) => `${at.span?.line ?? ""}`.length),
  );
  const lines = [paint(sgr, printable(headline(diagnostic, style.format ?? "lwasm")))];
  if (span) {
    if (span.file !== origin?.name || span.line !== origin.line) {
      lines.push(`  at ${printable(placeOf(span))}`);
    }
    lines.push(...excerpt(span, gutter, paint, sgr));
  }
  for (const note of notes) {
    const place = note.span ? ` at ${placeOf(note.span)}` : "";
    lines.push(`  ${paint("1", "note:")} ${printable(note.message + place)}`);
    if (note.span) lines.push(...excerpt(note.span, gutter, paint, "34"));
  }
  if (help) lines.push(`  ${paint("1;36", "help:")} ${printable(help)}`);
  return [lines[0], ...lines.slice(1).map(unlikeHeadline)].join("\n");
}
