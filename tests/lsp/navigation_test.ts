import assert from "node:assert/strict";
import { editing, Editor, lines } from "./editor.ts";

const PROGRAM = {
  "main.asm": lines(
    ' include "lib/defs.inc"',
    "start CLEAR origin",
    "loop@ lda origin.y",
    " bne loop@",
    "",
    "loop@ ldb point.y,x",
    " bne loop@",
    "origin point",
    " fdb sizeof{point}",
  ),
  "lib/defs.inc": lines(
    "point struct",
    "x rmb 1",
    "y rmb 1",
    " endstruct",
    "clear macro",
    " clr \\1",
    " endm",
    "SIZE equ 4",
  ),
};

Deno.test("definition reaches labels, macros, structures and fields across includes", async () => {
  await using editor = await Editor.start(PROGRAM);
  assert.deepEqual(await editor.definition("|CLEAR"), ["lib/defs.inc:5 clear"]);
  assert.deepEqual(await editor.definition("CLEAR ori|gin"), ["main.asm:8 origin"]);
  assert.deepEqual(await editor.definition("or|igin.y"), ["main.asm:8 origin"]);
  assert.deepEqual(await editor.definition("origin.|y"), ["lib/defs.inc:3 y"]);
  assert.deepEqual(await editor.definition("{po|int}"), ["lib/defs.inc:1 point"]);
  assert.deepEqual(await editor.definition("l|da"), []);
});

Deno.test("the name of an include opens its file", async () => {
  await using editor = await Editor.start(PROGRAM);
  assert.deepEqual(await editor.definition("lib/d|efs"), ["lib/defs.inc:1 "]);
  const [{ range, target }] = await editor.about("documentLink");
  assert.equal(editor.marked("main.asm", range), '"lib/defs.inc"');
  assert.equal(target, editor.uri("lib/defs.inc"));
});

Deno.test("references keep to a local scope, and find a field through every instance", async () => {
  await using editor = await Editor.start(PROGRAM);
  assert.deepEqual(await editor.references("|loop@ ldb"), ["main.asm:6 loop@", "main.asm:7 loop@"]);
  assert.deepEqual(await editor.references("|loop@", "main.asm", false), ["main.asm:4 loop@"]);
  assert.deepEqual(await editor.references("point.|y"), [
    "lib/defs.inc:3 y",
    "main.asm:3 y",
    "main.asm:6 y",
  ]);
  const marks = await editor.at("documentHighlight", "|origin point");
  assert.deepEqual(marks.map(({ range, kind }) => [range.start.line + 1, kind]).sort(), [
    [2, 2],
    [3, 2],
    [8, 3],
  ]);
});

Deno.test("letter case matters only where the assembler says so", async () => {
  await using editor = await editing(
    "abc equ 1",
    "ABC equ 2",
    " pragma symbolnocase",
    "Port equ 3",
    " fcb abc,ABC,PORT,port",
  );
  assert.deepEqual(await editor.references("|abc"), ["main.asm:1 abc", "main.asm:5 abc"]);
  assert.deepEqual(await editor.references("|PORT"), [
    "main.asm:4 Port",
    "main.asm:5 PORT",
    "main.asm:5 port",
  ]);
});

Deno.test("names are followed from skipped branches and from macros that nothing calls", async () => {
  await using editor = await editing(
    "size equ 1",
    " ifeq size",
    " ldq size  size is no use here",
    " endc",
    "idle macro",
    " lda \\1+size",
    " endm",
  );
  assert.deepEqual(await editor.definition("ldq |size"), ["main.asm:1 size"]);
  assert.deepEqual(await editor.definition("+|size"), ["main.asm:1 size"]);
  assert.deepEqual(await editor.definition("|size is"), []);
  assert.deepEqual(await editor.references("|size"), [1, 2, 3, 6].map((n) => `main.asm:${n} size`));
});

Deno.test("the outline is a tree, or a list for an editor that has no trees", async () => {
  const textDocument = { documentSymbol: { hierarchicalDocumentSymbolSupport: true } };
  await using editor = await Editor.start(PROGRAM, { capabilities: { textDocument } });
  editor.open("lib/defs.inc");
  const brief = ({ name, children }) => children ? `${name}(${children.map(brief)})` : name;
  assert.deepEqual((await editor.about("documentSymbol")).map(brief), [
    "start(loop@,loop@)",
    "origin",
  ]);
  assert.deepEqual((await editor.about("documentSymbol", "lib/defs.inc")).map(brief), [
    "point(x,y)",
    "clear",
    "SIZE",
  ]);
  await using plain = await editing("one nop", "two equ 2");
  assert.deepEqual(plain.places((await plain.about("documentSymbol")).map((s) => s.location)), [
    "main.asm:1 one",
    "main.asm:2 two",
  ]);
});

Deno.test("workspace symbols come from every job, best first", async () => {
  await using editor = await Editor.start({
    "lwts.jobs": lines("lwasm a.asm", "lwasm b.asm"),
    "a.asm": lines(" use both.inc", "reprint rts"),
    "b.asm": lines(" use both.inc", "print rts", "other rts"),
    "both.inc": lines("PRINTER equ 1"),
  });
  const found = await editor.client.request("workspace/symbol", { query: "print" }) as [];
  assert.deepEqual(editor.places(found.map(({ location }) => location)), [
    "b.asm:2 print",
    "both.inc:1 PRINTER",
    "a.asm:2 reprint",
  ]);
});
