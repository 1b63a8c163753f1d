import assert from "node:assert/strict";
import { LspClient } from "../../scripts/lsp_client.ts";
import { ON_WINDOWS, run } from "../support/processes.ts";
import { editing, type Editor, lines, SERVER } from "./editor.ts";

const [PROGRAM, ...ARGUMENTS] = SERVER;

/** Every request, at the end of the text. None may fail, though a rename may be refused. */
async function askEverything(editor: Editor) {
  const end = `${editor.text("main.asm")}|`;
  const more = { context: { includeDeclaration: true }, newName: "fresh" };
  await Promise.all([
    ...["inlayHint", "documentSymbol", "documentLink", "codeAction"].map((m) => editor.about(m)),
    ...["semanticTokens/full", "foldingRange", "formatting"].map((m) => editor.about(m)),
    ...["hover", "signatureHelp", "completion", "definition", "references", "documentHighlight"]
      .map((method) => editor.at(method, end, "main.asm", more)),
    editor.at("rename", end, "main.asm", more)
      .catch(({ message }) => assert.match(message, /^Cannot rename/)),
  ]);
}

Deno.test("every request is answered at every key of a program being typed", async () => {
  const source = lines(
    "p struct",
    "x rmb 2",
    " ends",
    "m macro",
    "l@ lda \\1,pcr",
    " endm",
    " ifne 1",
    "v p",
    ' fcc "é😀"',
    " m v.x",
    " endc",
    " pragma elsif,numericlabels",
    " rept 2,i",
    "1 bra 1b",
    " endr",
    " end v",
  );
  await using editor = await editing();
  let typed = "";
  for (const key of source) {
    editor.type("main.asm", typed += key);
    await askEverything(editor);
  }
  assert.deepEqual(await editor.problems(), []);
});

Deno.test("runaway source ends in an error, and the server goes on", async () => {
  await using editor = await editing();
  const sources = [
    lines("m macro", " m", " endm", " m"),
    lines("m macro", " ifne \\1", " m \\1-1", " m \\1-1", " endc", " endm", " m 30"),
    lines("m macro", " m \\1\\1", " endm", " m x"),
    lines(" use main.asm"),
    lines(" zmb $7FFFFFFF"),
    lines(` fcb ${"(".repeat(5000)}`),
  ];
  for (const source of sources) {
    editor.type("main.asm", source.trimEnd());
    assert.match((await editor.problems()).join(), /\[limit\]/, source.slice(0, 80));
    await askEverything(editor);
  }
  editor.type("main.asm", " rts\n");
  assert.deepEqual(await editor.problems(), []);
});

Deno.test("a pipe is not read as an include", { ignore: ON_WINDOWS }, async () => {
  await using editor = await editing();
  assert.equal(run("mkfifo", ["pipe"], { cwd: editor.folder.path }).status, 0);
  editor.type("main.asm", " use pipe\n");
  assert.match((await editor.published())[0].message, /not a regular file/);
});

Deno.test("bad messages get errors, and the next good one is answered", async () => {
  await using editor = await editing("go jmp go");
  editor.client.sendBody("{ not JSON");
  await assert.rejects(editor.client.request("no/such", {}), /Unhandled method/);
  assert.equal(await editor.about("hover", "closed.asm"), null);
  const position = { line: 99, character: 99 };
  assert.equal(await editor.at("hover", "|go", "main.asm", { position }), null);
  assert.deepEqual(await editor.definition("jmp |go"), ["main.asm:1 go"]);
});

Deno.test("the server ends when its editor has gone, and takes the editors' options", async () => {
  const args = [...ARGUMENTS, "--stdio", "--clientProcessId", "1", "--clientProcessId=1"];
  const client = new LspClient(PROGRAM, { args });
  const params = { processId: null, rootUri: null, capabilities: {} };
  assert.match(JSON.stringify(await client.request("initialize", params)), /"name":"lwts"/);
  assert.equal((await client.hangUp()).status, 1);
  const { status, stderr } = run(PROGRAM, [...ARGUMENTS, "--port=1"], { cwd: "." });
  assert.equal(status, 1);
  assert.match(stderr, /Unknown argument '--port=1'/);
});
