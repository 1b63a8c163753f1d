import type { Definition, DefinitionKind } from "../../../lib/asm/analysis/answers.ts";
import type { Client } from "../client.ts";
import type { Files } from "../project/files.ts";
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

function information(
  client: Client,
  files: Files,
  definitions: Definition[],
  list: "outline" | "search",
): SymbolInformation[] {
  return definitions.map((definition) => ({
    name: definition.name,
    kind: client.symbolKind(SYMBOL_KINDS[definition.kind], list),
    location: files.locate(definition),
    containerName: definition.owner,
  }));
}

/** A file's names, with fields under their structure and local labels under the label above. */
function tree(client: Client, definitions: Definition[]): DocumentSymbol[] {
  const shown = (kind: DefinitionKind): SymbolKind =>
    client.symbolKind(SYMBOL_KINDS[kind], "outline");
  const roots: DocumentSymbol[] = [];
  for (const { name, kind, range } of definitions) {
    const symbol = { name, kind: shown(kind), range, selectionRange: range };
    const above = roots.at(-1);
    const isChild = kind === "field" && above?.kind === shown("struct") ||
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

export function outline(
  client: Client,
  files: Files,
  definitions: Definition[],
): DocumentSymbol[] | SymbolInformation[] {
  return client.declared.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
    ? tree(client, definitions)
    : information(client, files, definitions, "outline");
}

/** How well a name fits, from 0 for the best; or -1 if it lacks the query's letters in order. */
function distance(name: string, query: string): number {
  if (name.includes(query)) return name === query ? 0 : name.startsWith(query) ? 1 : 2;
  let at = 0;
  for (const letter of query) if ((at = name.indexOf(letter, at) + 1) === 0) return -1;
  return 3;
}

export function matchingSymbols(
  client: Client,
  files: Files,
  definitions: Definition[],
  query: string,
): SymbolInformation[] {
  const wanted = query.toLowerCase();
  const found = new Map<string, { definition: Definition; rank: number }>();
  for (const definition of definitions) {
    const { name, kind, file, range } = definition;
    const rank = kind === "local" ? -1 : distance(name.toLowerCase(), wanted);
    if (rank >= 0) found.set(`${file} ${range.start.line} ${name}`, { definition, rank });
  }
  const best = [...found.values()].sort((a, b) => a.rank - b.rank).slice(0, MOST_RESULTS);
  return information(client, files, best.map(({ definition }) => definition), "search");
}
