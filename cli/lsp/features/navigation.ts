import { originOf } from "../names/origin.ts";
import { type Occurrence, searchProgram } from "../names/occurrences.ts";
import { distinct, usageOf } from "../names/usage.ts";
import type { Analysis } from "../project/analysis.ts";
import type { FileId } from "../project/files.ts";
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  Range,
} from "../protocol.ts";
import { type Cursor, targetsUnder } from "./cursor.ts";

/** The names of included files that a file has, and where each leads. */
export function fileLinks(analysis: Analysis, file: FileId): { range: Range; target: string }[] {
  const { files, program } = analysis;
  const links = new Map<string, { range: Range; target: string }>();
  for (const reference of program.references) {
    const origin = reference.kind === "file" ? originOf(reference) : undefined;
    if (!origin || analysis.fileAt(origin.place) !== file) continue;
    const { range } = analysis.locate(origin.place, origin.start, origin.end);
    const target = files.uriOf(files.idOf(reference.name));
    links.set(`${range.start.line} ${target}`, { range, target });
  }
  return [...links.values()];
}

function inOrder(occurrences: Occurrence[]): Location[] {
  return occurrences.map(({ location }) => location).sort((a, b) =>
    a.uri.localeCompare(b.uri) || a.range.start.line - b.range.start.line ||
    a.range.start.character - b.range.start.character
  );
}

export function definition(cursor: Cursor): Location[] {
  const { project, analysis, file, position: { line, character } } = cursor;
  const link = fileLinks(analysis, file).find(({ range: { start, end } }) =>
    start.line === line && start.character <= character && character <= end.character
  );
  if (link) return [{ uri: link.target, range: Range.create(0, 0, 0, 0) }];
  const targets = targetsUnder(cursor).map(({ occurrence }) => occurrence);
  if (targets.length === 0) return [];
  const identities = new Set(targets.map(({ identity }) => identity));
  const candidates = targets[0].bond === "imported"
    ? usageOf(project, targets[0], "project").meanings
    : searchProgram(analysis, targets[0].name).occurrences
      .filter(({ identity }) => identities.has(identity));
  const all = candidates.filter(({ defines }) => defines);
  const assembled = all.filter(({ dormant }) => !dormant);
  return inOrder(distinct(assembled.length > 0 ? assembled : all));
}

export function references(cursor: Cursor, withDefinitions: boolean): Location[] {
  const [target] = targetsUnder(cursor);
  if (!target) return [];
  const { occurrences } = usageOf(cursor.project, target.occurrence, "project");
  return inOrder(occurrences.filter(({ defines }) => withDefinitions || !defines));
}

export function highlights(cursor: Cursor): DocumentHighlight[] {
  const [target] = targetsUnder(cursor);
  if (!target) return [];
  return usageOf(cursor.project, target.occurrence, "program").occurrences
    .filter(({ file, spelling }) => file === cursor.file && spelling)
    .map(({ location: { range }, defines }) => ({
      range,
      kind: defines ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
}
