// The edits that the assembler has tried out first.
import type { Analyzer } from "../../../lib/asm/analysis/analyzer.ts";
import type { FileId, Position, Range, Steps } from "../../../lib/asm/analysis/answers.ts";
import { baseName } from "../../../lib/files/paths.ts";
import type { Project } from "../project/project.ts";
import {
  type FormattingOptions,
  LSPErrorCodes,
  ResponseError,
  type TextEdit,
  type WorkspaceEdit,
} from "../protocol.ts";
import { inOtherFiles, inScripts, isScriptName } from "./beyond_sources.ts";

const MOST_NAMED = 8;

function refuse(reason: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, reason);
}

function listOf(files: readonly FileId[]): string {
  const rest = files.length - MOST_NAMED;
  const named = files.slice(0, MOST_NAMED).map(baseName).join(", ");
  return rest > 0 ? `${named} and ${rest} more` : named;
}

/** The edit, and what the user must be told if it may leave some uses out. */
export function* rename(
  project: Project,
  file: FileId,
  position: Position,
  newText: string,
): Steps<{ edit: WorkspaceEdit; warning: string | undefined }> {
  const { files, analyzer } = project;
  const found = yield* analyzer.rename(file, position, newText);
  if ("refusal" in found) refuse(found.refusal);
  const { name } = found;
  const scripts = yield* inScripts(project, found);
  if (scripts.places.length > 0 && !isScriptName(newText)) {
    const script = baseName(scripts.places[0].file);
    refuse(`Cannot rename ${name}: ${script} has it, and would not read ${newText} as a symbol`);
  }
  const changes: Record<string, TextEdit[]> = {};
  for (const { file, range } of [...found.uses, ...scripts.places]) {
    (changes[files.uriOf(file)] ??= []).push({ range, newText });
  }
  const others = yield* inOtherFiles(project, found);
  const unsure = [...new Set([...found.unsure, ...scripts.unsure, ...others])];
  const doubt = unsure.length > 0
    ? `${name} is left as it is in ${listOf(unsure)}, where it may mean the same`
    : !files.tree.isWhole && !found.isBuilt &&
      "the workspace has too many files to search them all";
  return { edit: { changes }, warning: doubt ? `the rename may be partial: ${doubt}` : undefined };
}

export function* format(
  analyzer: Analyzer,
  file: FileId,
  options: Partial<FormattingOptions> | undefined,
  lines?: Range,
): Steps<TextEdit[]> {
  const { tabSize = 0, insertSpaces = true } = options ?? {};
  const spacing = { tabSize: Number.isInteger(tabSize) && tabSize > 0 ? tabSize : 8, insertSpaces };
  const edits = yield* analyzer.format(file, spacing, lines);
  return "refusal" in edits ? refuse(edits.refusal) : edits;
}
