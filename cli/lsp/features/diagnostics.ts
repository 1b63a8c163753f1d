import type { Problem } from "../../../lib/asm/model/problems.ts";
import { type Place, writtenAt } from "../../../lib/asm/source/frame.ts";
import type { Diagnostic as Message, Span } from "../../../lib/diagnostics/diagnostic.ts";
import { baseName } from "../../../lib/files/paths.ts";
import { encodeUtf8 } from "../../../lib/files/text.ts";
import { originOf, outermostCall } from "../names/origin.ts";
import { type Analysis, rangeOf } from "../project/analysis.ts";
import type { EditorFiles, FileId } from "../project/files.ts";
import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Location,
  Range,
} from "../protocol.ts";
import { withoutCascades } from "./cascades.ts";

/** An editor slows down under more, and no one reads them. */
const MOST_DIAGNOSTICS = 1000;

/** A problem as one file shows it. */
interface Shown {
  diagnostic: Diagnostic;
  fix: Message["fix"];
}

/** A message of the assembler or of the job list, as the protocol has it. */
export function toDiagnostic(files: EditorFiles, message: Message, range?: Range): Diagnostic {
  const { severity, code, span, notes, help } = message;
  const remarks = notes.filter((note) => !note.span).map((note) => note.message);
  return {
    range: range ?? (span ? rangeOf(span) : Range.create(0, 0, 0, 0)),
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "lwts",
    code,
    message: [message.message, ...remarks, ...help ? [`help: ${help}`] : []].join("\n"),
    relatedInformation: notes.flatMap(({ span, message }) =>
      span
        ? [{ location: { uri: files.uriOf(files.idOf(span.file)), range: rangeOf(span) }, message }]
        : []
    ),
  };
}

/** The text at fault, if a file spells it: in a macro, that is its own line or an argument. */
function faultLocation(analysis: Analysis, place: Place, span: Span): Location | undefined {
  const { files } = analysis;
  if (!place.frame.isExpansion) {
    return { uri: files.uriOf(analysis.fileAt(place)), range: rangeOf(span) };
  }
  const [start, end] = [span.column - 1, span.column - 1 + span.length]
    .map((units) => encodeUtf8(span.text.slice(0, units)).length);
  const origin = originOf({ place, start, end });
  return origin && analysis.locate(origin.place, origin.start, origin.end);
}

/** The line of a file whose include or macro call led to a place. */
function lineLeadingTo(analysis: Analysis, place: Place, file: FileId): Place | undefined {
  for (let at: Place | undefined = place; at; at = at.frame.caller) {
    if (!at.frame.isExpansion && analysis.fileAt(at) === file) return at;
  }
  return undefined;
}

function show(analysis: Analysis, file: FileId, problem: Problem): Shown | undefined {
  const { files } = analysis;
  const { place, diagnostic: message } = problem;
  if (!place || !message.span) return { diagnostic: toDiagnostic(files, message), fix: undefined };
  const fault = faultLocation(analysis, place, message.span);
  const written = (): Location => analysis.locate(writtenAt(place));
  const shownAt = (range: Range, related?: Location): Diagnostic => {
    const diagnostic = toDiagnostic(files, message, range);
    const others = diagnostic.relatedInformation!.filter(({ location, message }) =>
      !message.startsWith("in ") || location.uri !== files.uriOf(file) ||
      location.range.start.line !== range.start.line
    );
    const cause = related ? [{ location: related, message: "it arises here" }] : [];
    return { ...diagnostic, relatedInformation: [...cause, ...others] };
  };
  if (fault?.uri === files.uriOf(file)) {
    const isArgument = place.frame.isExpansion &&
      written().range.start.line !== fault.range.start.line;
    return {
      diagnostic: shownAt(fault.range, isArgument ? written() : undefined),
      fix: message.fix,
    };
  }

  // It is in another file, or in text that a macro made: show it on the line that leads there.
  const isCalledHere = analysis.fileAt(outermostCall(place)) === file;
  if (!isCalledHere && message.severity !== "error") return undefined;
  const leading = lineLeadingTo(analysis, place, file);
  if (!leading) return undefined;
  const diagnostic = shownAt(analysis.locate(leading).range, fault ?? written());
  const prefix = isCalledHere ? "" : `${baseName(message.span.file)}:${message.span.line}: `;
  return { diagnostic: { ...diagnostic, message: prefix + diagnostic.message }, fix: undefined };
}

function shownIn(analysis: Analysis, file: FileId): Shown[] {
  const all = new Map<string, Shown>();
  for (const problem of withoutCascades(analysis.problems)) {
    const shown = show(analysis, file, problem);
    if (!shown) continue;
    // A mistake in a macro is met once for each call.
    const { range: { start }, message } = shown.diagnostic;
    const key = `${start.line} ${start.character} ${problem.diagnostic.code} ${message}`;
    if (!all.has(key)) all.set(key, shown);
    if (all.size === MOST_DIAGNOSTICS) break;
  }
  return [...all.values()];
}

export function diagnosticsOf(analysis: Analysis, file: FileId): Diagnostic[] {
  return shownIn(analysis, file).map(({ diagnostic }) => diagnostic);
}

function titleOf(
  { span: { text, column, length }, replacement }: NonNullable<Shown["fix"]>,
): string {
  const old = text.slice(column - 1, column - 1 + length).trim();
  if (old === "") return replacement.trim() === "" ? "Indent it" : `Insert ${replacement}`;
  if (replacement === "") return `Remove ${old}`;
  return `Change ${old} to ${replacement.trim() || "a space"}`;
}

/** The fixes for the problems on these lines. */
export function quickFixes(analysis: Analysis, file: FileId, { start, end }: Range): CodeAction[] {
  return shownIn(analysis, file).flatMap(({ diagnostic, fix }) => {
    const { line } = diagnostic.range.start;
    if (!fix || line < start.line || line > end.line) return [];
    const edit = { range: rangeOf(fix.span), newText: fix.replacement };
    return [{
      title: titleOf(fix),
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: true,
      edit: { changes: { [analysis.files.uriOf(file)]: [edit] } },
    }];
  });
}
