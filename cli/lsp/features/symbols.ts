import { type Definition, type DefinitionKind, definitionsOf } from "../names/definitions.ts";
import type { Analysis } from "../project/analysis.ts";
import type { EditorFiles, FileId } from "../project/files.ts";
import type { Project } from "../project/project.ts";
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "../protocol.ts";

const SYMBOL_KINDS: Readonly<Record<DefinitionKind, SymbolKind>> = {
  label: SymbolKind.Function,
  local: SymbolKind.Function,
  constant: SymbolKind.Constant,
  variable: SymbolKind.Variable,
  macro: SymbolKind.Method,
  struct: SymbolKind.Struct,
  field: SymbolKind.Field,
};

/** An editor asks again as the query grows, and cannot show more than this. */
const MOST_RESULTS = 1000;

function definitionsIn(analysis: Analysis, file: FileId): Definition[] {
  return definitionsOf(analysis.program, analysis.files).filter((each) => each.file === file)
    .sort((a, b) => a.range.start.line - b.range.start.line);
}

function information(files: EditorFiles, definition: Definition): SymbolInformation {
  const { name, kind, owner, file, range } = definition;
  const location = { uri: files.uriOf(file), range };
  return { name, kind: SYMBOL_KINDS[kind], location, containerName: owner };
}

/** A file's names, with fields under their structure and local labels under the label above. */
export function outline(analysis: Analysis, file: FileId): DocumentSymbol[] {
  const roots: DocumentSymbol[] = [];
  for (const { name, kind, range } of definitionsIn(analysis, file)) {
    const symbol = { name, kind: SYMBOL_KINDS[kind], range, selectionRange: range };
    const above = roots.at(-1);
    const isChild = kind === "field" && above?.kind === SymbolKind.Struct ||
      kind === "local" &&
        (above?.kind === SymbolKind.Function || above?.kind === SymbolKind.Method);
    if (!above || !isChild) {
      roots.push(symbol);
      continue;
    }
    (above.children ??= []).push(symbol);
    above.range = { start: above.range.start, end: range.end };
  }
  return roots;
}

/** The same, for an editor that cannot show a tree. */
export function flatOutline(analysis: Analysis, file: FileId): SymbolInformation[] {
  return definitionsIn(analysis, file).map((each) => information(analysis.files, each));
}

/** How well a name fits, from 0 for the best; or -1 if it lacks the query's letters in order. */
function distance(name: string, query: string): number {
  if (name.includes(query)) return name === query ? 0 : name.startsWith(query) ? 1 : 2;
  let at = 0;
  for (const letter of query) if ((at = name.indexOf(letter, at) + 1) === 0) return -1;
  return 3;
}

export function workspaceSymbols(project: Project, query: string): SymbolInformation[] {
  const wanted = query.toLowerCase();
  const found = new Map<string, { definition: Definition; rank: number }>();
  for (const unit of project.units) {
    for (const definition of unit.survey().definitions) {
      const { name, kind, file, range } = definition;
      const rank = kind === "local" ? -1 : distance(name.toLowerCase(), wanted);
      if (rank >= 0) found.set(`${file} ${range.start.line} ${name}`, { definition, rank });
    }
  }
  return [...found.values()].sort((a, b) => a.rank - b.rank).slice(0, MOST_RESULTS)
    .map(({ definition }) => information(project.files, definition));
}
