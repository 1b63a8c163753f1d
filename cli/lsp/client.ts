import { type ClientCapabilities, CompletionItemKind, SymbolKind } from "./protocol.ts";

/** What an editor has declared that it understands. It is sent nothing else. */
export class Client {
  constructor(readonly declared: ClientCapabilities) {}

  /** Its list of formats is in the order that it prefers. */
  get readsMarkdown(): boolean {
    return this.declared.textDocument?.hover?.contentFormat?.[0] === "markdown";
  }

  get showsRelatedPlaces(): boolean {
    return this.declared.textDocument?.publishDiagnostics?.relatedInformation === true;
  }

  /** An editor that takes no edit with a fix may take a command, and let the server edit then. */
  get fixesBy(): "edit" | "command" | undefined {
    const { textDocument, workspace } = this.declared;
    if (textDocument?.codeAction?.codeActionLiteralSupport) return "edit";
    return workspace?.applyEdit ? "command" : undefined;
  }

  /** One that lists its kinds makes do with any. Others know only those of the first protocol. */
  completionKind(kind: CompletionItemKind): CompletionItemKind {
    const takesAny = this.declared.textDocument?.completion?.completionItemKind?.valueSet;
    return takesAny || kind <= CompletionItemKind.Reference ? kind : CompletionItemKind.Value;
  }

  symbolKind(kind: SymbolKind, list: "outline" | "search"): SymbolKind {
    const { textDocument, workspace } = this.declared;
    const request = list === "outline" ? textDocument?.documentSymbol : workspace?.symbol;
    return request?.symbolKind?.valueSet || kind <= SymbolKind.Array ? kind : SymbolKind.Class;
  }
}
