import { Disposable, languages, StatusBarAlignment, type TextEditor, window } from "vscode";
import { describeMeasure, type Measure } from "./measure.ts";
import type { Server } from "./server.ts";

/** Dragging a selection changes it many times a second. */
const DELAY_MS = 80;

async function measureSelection(server: Server, editor?: TextEditor): Promise<Measure | null> {
  const { client } = server;
  if (!client || editor?.document.languageId !== "lwasm") return null;
  const { document, selection: { start, end } } = editor;
  // Selecting whole lines leaves the cursor at the start of the next.
  const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
  const lines = document.lineAt(start.line).range.union(document.lineAt(last).range);
  return await client.sendRequest<Measure | null>("lwts/measure", {
    textDocument: client.code2ProtocolConverter.asTextDocumentIdentifier(document),
    range: client.code2ProtocolConverter.asRange(lines),
  });
}

/** Keeps the bytes and cycles of the selected lines, or of the cursor's, in the status bar. */
export function showMeasures(server: Server): Disposable {
  const item = window.createStatusBarItem("measure", StatusBarAlignment.Right, 101);
  item.name = "lwts: Bytes and Cycles";
  item.tooltip = "The selected lines, each counted once. With +, the time can be longer.";
  let timer: ReturnType<typeof setTimeout> | undefined;

  function update(): void {
    clearTimeout(timer);
    const own = timer = setTimeout(async () => {
      // The server may stop meanwhile, or be too old for the request.
      const measure = await measureSelection(server, window.activeTextEditor).catch(() => null);
      if (own !== timer) return;
      if (!measure?.bytes) return item.hide();
      item.text = describeMeasure(measure);
      item.show();
    }, DELAY_MS);
  }

  return Disposable.from(
    item,
    window.onDidChangeActiveTextEditor(update),
    window.onDidChangeTextEditorSelection(update),
    // The server has assembled again, and an edit elsewhere can change the size of these lines.
    languages.onDidChangeDiagnostics(update),
  );
}
