import { type InlayHint, type TextDocument, window } from "vscode";
import { hintPadding } from "./columns.ts";

/** Moves the server's hints into a column. Only the editor knows how wide a tab is. */
export function alignHints(hints: readonly InlayHint[], document: TextDocument): void {
  const editor = window.visibleTextEditors.find((each) => each.document === document);
  const tabSize = Number(editor?.options.tabSize ?? 8);
  for (const hint of hints) {
    if (typeof hint.label !== "string") continue;
    hint.label = hintPadding(document.lineAt(hint.position).text, tabSize) + hint.label;
    hint.paddingLeft = false;
  }
}
