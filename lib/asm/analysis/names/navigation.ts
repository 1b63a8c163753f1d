import { decodeUtf8 } from "../../../files/text.ts";
import type { FileId, Link, Location, Range, Steps, Use, Uses } from "../answers.ts";
import { type Analysis, TOP } from "../programs/analysis.ts";
import { type Cursor, targetsUnder } from "./cursor.ts";
import { type Occurrence, searchProgram } from "./occurrences.ts";
import { originOf } from "./origin.ts";
import { distinct, isLinked, type Usage, usageIn, usageOf } from "./usage.ts";

/** The names of included files that a file has, and where each leads. */
export function linksIn(analysis: Analysis, file: FileId): Link[] {
  const { files, program } = analysis;
  const links = new Map<string, Link>();
  for (const reference of program.references) {
    const origin = reference.kind === "file" ? originOf(reference) : undefined;
    if (!origin || analysis.fileAt(origin.place) !== file) continue;
    const { range } = analysis.locate(origin.place, origin.start, origin.end);
    const target = files.idOf(reference.name);
    links.set(`${range.start.line} ${target}`, { range, target });
  }
  return [...links.values()];
}

function inOrder(occurrences: Occurrence[]): Use[] {
  return occurrences.map(({ file, range, defines }) => ({ file, range, defines })).sort((a, b) =>
    a.file.localeCompare(b.file) || a.range.start.line - b.range.start.line ||
    a.range.start.character - b.range.start.character
  );
}

export function nameAt(cursor: Cursor): { name: string; range: Range } | undefined {
  const occurrence = targetsUnder(cursor).at(0)?.occurrence;
  return occurrence && { name: decodeUtf8(occurrence.name), range: occurrence.range };
}

export function* definitionsAt(cursor: Cursor): Steps<Location[]> {
  const { project, analysis, file, position: { line, character } } = cursor;
  const link = linksIn(analysis, file).find(({ range: { start, end } }) =>
    start.line === line && start.character <= character && character <= end.character
  );
  if (link) return [{ file: link.target, range: TOP }];
  const targets = targetsUnder(cursor).map(({ occurrence }) => occurrence);
  if (targets.length === 0) return [];
  const identities = new Set(targets.map(({ identity }) => identity));
  const candidates = targets[0].bond === "imported"
    ? (yield* usageOf(project, targets[0])).meanings
    : searchProgram(analysis, targets[0].name).occurrences
      .filter(({ identity }) => identities.has(identity));
  const all = candidates.filter(({ defines }) => defines);
  const assembled = all.filter(({ dormant }) => !dormant);
  return inOrder(distinct(assembled.length > 0 ? assembled : all));
}

export function usesIn({ project, file }: Cursor, { name }: Occurrence, usage: Usage): Uses {
  return {
    name: decodeUtf8(name),
    uses: inOrder(usage.occurrences),
    isLinked: usage.meanings.some(isLinked),
    isBuilt: project.isBuilt(file),
    unsure: usage.unsure,
  };
}

/** A call of a macro that puts the name together counts as a use. */
export function* usesAt(cursor: Cursor): Steps<Uses | undefined> {
  const first = targetsUnder(cursor).at(0)?.occurrence;
  return first && usesIn(cursor, first, yield* usageOf(cursor.project, first));
}

/** Where the cursor's own file spells the name. */
export function marksAt(cursor: Cursor): Use[] {
  const first = targetsUnder(cursor).at(0)?.occurrence;
  const all = first ? usageIn(cursor.project.of(cursor.file), first).occurrences : [];
  return inOrder(all.filter(({ file, spelling }) => file === cursor.file && spelling));
}
