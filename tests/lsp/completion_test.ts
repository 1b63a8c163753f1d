import assert from "node:assert/strict";
import { editing, type Editor } from "./editor.ts";

async function offered(editor: Editor, piece: string): Promise<string[]> {
  return (await editor.at("completion", piece)).items.map(({ label }) => label);
}

Deno.test("the mnemonic field offers what the processor of that line has", async () => {
  await using editor = await editing(
    "Wipe macro",
    " endm",
    "pair struct",
    " ends",
    " ld",
    " pragma 6809",
    "go LD",
  );
  const among = (all: string[], ...names: string[]) => names.filter((name) => all.includes(name));
  assert.deepEqual(
    among(await offered(editor, " ld|"), "lda", "ldq", "hcf", "aba", "fcb", "Wipe", "pair", "go"),
    ["lda", "ldq", "fcb", "Wipe", "pair"],
  );
  assert.deepEqual(among(await offered(editor, "LD|"), "LDA", "lda", "LDQ", "HCF"), ["LDA", "HCF"]);
});

Deno.test("an operand offers the symbols in scope, and replaces the whole name", async () => {
  await using editor = await editing("D.Port equ 1", "far@ nop", "", "near@ lda #1+D.P", " ldb ");
  assert.deepEqual(await offered(editor, "ldb |"), ["D.Port", "near@"]);
  const { items: [{ textEdit, detail }] } = await editor.at("completion", "+D.P|");
  assert.deepEqual([editor.marked("main.asm", textEdit.range), detail], ["D.P", "$0001"]);
});

Deno.test("PRAGMA offers pragmas, and labels, comments and strings offer nothing", async () => {
  await using editor = await editing(
    " pragma cd,no",
    "lab lda #1 note",
    "* text",
    " fcc /ab",
    " rts x",
  );
  assert.ok((await offered(editor, "cd,no|")).includes("noforwardrefmax"));
  for (const piece of ["la|b", "note|", "* te|", "/ab|", "rts x|"]) {
    assert.deepEqual(await offered(editor, piece), [], piece);
  }
});
