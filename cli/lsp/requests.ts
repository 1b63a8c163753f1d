// Which question answers which request.
import type { Measure } from "../../lib/asm/analysis/answers.ts";
import { Answering } from "./answering.ts";
import type { Client } from "./client.ts";
import { inScripts } from "./features/beyond_sources.ts";
import { format, rename } from "./features/changes.ts";
import { completionList } from "./features/completion.ts";
import { FIX_COMMAND, quickFixes } from "./features/diagnostics.ts";
import { hoverContent } from "./features/hover.ts";
import { inlayHint } from "./features/inlay_hints.ts";
import { signatureHelp } from "./features/signatures.ts";
import { matchingSymbols, outline } from "./features/symbols.ts";
import { LEGEND, semanticTokens } from "./features/tokens.ts";
import { optional, tell } from "./messages.ts";
import type { Project } from "./project/project.ts";
import {
  CodeActionKind,
  type Connection,
  DocumentHighlightKind,
  ErrorCodes,
  FoldingRangeKind,
  MessageType,
  type Range,
  RequestType,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  WorkspaceEdit,
} from "./protocol.ts";

interface Measured {
  bytes: number;
  cycles: { least: number; most: number } | null;
  /** Whether the time can be longer than `most`. */
  open: boolean;
}

/** The bytes and cycles of some lines. */
const MEASURE = new RequestType<
  { textDocument: TextDocumentIdentifier; range: Range },
  Measured | null,
  void
>("lwts/measure");

function measured({ size, time }: Measure): Measured {
  const cycles = time ? { least: time.least, most: time.most } : null;
  return { bytes: size, cycles, open: time?.openEnded ?? false };
}

/** What the server offers, in terms that the editor has declared. */
export function featuresFor({ fixesBy, declared }: Client): ServerCapabilities {
  return {
    codeActionProvider: fixesBy === "edit" ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
    completionProvider: { triggerCharacters: ["/"] },
    definitionProvider: true,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
    documentSymbolProvider: true,
    executeCommandProvider: fixesBy === "command" ? { commands: [FIX_COMMAND] } : undefined,
    foldingRangeProvider: true,
    hoverProvider: true,
    inlayHintProvider: true,
    referencesProvider: true,
    renameProvider: declared.textDocument?.rename?.prepareSupport
      ? { prepareProvider: true }
      : true,
    semanticTokensProvider: { legend: LEGEND, full: true, range: true },
    signatureHelpProvider: { triggerCharacters: [" ", ","] },
    workspaceSymbolProvider: true,
  };
}

function answerReading(connection: Connection, project: Project, client: Client): void {
  const { analyzer } = project;
  const about = new Answering(project);
  connection.onHover(about.source(["position"], (file, { position }) => {
    const found = analyzer.describe(file, position);
    return found && { contents: hoverContent(found, client.readsMarkdown), range: found.range };
  }));
  connection.languages.inlayHint.on(
    about.source(["range"], (file, { range }) => analyzer.summaries(file, range).map(inlayHint)),
  );
  connection.languages.semanticTokens.on(
    about.source([], (file) => semanticTokens(analyzer.tokens(file))),
  );
  connection.languages.semanticTokens.onRange(
    about.source(["range"], (file, { range }) => semanticTokens(analyzer.tokens(file, range))),
  );
  connection.onFoldingRanges(
    about.source([], (file) =>
      analyzer.folds(file).map(({ kind, first, last }) => ({
        startLine: first,
        endLine: last,
        kind: kind === "comment" ? FoldingRangeKind.Comment : undefined,
      }))),
  );
  connection.onRequest(
    MEASURE,
    about.source(["range"], (file, { range }) => {
      const found = analyzer.measure(file, range);
      return found ? measured(found) : null;
    }),
  );
}

function answerNavigation(connection: Connection, project: Project, client: Client): void {
  const { files, analyzer } = project;
  const about = new Answering(project);
  connection.onDefinition(about.source(["position"], async (file, { position }, run) => {
    const definitions = await run(analyzer.definitions(file, position));
    return definitions.map((each) => files.locate(each));
  }));
  connection.onDocumentHighlight(about.source(["position"], (file, { position }) => {
    const { Read, Write } = DocumentHighlightKind;
    return analyzer.marks(file, position).map(({ range, defines }) => ({
      range,
      kind: defines ? Write : Read,
    }));
  }));
  connection.onReferences(about.source(["position"], async (file, { position, context }, run) => {
    const found = await run(analyzer.uses(file, position));
    if (!found) return [];
    const uses = found.uses.filter(({ defines }) => context?.includeDeclaration || !defines);
    const { places } = await run(inScripts(project, found));
    return [...uses, ...places].map((each) => files.locate(each));
  }));
  connection.onDocumentLinks(
    about.source(
      [],
      (file) =>
        analyzer.links(file).map(({ range, target }) => ({ range, target: files.uriOf(target) })),
    ),
  );
  connection.onDocumentSymbol(
    about.source([], (file) => outline(client, files, analyzer.outline(file))),
  );
  connection.onWorkspaceSymbol(
    about.any(
      ["query"],
      async ({ query }, run) =>
        matchingSymbols(client, files, await run(analyzer.allDefinitions()), query),
    ),
  );
}

function answerEditing(connection: Connection, project: Project, client: Client): void {
  const { files, analyzer } = project;
  const about = new Answering(project);
  connection.onCompletion(
    about.source(
      ["position"],
      (file, { position }) => completionList(client, analyzer.completions(file, position)),
    ),
  );
  connection.onSignatureHelp(about.source(["position"], (file, { position }) => {
    const found = analyzer.signature(file, position);
    return found && signatureHelp(client, found);
  }));
  connection.onDocumentFormatting(
    about.source([], (file, { options }, run) => run(format(analyzer, file, options))),
  );
  connection.onDocumentRangeFormatting(
    about.source(
      ["range"],
      (file, { options, range }, run) => run(format(analyzer, file, options, range)),
    ),
  );
  connection.onCodeAction(
    about.source(
      ["range"],
      (file, params) => quickFixes(client, files, file, analyzer.findings(file), params),
    ),
  );
  connection.onExecuteCommand(about.any([], ({ command, arguments: given }) => {
    const edit: unknown = given?.[0];
    if (command !== FIX_COMMAND || !WorkspaceEdit.is(edit)) {
      throw new ResponseError(ErrorCodes.InvalidParams, `Cannot execute ${command}`);
    }
    // The answer must not wait for the editor, which may be waiting for it.
    optional(connection, connection.workspace.applyEdit(edit));
    return null;
  }));
  connection.onPrepareRename(about.source(["position"], (file, { position }) => {
    const found = analyzer.nameAt(file, position);
    return found && { range: found.range, placeholder: found.name };
  }));
  connection.onRenameRequest(about.source(["position", "newName"], async (file, params, run) => {
    // A file that has only just been written must not be missed.
    project.diskChanged();
    project.refresh();
    const { edit, warning } = await run(rename(project, file, params.position, params.newName));
    if (warning) tell(connection, MessageType.Warning, warning);
    return edit;
  }));
}

export function answerRequests(connection: Connection, project: Project, client: Client): void {
  answerReading(connection, project, client);
  answerNavigation(connection, project, client);
  answerEditing(connection, project, client);
}
