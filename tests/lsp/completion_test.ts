import assert from "node:assert/strict";
import { editing, Editor, lines } from "./editor.ts";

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

Deno.test("registers are offered where the instruction and the processor take them", async () => {
  await using editor = await editing(
    "N equ 1",
    " tfm x+,",
    " lda 1,",
    " pragma 6809",
    " ldb 2,",
    " STA ,-",
    " pshs a,",
    " tfr ",
    " leax ,y",
    " ldx #",
  );
  const offers = async (piece: string) => (await offered(editor, piece)).sort().join(" ");
  assert.equal(await offers("x+,|"), "d s u x y");
  assert.equal(await offers("1,|"), "pc pcr s u w x y");
  assert.equal(await offers("2,|"), "pc pcr s u x y");
  assert.equal(await offers(",-|"), "S U X Y");
  assert.equal(await offers("a,|"), "a b cc d dp pc u x y");
  assert.equal(await offers("tfr |"), "a b cc d dp pc s u x y");
  assert.equal(await offers("leax |"), "N a b d");
  assert.equal(await offers("#|"), "N");
});

Deno.test("an include is offered the files beside its source and in the job's folders", async () => {
  await using editor = await Editor.start({
    "lwts.jobs": "lwasm -Idefs src/game.asm",
    "src/game.asm": lines(
      "N equ 1",
      " use ",
      ' include "io/p',
      " includebin a.bin,",
      " use a.inc b",
    ),
    "src/a.inc": "",
    "src/my notes.txt": "",
    "defs/io/pia.inc": "",
    "defs/io/two words.inc": "",
  });
  editor.open("src/game.asm");
  const offers = async (piece: string) =>
    (await editor.at("completion", piece, "src/game.asm")).items
      .map(({ label, textEdit }) => `${editor.marked("src/game.asm", textEdit.range)}>${label}`)
      .sort();
  assert.deepEqual(await offers("use |"), [">a.inc", ">io/"]);
  assert.deepEqual(await offers("io/p|"), ["p>pia.inc", "p>two words.inc"]);
  assert.deepEqual(await offers("bin,|"), [">N"]);
  assert.deepEqual(await offers("inc b|"), []);
});

Deno.test("signature help shows a macro's or a directive's operand, and the part reached", async () => {
  await using editor = await editing(
    "* Copies a block",
    "move macro",
    " fdb \\1,{3}",
    " endm",
    " move a\\,b,2 then",
    " FILL ',,",
    " .byte 1,2,3",
    ' assert 1 > 0,"a,b"',
    " lda 1,x",
  );
  const help = async (piece: string) => {
    const found = await editor.at("signatureHelp", piece);
    const { label, parameters } = found?.signatures[0] ?? {};
    return found && `${label} at ${parameters[found.activeParameter].label}`;
  };
  assert.equal(await help(" move |"), "move \\1,\\2,\\3 at \\1");
  assert.equal(await help("b,|2"), "move \\1,\\2,\\3 at \\2");
  assert.equal(await help("FILL ',|"), "FILL byte,count at byte");
  assert.equal(await help("',,|"), "FILL byte,count at count");
  assert.equal(await help("2,|3"), ".byte value,… at …");
  assert.equal(await help("1 > |0"), 'assert value[,"message"] at value');
  assert.equal(await help('"a,|b'), 'assert value[,"message"] at "message"');
  for (const piece of ["th|en", "FI|LL", "1,|x"]) assert.equal(await help(piece), null, piece);
  const { signatures } = await editor.at("signatureHelp", " move |");
  assert.equal(signatures[0].documentation, "Copies a block");
});

Deno.test("every directive is offered with what it does", async () => {
  await using editor = await editing(" pragma asm09,elsif", " f");
  const { items } = await editor.at("completion", " f|");
  const directives = items.filter(({ detail }) => detail === "directive");
  assert.ok(
    ["rept", "assert", "elsif", "ifc"].every((name) =>
      directives.some(({ label }) => label === name)
    ),
  );
  assert.deepEqual(directives.filter(({ documentation }) => !documentation), []);
});
