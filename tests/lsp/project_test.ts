import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Folder, ON_WINDOWS } from "../support/processes.ts";
import { Editor, lines } from "./editor.ts";

const SOURCES = {
  "src/game.asm": lines("BASE equ $400", " use video.inc", " ldq #LEVEL", " fcb 999"),
  "defs/video.inc": lines(" ldx #BASE+LEVEL"),
};
const JOB = "lwasm -9 -DLEVEL=2 --no-warn=truncated --error-format=gcc -ogame.bin --list=game.lst";

Deno.test("flags, defines and folders come from lwts.jobs, and nothing is written", async () => {
  const files = { ...SOURCES, "lwts.jobs": `${JOB} -Idefs src/game.asm` };
  await using editor = await Editor.start(files);
  const before = editor.folder.names();
  editor.open("src/game.asm");
  assert.deepEqual(await editor.problems("src/game.asm"), ["3 ldq [needs-6309]"]);
  assert.deepEqual(editor.folder.names(), before);
});

Deno.test("an include is analysed through its job, and its unsaved text counts there", async () => {
  await using editor = await Editor.start({
    ...SOURCES,
    "lwts.jobs": `${JOB} -Idefs src/game.asm`,
  });
  editor.open("defs/video.inc");
  assert.deepEqual(await editor.problems("defs/video.inc"), []);
  assert.deepEqual(await editor.definition("|BASE", "defs/video.inc"), ["src/game.asm:1 BASE"]);
  editor.open("src/game.asm", lines("BASE equ 1", " use video.inc", " jmp new"));
  assert.deepEqual(await editor.problems("src/game.asm"), ["3 new [undefined-symbol]"]);
  editor.type("defs/video.inc", "new rts\n");
  assert.deepEqual(await editor.problems("src/game.asm"), []);
});

Deno.test("the settings can name a list, whose paths start from its own folder", async () => {
  const files = {
    ...SOURCES,
    "build/a.jobs": `${JOB} -I../defs ../src/game.asm`,
    "build/b.jobs": `${JOB} -3 -I../defs ../src/game.asm`,
  };
  await using editor = await Editor.start(files, {
    initializationOptions: { jobList: "build/a.jobs" },
    capabilities: { workspace: { configuration: true } },
  });
  editor.open("src/game.asm");
  assert.deepEqual(await editor.problems("src/game.asm"), ["3 ldq [needs-6309]"]);
  const configure = (settings: unknown) =>
    editor.client.notify("workspace/didChangeConfiguration", { settings });
  configure({ lwts: { jobList: "build/b.jobs" } });
  assert.deepEqual(await editor.problems("src/game.asm"), []);

  editor.client.answers["workspace/configuration"] = [{ jobList: "gone.jobs" }];
  configure(null);
  assert.ok((await editor.problems("src/game.asm")).includes("2 video.inc [cannot-include]"));
  const shown = editor.client.inbox.find(({ method }) => method === "window/showMessage");
  assert.match(JSON.stringify(shown), /cannot read the job list 'gone.jobs'/);
});

Deno.test("changes on disk are seen, and a bad job is reported in its list", async () => {
  await using editor = await Editor.start({ "main.asm": lines(" use new.inc", " ldq #1") });
  const changed = (name: string, text: string) => {
    editor.folder.write(name, text);
    const changes = [{ uri: editor.uri(name), type: 2 }];
    editor.client.notify("workspace/didChangeWatchedFiles", { changes });
  };
  assert.deepEqual(await editor.problems(), ["1 new.inc [cannot-include]"]);
  changed("new.inc", " nop\n");
  assert.deepEqual(await editor.problems(), []);
  changed("lwts.jobs", lines("cp a b", "lwasm --frob x.asm", "lwasm -", "lwasm -9 main.asm"));
  assert.deepEqual(await editor.problems(), ["2 ldq [needs-6309]"]);
  assert.deepEqual(await editor.problems("lwts.jobs"), ["1 cp [not-a-job]", "2 lwasm [usage]"]);
  changed("lwts.jobs", "lwasm main.asm");
  assert.deepEqual(await editor.problems("lwts.jobs"), []);
});

Deno.test("with no list, a file stands alone until an open file includes it", async () => {
  await using editor = await Editor.start({
    "top.asm": lines("BASE equ 1", " use part.inc"),
    "part.inc": lines(" lda #BASE"),
  });
  editor.open("part.inc");
  assert.deepEqual(await editor.problems("part.inc"), ["1 BASE [undefined-symbol]"]);
  editor.open("top.asm");
  assert.deepEqual(await editor.problems("part.inc"), []);
  editor.open("untitled:Untitled-1", " frob\n");
  assert.deepEqual(await editor.problems("untitled:Untitled-1"), ["1 frob [bad-opcode]"]);
});

Deno.test("a file is one file under every name", { ignore: ON_WINDOWS }, async () => {
  await using editor = await Editor.start({
    "main.asm": lines(" use link/É#1.INC", " jmp there"),
    "real dir/é#1.inc": lines(" nop"),
  });
  symlinkSync(editor.folder.at("real dir"), editor.folder.at("link"));
  editor.open("real dir/é#1.inc", "there rts\n");
  editor.client.notify("workspace/didChangeWatchedFiles", { changes: [] });
  assert.deepEqual(await editor.definition("|there"), ["real dir/é#1.inc:1 there"]);
});

Deno.test("a job that only preprocesses an include is not taken as its program", async () => {
  const jobs = lines("lwasm --preprocess defs/video.inc", `${JOB} -Idefs src/game.asm`);
  await using editor = await Editor.start({ ...SOURCES, "lwts.jobs": jobs });
  editor.open("defs/video.inc");
  assert.deepEqual(await editor.problems("defs/video.inc"), []);
});

Deno.test("a change on disk is seen though the editor says nothing, even in the same tick", async () => {
  await using editor = await Editor.start({
    "main.asm": lines(" use a.inc", " use LATE.INC", " jmp one"),
    "a.inc": "one rts\n",
  });
  assert.deepEqual(await editor.problems(), ["2 LATE.INC [cannot-include]"]);
  editor.folder.write("late.inc", " nop\n");
  assert.deepEqual(await editor.problems(), []);
  const path = editor.folder.at("a.inc");
  const { mtime } = Deno.statSync(path);
  editor.folder.write("a.inc", "two rts\n");
  Deno.utimeSync(path, mtime!, mtime!);
  assert.deepEqual(await editor.problems(), ["3 one [undefined-symbol]"]);
});

Deno.test("a record is found in any folder, whenever it comes, and each job has its folder", async () => {
  await using editor = await Editor.start(SOURCES);
  editor.open("src/game.asm");
  assert.ok((await editor.problems("src/game.asm")).includes("2 video.inc [cannot-include]"));
  editor.folder.write(
    "build/coco/lwts.jobs",
    `cd ../../src && ${JOB} -I../defs game.asm # recorded`,
  );
  assert.deepEqual(await editor.problems("src/game.asm"), ["3 ldq [needs-6309]"]);
});

Deno.test(
  "files are named through the link that the workspace is",
  { ignore: ON_WINDOWS },
  async () => {
    using links = new Folder();
    const files = { "src/a.asm": lines(" use ../io.inc", " jmp go"), "io.inc": "go rts" };
    using real = new Folder(files);
    symlinkSync(real.path, links.at("game"));
    const rootUri = pathToFileURL(links.at("game")).href;
    await using editor = await Editor.start({}, { rootUri });
    const textDocument = { uri: `${rootUri}/src/a.asm`, version: 1, text: files["src/a.asm"] };
    editor.client.notify("textDocument/didOpen", { textDocument });
    const params = { textDocument, position: { line: 1, character: 5 } };
    const [{ uri }] = await editor.client.request("textDocument/definition", params);
    assert.equal(uri, `${rootUri}/io.inc`);
  },
);
