import type { FileId, Finding } from "../../../lib/asm/analysis/answers.ts";
import type { Files } from "../project/files.ts";
import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  DiagnosticSeverity,
  type Range,
} from "../protocol.ts";

export function toDiagnostic(files: Files, finding: Finding): Diagnostic {
  const { severity, code, range, message, remarks, help, related } = finding;
  return {
    range,
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "lwts",
    code,
    message: [message, ...remarks, ...help ? [`help: ${help}`] : []].join("\n"),
    relatedInformation: related.map(({ location: { file, range }, message }) => ({
      location: { uri: files.uriOf(file), range },
      message,
    })),
  };
}

function titleOf({ oldText, newText }: NonNullable<Finding["fix"]>): string {
  const old = oldText.trim();
  if (old === "") return newText.trim() === "" ? "Indent it" : `Insert ${newText}`;
  if (newText === "") return `Remove ${old}`;
  return `Change ${old} to ${newText.trim() || "a space"}`;
}

/** The fixes for the findings on these lines. */
export function quickFixes(
  files: Files,
  file: FileId,
  findings: Finding[],
  { start, end }: Range,
): CodeAction[] {
  return findings.flatMap((finding) => {
    const { fix, range: { start: { line } } } = finding;
    if (!fix || line < start.line || line > end.line) return [];
    return {
      title: titleOf(fix),
      kind: CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(files, finding)],
      isPreferred: true,
      edit: { changes: { [files.uriOf(file)]: [{ range: fix.range, newText: fix.newText }] } },
    };
  });
}
