// Which feature answers which request.
import type { FileId, Location } from "../../lib/asm/analysis/answers.ts";
import { completionList } from "./features/completion.ts";
import { quickFixes } from "./features/diagnostics.ts";
import { hoverText } from "./features/hover.ts";
import { inlayHint } from "./features/inlay_hints.ts";
import { bestMatches, information, outline } from "./features/symbols.ts";
import { pathOf } from "./project/files.ts";
import type { Project } from "./project/project.ts";
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  DocumentHighlightKind,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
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
}

export function answerRequests(
  connection: Connection,
  project: Project,
  client: ClientCapabilities,
): void {
  const { files, analyzer } = project;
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
    answer: (file: FileId, params: Params) => Result,
  ) =>
    guarded((params: Params): Result | null => {
      const file = files.idOf(pathOf(params.textDocument.uri));
      return files.opened.includes(file) ? answer(file, params) : null;
    });
  const locate = ({ file, range }: Location) => ({ uri: files.uriOf(file), range });

  const showsTrees = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  connection.onHover(inSource((file, { position }) => {
    const found = analyzer.describe(file, position);
    if (!found) return null;
    return { contents: { kind: "markdown", value: hoverText(found) }, range: found.range };
  }));
  connection.onCompletion(
    inSource((file, { position }) => completionList(analyzer.completions(file, position))),
  );
  connection.onDefinition(
    inSource((file, { position }) => analyzer.definitions(file, position).map(locate)),
  );
  connection.onDocumentHighlight(
    inSource((file, { position }) =>
      analyzer.uses(file, position, "file").map(({ range, defines }) => ({
        range,
        kind: defines ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }))
    ),
  );
  connection.onReferences(
    inSource((file, { position, context }) =>
      analyzer.uses(file, position, "project")
        .filter(({ defines }) => context.includeDeclaration || !defines).map(locate)
    ),
  );
  connection.onPrepareRename(inSource((file, { position }) => {
    const found = analyzer.nameAt(file, position);
    return found ? { range: found.range, placeholder: found.name } : null;
  }));
  connection.onRenameRequest(inSource((file, { position, newName }) => {
    const change = analyzer.rename(file, position, newName);
    if ("refusal" in change) throw new ResponseError(LSPErrorCodes.RequestFailed, change.refusal);
    const changes = [...change.edits].map(([each, edits]) => [files.uriOf(each), edits]);
    return { changes: Object.fromEntries(changes) };
  }));
  connection.onDocumentLinks(
    inSource((file) =>
      analyzer.links(file).map(({ range, target }) => ({ range, target: files.uriOf(target) }))
    ),
  );
  connection.onDocumentSymbol(inSource((file) => {
    const definitions = analyzer.outline(file);
    return showsTrees ? outline(definitions) : definitions.map((each) => information(files, each));
  }));
  connection.onCodeAction(
    inSource((file, { range }) => quickFixes(files, file, analyzer.findings(file), range)),
  );
  connection.languages.inlayHint.on(
    inSource((file, { range }) => analyzer.summaries(file, range).map(inlayHint)),
  );
  connection.onWorkspaceSymbol(
    guarded(({ query }) =>
      bestMatches(analyzer.allDefinitions(), query).map((each) => information(files, each))
    ),
  );
}
