// Which feature answers which request.
import { completions } from "./features/completion.ts";
import type { Cursor } from "./features/cursor.ts";
import { quickFixes } from "./features/diagnostics.ts";
import { hover } from "./features/hover.ts";
import { inlayHints } from "./features/inlay_hints.ts";
import { definition, fileLinks, highlights, references } from "./features/navigation.ts";
import { prepareRename, rename } from "./features/rename.ts";
import { flatOutline, outline, workspaceSymbols } from "./features/symbols.ts";
import { pathOf } from "./project/files.ts";
import type { Project } from "./project/project.ts";
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  ErrorCodes,
  type Position,
  Range,
  ResponseError,
  type ServerCapabilities,
  type TextDocument,
  type TextDocuments,
} from "./protocol.ts";
import { internalError } from "./publisher.ts";

export const FEATURES: ServerCapabilities = {
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  completionProvider: {},
  definitionProvider: true,
  documentHighlightProvider: true,
  documentLinkProvider: {},
  documentSymbolProvider: true,
  hoverProvider: true,
  inlayHintProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  workspaceSymbolProvider: true,
};

interface DocumentParams {
  textDocument: { uri: string };
  position?: Position;
}

export function answerRequests(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  project: Project,
  client: ClientCapabilities,
): void {
  const guarded = <Params, Result>(answer: (params: Params) => Result) => (params: Params) => {
    try {
      project.refresh();
      return answer(params);
    } catch (thrown) {
      if (thrown instanceof ResponseError) throw thrown;
      throw new ResponseError(ErrorCodes.InternalError, internalError(thrown));
    }
  };
  const inSource = <Params extends DocumentParams, Result>(
    answer: (cursor: Cursor, params: Params) => Result,
  ) =>
    guarded((params: Params): Result | null => {
      const { textDocument: { uri }, position: asked = { line: 0, character: 0 } } = params;
      const document = documents.get(uri);
      const file = project.files.idOf(pathOf(uri));
      if (!document || !project.isSource(file)) return null;
      const { line } = asked;
      const text = document.getText(Range.create(line, 0, line + 1, 0)).replace(/\r?\n$|\r$/, "");
      const position = { line, character: Math.min(asked.character, text.length) };
      return answer({ project, analysis: project.analysisOf(file), file, position, text }, params);
    });

  const showsTrees = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  connection.onHover(inSource(hover));
  connection.onCompletion(inSource(completions));
  connection.onDefinition(inSource(definition));
  connection.onDocumentHighlight(inSource(highlights));
  connection.onReferences(
    inSource((cursor, { context }) => references(cursor, context.includeDeclaration)),
  );
  connection.onPrepareRename(inSource(prepareRename));
  connection.onRenameRequest(inSource((cursor, { newName }) => rename(cursor, newName)));
  connection.onDocumentLinks(inSource(({ analysis, file }) => fileLinks(analysis, file)));
  connection.onDocumentSymbol(
    inSource(({ analysis, file }) => (showsTrees ? outline : flatOutline)(analysis, file)),
  );
  connection.onCodeAction(
    inSource(({ analysis, file }, { range }) => quickFixes(analysis, file, range)),
  );
  connection.languages.inlayHint.on(
    inSource(({ analysis, file }, { range }) => inlayHints(analysis, file, range)),
  );
  connection.onWorkspaceSymbol(guarded(({ query }) => workspaceSymbols(project, query)));
}
