import type { Diagnostic, Span } from "../../diagnostics/diagnostic.ts";
import { baseName } from "../../files/paths.ts";
import { encodeUtf8 } from "../../files/text.ts";
import type { Problem } from "../model/problems.ts";
import { type Place, writtenAt } from "../source/frame.ts";
import type { FileId, Finding, Location, Range } from "./answers.ts";
import { originOf, outermostCall } from "./names/origin.ts";
import { type Analysis, rangeOf, TOP } from "./programs/analysis.ts";
import type { EditorFiles } from "./programs/files.ts";

type Fix = NonNullable<Diagnostic["fix"]>;

/** An editor slows down under more, and no one reads them. */
const MOST_FINDINGS = 1000;
const LONGEST_WORD = 40;

/** Says what a fix does to the whole words that it touches. */
function titleOf({ span: { text, column, length }, replacement }: Fix): string {
  const [start, end] = [column - 1, column - 1 + length];
  const [head] = /\S*$/.exec(text.slice(0, start).slice(-LONGEST_WORD))!;
  const [tail] = /^\S*/.exec(text.slice(end, end + LONGEST_WORD))!;
  if (replacement.includes("\n") && replacement.trim() === "") return `Move ${tail} to a new line`;
  const [before, after] = [text.slice(start, end), replacement]
    .map((middle) => `${head}${middle}${tail}`.trim().replaceAll("\n", " / ").replace(/\s+/g, " "));
  if (before !== after) return after ? `Change ${before} to ${after}` : `Remove ${before}`;
  return replacement.length > length ? `Indent ${before}` : `Move ${before} to column one`;
}

export function findingOf(files: EditorFiles, diagnostic: Diagnostic): Finding {
  const { severity, code, message, span, notes, help, fix } = diagnostic;
  return {
    severity,
    code,
    range: span ? rangeOf(span) : TOP,
    message,
    remarks: notes.filter((note) => !note.span).map((note) => note.message),
    help,
    related: notes.flatMap(({ span, message }) =>
      span ? { location: { file: files.idOf(span.file), range: rangeOf(span) }, message } : []
    ),
    fix: fix && {
      file: files.idOf(fix.span.file),
      range: rangeOf(fix.span),
      newText: fix.replacement,
      title: titleOf(fix),
    },
  };
}

/** The text at fault, if a file spells it: in a macro, that is its own line or an argument. */
function faultLocation(analysis: Analysis, place: Place, span: Span): Location | undefined {
  if (!place.frame.isExpansion) return { file: analysis.fileAt(place), range: rangeOf(span) };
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

function show(analysis: Analysis, file: FileId, problem: Problem): Finding | undefined {
  const { place, diagnostic } = problem;
  const finding = findingOf(analysis.files, diagnostic);
  if (!place || !diagnostic.span) return finding;
  const fault = faultLocation(analysis, place, diagnostic.span);
  const written = (): Location => analysis.locate(writtenAt(place));
  const shownAt = (range: Range, cause?: Location): Finding => {
    const others = finding.related.filter(({ location, message }) =>
      !message.startsWith("in ") || location.file !== file ||
      location.range.start.line !== range.start.line
    );
    const related = cause ? [{ location: cause, message: "it arises here" }, ...others] : others;
    return { ...finding, range, related };
  };
  if (fault?.file === file) {
    const isArgument = place.frame.isExpansion &&
      written().range.start.line !== fault.range.start.line;
    return shownAt(fault.range, isArgument ? written() : undefined);
  }

  // It is in another file, or in text that a macro made: show it on the line that leads there.
  const isCalledHere = analysis.fileAt(outermostCall(place)) === file;
  if (!isCalledHere && finding.severity !== "error") return undefined;
  const leading = lineLeadingTo(analysis, place, file);
  if (!leading) return undefined;
  const prefix = isCalledHere ? "" : `${baseName(diagnostic.span.file)}:${diagnostic.span.line}: `;
  return {
    ...shownAt(analysis.locate(leading).range, fault ?? written()),
    message: prefix + finding.message,
    fix: undefined,
  };
}

export function findingsIn(analysis: Analysis, file: FileId): Finding[] {
  const all = new Map<string, Finding>();
  for (const problem of analysis.problems) {
    const finding = !problem.isConsequence && show(analysis, file, problem);
    if (!finding) continue;
    // A mistake in a macro is met once for each call.
    const { range: { start }, code, message, help } = finding;
    const key = `${start.line} ${start.character} ${code} ${message} ${help}`;
    if (!all.has(key)) all.set(key, finding);
    if (all.size === MOST_FINDINGS) break;
  }
  return [...all.values()];
}
