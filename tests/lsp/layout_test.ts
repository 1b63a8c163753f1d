// Tokens, folds and columns.
import assert from "node:assert/strict";
import { LEGEND } from "../../cli/lsp/features/tokens.ts";
import { editing, Editor, lines } from "./editor.ts";

/** By line, each token's text and type, and the first letter of each of its modifiers. */
async function tokens(editor: Editor, kind = "full", more = {}) {
  const { data } = await editor.about(`semanticTokens/${kind}`, "main.asm", more);
  const rows: string[][] = [];
  for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
    const [down, right, length, type, bits] = data.slice(at, at + 5);
    line += down;
    character = down > 0 ? right : character + right;
    const range = { start: { line, character }, end: { character: character + length } };
    const marks = ["!", "=", "."].filter((_, bit) => bits & 1 << bit).join("");
    (rows[line] ??= []).push(
      `${editor.marked("main.asm", range)}:${LEGEND.tokenTypes[type]}${marks}`,
    );
  }
  return rows.flatMap((row) => row.join(" "));
}

Deno.test("tokens tell each word's kind, and comments that have no mark", async () => {
  await using editor = await editing(
    "x equ $10 ten é",
    "go lda x+'a,x the offset",
    " rts is all",
    "put macro",
    " ldb #\\1%2",
    " endm",
    "pt struct",
    "y rmb 1",
    " ends",
    "v pt",
    " put sizeof{pt},go",
    " fcc /é😀 b/ text",
    "  * remark",
  );
  assert.deepEqual(await tokens(editor), [
    "x:variable!= equ:keyword. $10:number ten é:comment",
    "go:function! lda:keyword x:variable= 'a:string x:variable. the offset:comment",
    "rts:keyword is all:comment",
    "put:macro! macro:keyword.",
    "ldb:keyword \\1:parameter 2:number",
    "endm:keyword.",
    "pt:struct! struct:keyword.",
    "y:property! rmb:keyword. 1:number",
    "ends:keyword.",
    "v:function! pt:struct",
    "put:macro sizeof{pt}:property go:function",
    "fcc:keyword. /é😀 b/:string text:comment",
    "* remark:comment",
  ]);
  const range = { start: { line: 2, character: 0 }, end: { line: 2, character: 4 } };
  assert.deepEqual(await tokens(editor, "range", { range }), ["rts:keyword is all:comment"]);
});

Deno.test("skipped lines are dimmed as comments, but not the lines that bound them", async () => {
  await using editor = await editing(
    " ifne 0",
    " ifne 1",
    " endc",
    " else",
    " nop",
    " endc",
    " rept 0",
    "a nop",
    " endr",
    " end",
    " lda 1",
  );
  assert.deepEqual((await tokens(editor)).filter((row) => row.endsWith("comment")), [
    "ifne 1:comment",
    "endc:comment",
    "a nop:comment",
    "lda 1:comment",
  ]);
});

Deno.test("blocks, branches, routines and comments fold, and never cross", async () => {
  await using editor = await editing(
    "* one",
    "* two",
    "m macro",
    " rept 2",
    " nop",
    " endr",
    " endm",
    "first lda #1",
    " ifne 0",
    "inner nop",
    " nop",
    " else",
    " nop",
    " endc",
    "a@ rts",
    "",
    "* the next",
    "second nop",
    " ifne 1",
    " rts",
  );
  const folds = await editor.about("foldingRange");
  assert.deepEqual(
    folds.map(({ startLine, endLine, kind = "" }) => `${startLine + 1}-${endLine + 1}${kind}`),
    ["1-2comment", "3-6", "4-5", "8-15", "9-11", "10-11", "12-13", "18-20", "19-20"],
  );
});

async function formatted(editor: Editor, options = {}, method = "formatting", more = {}) {
  const params = {
    options: { tabSize: 8, insertSpaces: true, ...options },
    range: undefined,
    ...more,
  };
  const edits = await editor.about(method, "main.asm", params);
  return editor.edited({ changes: { [editor.uri("main.asm")]: edits } })["main.asm"];
}

Deno.test("formatting lines up the fields, and keeps the spaces that are code", async () => {
  await using editor = await editing(
    "* a  heading",
    "N=3",
    "go lda  #'  a space",
    "\trts\tis  all",
    "   ; aside",
    "",
    "text: fcc /a  b/   é",
    " ifne 0",
    " fcc /c  d/ skipped",
    " ldb #'  maybe",
    " frob a  b",
    " error no   good",
    " endc",
    " pragma newsource",
    " fcb 1 ,  2 ; spaced",
  );
  const result = await formatted(editor);
  assert.equal(
    result,
    lines(
      "* a  heading",
      "N       =       3",
      "go      lda     #'              a space",
      "        rts                     is  all",
      "   ; aside",
      "",
      "text:   fcc     /a  b/          é",
      "        ifne    0",
      "        fcc     /c  d/          skipped",
      "        ldb     #'  maybe",
      "        frob    a  b",
      "        error   no   good",
      "        endc",
      "        pragma  newsource",
      "        fcb     1 ,  2          ; spaced",
    ),
  );
  editor.type("main.asm", result);
  assert.equal(await formatted(editor), result);
});

Deno.test("formatting keeps a file's own columns, makes room, and takes tabs and ranges", async () => {
  const own = ["a         lda  #1    one", "          ldb  #2    two"];
  await using editor = await editing(...own, " clra three");
  assert.equal(await formatted(editor), lines(...own, "          clra       three"));
  editor.type("main.asm", lines("longlabel nop", " lda 1 c"));
  assert.equal(
    await formatted(editor),
    lines("longlabel       nop", `${" ".repeat(16)}lda     1       c`),
  );
  const tabs = { insertSpaces: false };
  assert.equal(await formatted(editor, tabs), lines("longlabel\tnop", "\t\tlda\t1\tc"));
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  assert.equal(
    await formatted(editor, tabs, "rangeFormatting", { range }),
    lines("longlabel\tnop", " lda 1 c"),
  );
});

Deno.test("a table of long names has its own column, and the code keeps the file's", async () => {
  const code = Array.from({ length: 8 }, () => "            nop");
  await using editor = await editing("A_Long_Name_Here rmb 1", "Short rmb 2", "", ...code);
  const table = ["A_Long_Name_Here        rmb     1", "Short                   rmb     2"];
  assert.equal(await formatted(editor), lines(...table, "", ...code));
});

Deno.test("formatting is refused if it would change the bytes of any job", async () => {
  await using editor = await Editor.start({
    "lwts.jobs": lines("lwasm main.asm", "lwasm -DTEXT main.asm"),
    "main.asm": lines(" ifdef TEXT", " includebin main.asm", " endc"),
  });
  await assert.rejects(formatted(editor), /Cannot format: main.asm would no longer be the same/);
});
