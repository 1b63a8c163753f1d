import assert from "node:assert/strict";
import { pathOf, tidy, uriOfPath } from "../../cli/lsp/project/uris.ts";
import { LspClient } from "../../scripts/lsp_client.ts";
import { editing, Editor, lines, SERVER } from "./editor.ts";

const [PROGRAM, ...args] = SERVER;
const START = { processId: null, rootUri: null, capabilities: {} };
const SEARCH = ["workspace/symbol", { query: "" }] as const;

Deno.test("only initialize is taken before it, and only exit after shutdown", async () => {
  const client = new LspClient(PROGRAM, { args });
  const textDocument = { uri: "untitled:a", languageId: "asm", version: 1, text: "early frob" };
  client.notify("textDocument/didOpen", { textDocument });
  await assert.rejects(client.request(...SEARCH), { code: -32002 });
  await assert.rejects(client.request("shutdown"), { code: -32002 });
  await assert.rejects(client.request("initialize", {}), { code: -32602 });
  await client.request("initialize", START);
  await assert.rejects(client.request("initialize", START), { code: -32600 });
  assert.deepEqual(await client.request(...SEARCH), []);
  assert.equal(await client.request("shutdown"), null);
  client.notify("textDocument/didOpen", { textDocument });
  await assert.rejects(client.request(...SEARCH), { code: -32600 });
  await assert.rejects(client.request("shutdown"), { code: -32600 });
  client.notify("exit");
  assert.equal((await client.ended).status, 0);
  assert.deepEqual(client.inbox, []);
  await client.hangUp();
});

Deno.test("exit without shutdown ends the server with 1, though its input is open", async () => {
  const client = new LspClient(PROGRAM, { args });
  client.notify("exit");
  assert.equal((await client.ended).status, 1);
  await client.hangUp();
});

Deno.test("a session that is sent all at once gets all of its answers", async () => {
  const client = new LspClient(PROGRAM, { args });
  const answers = [client.request("initialize", START), client.request("shutdown")];
  client.notify("exit");
  assert.equal((await client.hangUp()).status, 0);
  assert.equal((await Promise.all(answers))[1], null);
});

Deno.test("each kind of bad message gets the protocol's code for it", async () => {
  await using editor = await editing("go jmp go");
  const { client } = editor;
  client.sendBody("{ not JSON");
  client.sendBody("[]");
  await assert.rejects(client.request("$/unknown", {}), { code: -32601 });
  assert.deepEqual(client.complaints.map((each) => each!.code), [-32700, -32600]);
  await assert.rejects(client.request("textDocument/hover", {}), { code: -32602 });
  await assert.rejects(editor.about("hover"), { code: -32602 });
  await assert.rejects(editor.at("rename", "|go"), { code: -32602 });
  const position = { line: -1, character: 0 };
  await assert.rejects(editor.at("hover", "|go", "main.asm", { position }), { code: -32602 });
});

Deno.test("a long request ends when it is cancelled, or its text is edited", async () => {
  // Reading all of these jobs would take minutes.
  await using editor = await Editor.start({
    "lwts.jobs": `lwasm main.asm\n${"lwasm slow.asm\n".repeat(3000)}`,
    "main.asm": lines("go jmp go"),
    "slow.asm": lines(" rept 200000", "n set 1", " endr"),
  });
  const cancelled = editor.client.request(...SEARCH);
  assert.match((await editor.hover("|go"))!, /go = /);
  editor.client.notify("$/cancelRequest", { id: 2 });
  await assert.rejects(cancelled, { code: -32800 });
  const outdated = editor.client.request(...SEARCH);
  editor.type("main.asm", "");
  await assert.rejects(outdated, { code: -32801 });
});

Deno.test("an editor is sent only what it has declared", async () => {
  const files = { "main.asm": lines("p struct", " ends", "a_b nop *it*", "a_b jmp a_c") };
  await using editor = await Editor.start(files, { capabilities: {} });
  const [duplicate] = await editor.published();
  assert.equal(duplicate.relatedInformation, undefined);
  assert.match(duplicate.message, /\nfirst defined: main.asm:3/);
  assert.deepEqual((await editor.at("hover", "|a_b")).contents, {
    kind: "plaintext",
    value: "a_b = $0000 = 0 = %00000000\n\nit*",
  });
  assert.deepEqual(await editor.about("codeAction"), []);
  const { items } = await editor.at("completion", "no|p");
  const kinds = [...items, ...await editor.about("documentSymbol")].map(({ kind }) => kind);
  assert.equal(Math.max(...kinds) <= 18, true);
});

Deno.test("an editor that takes no edit with a fix gets a command that makes it", async () => {
  const capabilities = { workspace: { applyEdit: true } };
  await using editor = await Editor.start({ "main.asm": "start jmp strat" }, { capabilities });
  const [command] = await editor.about("codeAction");
  assert.deepEqual(Object.keys(command), ["title", "command", "arguments"]);
  await editor.client.request("workspace/executeCommand", command);
  const { params } = await editor.client.until(() =>
    editor.client.inbox.find(({ method }) => method === "workspace/applyEdit")
  );
  assert.deepEqual(editor.edited(params.edit), { "main.asm": "start jmp start" });
});

Deno.test("fixes are given only if their kind is asked for", async () => {
  await using editor = await editing("start jmp strat");
  const count = async (...only: string[]) =>
    (await editor.about("codeAction", "main.asm", { context: { only } })).length;
  assert.deepEqual([await count("refactor", "source.fixAll"), await count("quickfix")], [0, 1]);
});

Deno.test("each way to write a Windows file gives one path, and that leads back", () => {
  for (
    const uri of ["file:///c%3A/My%20Game/%C3%A9%231.asm", "file:///C:/x/../My Game/é%231.asm"]
  ) {
    assert.equal(pathOf(uri, true), "C:/My Game/é#1.asm");
  }
  assert.equal(uriOfPath("C:/My Game/é#1%.asm"), "file:///C:/My%20Game/%C3%A9%231%25.asm");
  for (const uri of ["file://nas/coco/a.asm", "file:////nas/coco/a.asm"]) {
    assert.equal(pathOf(uri, true), "//nas/coco/a.asm");
  }
  assert.equal(uriOfPath("//nas/coco/a.asm"), "file://nas/coco/a.asm");
  assert.equal(tidy("\\\\?\\c:\\src\\..\\..\\a.asm", true), "C:/a.asm");
  assert.equal(tidy("\\\\?\\UNC\\nas\\coco\\src\\a.asm", true), "//nas/coco/src/a.asm");
  assert.equal(pathOf("file:///c%3A/a.asm", false), "/c:/a.asm");
  assert.equal(uriOfPath("/a b/c?.asm"), "file:///a%20b/c%3F.asm");
  assert.equal(pathOf("untitled:Untitled-1", true), "untitled:Untitled-1");
});
