// An editor for the tests: a folder, and the real server with permission only to read.
// deno-lint-ignore-file no-explicit-any
import assert from "node:assert/strict";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { LspClient } from "../../scripts/lsp_client.ts";
import { DENO, Folder, fromSource } from "../support/processes.ts";

export const SERVER = [DENO, ...fromSource("lwts", ["--no-prompt", "--allow-read"]), "lsp"];

export const lines = (...all: string[]) => all.map((line) => `${line}\n`).join("");

const WHOLE = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

/** What an editor of today declares, as far as it changes an answer. */
export const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    publishDiagnostics: { relatedInformation: true },
  },
};

export class Editor {
  readonly folder: Folder;
  readonly client: LspClient;
  readonly #open = new Map<string, { text: string; version: number }>();

  constructor(files: Record<string, string | Uint8Array>, [program, ...args]: string[]) {
    this.folder = new Folder(files);
    this.client = new LspClient(program, { args, env: { NO_COLOR: "1" } });
  }

  /** Starts the server on the files, and opens `main.asm` if that is one of them. */
  static async start(files: Record<string, string | Uint8Array>, params = {}, command = SERVER) {
    const editor = new Editor(files, command);
    const rootUri = pathToFileURL(editor.folder.path).href;
    await editor.client.request("initialize", {
      processId: Deno.pid,
      rootUri,
      capabilities: CAPABILITIES,
      ...params,
    });
    editor.client.notify("initialized", {});
    if ("main.asm" in files) editor.open("main.asm");
    return editor;
  }

  uri(name: string) {
    return name.startsWith("untitled:") ? name : pathToFileURL(this.folder.at(name)).href;
  }

  nameOf(uri: string) {
    return relative(this.folder.path, fileURLToPath(uri)).replaceAll("\\", "/");
  }

  text(name: string) {
    return this.#open.get(name)?.text ?? Deno.readTextFileSync(this.folder.at(name));
  }

  open(name: string, text = this.text(name)) {
    this.#open.set(name, { text, version: 1 });
    const textDocument = { uri: this.uri(name), languageId: "asm", version: 1, text };
    this.client.notify("textDocument/didOpen", { textDocument });
  }

  close(name: string) {
    this.#open.delete(name);
    this.client.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  /** Replaces the unsaved text. */
  type(name: string, text: string) {
    const version = this.#open.get(name)!.version + 1;
    this.#open.set(name, { text, version });
    const textDocument = { uri: this.uri(name), version };
    this.client.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
  }

  /** The next diagnostics that come for a file's present text. */
  async published(name = "main.asm"): Promise<any[]> {
    const { inbox } = this.client;
    const version = this.#open.get(name)?.version;
    const isWanted = ({ params }: any) =>
      params?.uri === this.uri(name) && params.version === version;
    const message: any = await this.client.until(() => inbox.find(isWanted));
    inbox.splice(inbox.indexOf(message), 1);
    return message.params.diagnostics;
  }

  /** The same in brief: the line from 1, the text that is marked, and the code. */
  async problems(name = "main.asm") {
    return (await this.published(name)).map(({ range, code }) =>
      `${range.start.line + 1} ${this.marked(name, range)} [${code}]`
    );
  }

  /** The texts that the server has shown the user so far. */
  async messages(): Promise<string[]> {
    // Whatever was sent before an answer has arrived when the answer has.
    await this.about("documentLink", "closed.asm");
    return this.client.inbox.filter(({ method }) => method === "window/showMessage")
      .map(({ params }: any) => params.message);
  }

  marked(name: string, { start, end }: any) {
    return this.text(name).split(/\r\n|\r|\n/)[start.line].slice(start.character, end.character);
  }

  /** Locations in brief: the file, the line from 1, and the text. */
  places(locations: any[]) {
    return locations.map(({ uri, range }) =>
      `${this.nameOf(uri)}:${range.start.line + 1} ${this.marked(this.nameOf(uri), range)}`
    );
  }

  /** A request about a whole file. */
  about(method: string, name = "main.asm", more = {}): Promise<any> {
    const params = { textDocument: { uri: this.uri(name) }, range: WHOLE, context: {}, ...more };
    return this.client.request(`textDocument/${method}`, params);
  }

  /** A request at the `|` of a piece of the file's text. */
  at(method: string, piece: string, name = "main.asm", more = {}): Promise<any> {
    const text = this.text(name);
    const start = text.indexOf(piece.replace("|", ""));
    assert.ok(start >= 0 && piece.includes("|"), piece);
    const above = text.slice(0, start + piece.indexOf("|")).split(/\r\n|\r|\n/);
    const position = { line: above.length - 1, character: above.at(-1)!.length };
    const params = { textDocument: { uri: this.uri(name) }, position, ...more };
    return this.client.request(`textDocument/${method}`, params);
  }

  async definition(piece: string, name?: string) {
    return this.places(await this.at("definition", piece, name));
  }

  async references(piece: string, name?: string, includeDeclaration = true) {
    return this.places(
      await this.at("references", piece, name, { context: { includeDeclaration } }),
    );
  }

  async hover(piece: string, name?: string): Promise<string | undefined> {
    return (await this.at("hover", piece, name))?.contents.value;
  }

  /** The text that an edit gives each file that it touches. */
  edited({ changes }: any) {
    return Object.fromEntries(
      Object.entries<any[]>(changes).map(([uri, edits]) => {
        const rows = this.text(this.nameOf(uri)).split("\n");
        edits.sort((a, b) => b.range.start.character - a.range.start.character);
        for (const { range: { start, end }, newText } of edits) {
          const row = rows[start.line];
          rows[start.line] = row.slice(0, start.character) + newText + row.slice(end.character);
        }
        return [this.nameOf(uri), rows.join("\n")];
      }),
    );
  }

  async rename(piece: string, newName: string, name?: string) {
    return this.edited(await this.at("rename", piece, name, { newName }));
  }

  async [Symbol.asyncDispose]() {
    try {
      const { status, stderr } = await this.client.shutDown();
      assert.equal(status, 0, stderr);
      assert.doesNotMatch(stderr + JSON.stringify(this.client.inbox), /internal error/);
    } finally {
      this.folder[Symbol.dispose]();
    }
  }
}

export function editing(...source: string[]) {
  return Editor.start({ "main.asm": lines(...source) });
}
