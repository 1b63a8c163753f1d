import type { FileId, Finding } from "../../../lib/asm/analysis/answers.ts";
import { baseName } from "../../../lib/files/paths.ts";
import type { Client } from "../client.ts";
import type { Files } from "../project/files.ts";
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  type Diagnostic,
  DiagnosticSeverity,
} from "../protocol.ts";

/** Has the server make the edit that is its argument. */
export const FIX_COMMAND = "lwts.fix";

export function toDiagnostic(client: Client, files: Files, finding: Finding): Diagnostic {
  const { severity, code, range, message, remarks, help, related } = finding;
  const { showsRelatedPlaces } = client;
  const places = (showsRelatedPlaces ? [] : related).map(({ location: { file, range }, message }) =>
    `${message}: ${baseName(file)}:${range.start.line + 1}`
  );
  return {
    range,
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: "lwts",
    code,
    message: [message, ...remarks, ...places, ...help ? [`help: ${help}`] : []].join("\n"),
    relatedInformation: showsRelatedPlaces
      ? related.map(({ location, message }) => ({ location: files.locate(location), message }))
      : undefined,
  };
}

/** The fixes for the findings on the lines that are asked about. */
export function quickFixes(
  client: Client,
  files: Files,
  file: FileId,
  findings: Finding[],
  { range: { start, end }, context }: CodeActionParams,
): (CodeAction | Command)[] {
  const kind = CodeActionKind.QuickFix;
  const isWanted = context?.only?.some((each) => each === kind || each === "") ?? true;
  if (!isWanted || !client.fixesBy) return [];
  return findings.flatMap((finding): CodeAction | Command | [] => {
    const { fix, range: { start: { line } } } = finding;
    if (!fix || line < start.line || line > end.line) return [];
    const { title } = fix;
    const edit = { changes: { [files.uriOf(file)]: [{ range: fix.range, newText: fix.newText }] } };
    if (client.fixesBy === "command") return { title, command: FIX_COMMAND, arguments: [edit] };
    const isPreferred = client.declared.textDocument?.codeAction?.isPreferredSupport || undefined;
    return { title, kind, diagnostics: [toDiagnostic(client, files, finding)], isPreferred, edit };
  });
}
