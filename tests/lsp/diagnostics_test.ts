import assert from "node:assert/strict";
import { editing, Editor, lines } from "./editor.ts";

Deno.test("errors of every stage and named warnings come together, and go with an edit", async () => {
  await using editor = await editing(" ldaa #1", " jmp nowhere", " lda #300", " fcb 1000", " rts");
  assert.deepEqual(await editor.problems(), [
    "1 ldaa [bad-opcode]",
    "2 nowhere [undefined-symbol]",
    "3 #300 [byte-overflow]",
    "4 1000 [truncated]",
  ]);
  editor.type("main.asm", " rts\n");
  assert.deepEqual(await editor.problems(), []);
});

Deno.test("an edit of a range is applied to the unsaved text", async () => {
  await using editor = await editing("one nop", " jmp one");
  const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 3 } };
  editor.type("main.asm", editor.text("main.asm"));
  editor.client.notify("textDocument/didChange", {
    textDocument: { uri: editor.uri("main.asm"), version: 2 },
    contentChanges: [{ range, text: "two" }],
  });
  assert.deepEqual(await editor.problems(), ["2 one [undefined-symbol]"]);
});

Deno.test("a duplicate points at the first definition, in another file", async () => {
  await using editor = await Editor.start({
    "main.asm": lines(" use defs.inc", "PIA equ 2"),
    "defs.inc": lines("* ports", "PIA equ 1"),
  });
  const [{ severity, relatedInformation: [first] }] = await editor.published();
  assert.equal(severity, 1);
  assert.equal(first.message, "first defined");
  assert.deepEqual(editor.places([first.location]), ["defs.inc:2 PIA"]);
});

Deno.test("quick fixes lengthen a branch and correct a name", async () => {
  const source = lines("start bra finish", " zmb 200", "finish jmp strat");
  await using editor = await Editor.start({ "main.asm": source });
  const [branch, name, ...others] = await editor.about("codeAction");
  assert.deepEqual([branch.title, name.title, others], [
    "Change bra to lbra",
    "Change strat to start",
    [],
  ]);
  assert.equal(editor.edited(branch.edit)["main.asm"], source.replace("bra", "lbra"));
  assert.equal(editor.edited(name.edit)["main.asm"], source.replace("strat", "start"));
});

Deno.test("a likely mistake comes with its help, and a fix whose title says what it does", async () => {
  const cases = [
    [" pshs a, b", "Change a, b to a,b", " pshs a,b"],
    ["rts", "Indent rts", "\trts"],
    ["  SIZE equ 2", "Move SIZE to column one", "SIZE equ 2"],
    [" fdb 7 : fcb 9", "Move fcb to a new line", " fdb 7\n\tfcb 9"],
    ["name leax name,pc", "Change name,pc to name,pcr", "name leax name,pcr"],
    [" defb 1", "Change defb to fcb", " fcb 1"],
  ];
  await using editor = await editing();
  for (const [text, title, cured] of cases) {
    editor.type("main.asm", text);
    const [fix, ...others] = await editor.about("codeAction");
    assert.deepEqual([fix.title, editor.edited(fix.edit)["main.asm"], others], [title, cured, []]);
    assert.match(fix.diagnostics[0].message, /\nhelp: /);
  }
});

Deno.test("a slip in a job's options is marked in its list", async () => {
  await using editor = await Editor.start({ "lwts.jobs": "lwasm -DN=yes a.asm", "main.asm": "" });
  assert.deepEqual(await editor.problems("lwts.jobs"), ["1 lwasm [define-value]"]);
});

Deno.test("an error in a macro is shown once, on the text at fault", async () => {
  await using editor = await editing(
    "put macro",
    " ldx #\\1",
    " stx \\2+typo",
    " lda #\\3",
    " endm",
    " put 1,2,3",
    " put missing,2,3",
    " put 1,2,300",
  );
  assert.deepEqual(await editor.problems(), [
    "3 typo [undefined-symbol]",
    "7 missing [undefined-symbol]",
    "8 put 1,2,300 [byte-overflow]",
  ]);
});

Deno.test("an error in a file that is not open is shown on its INCLUDE", async () => {
  await using editor = await Editor.start({
    "main.asm": lines(" nop", " include bad.inc"),
    "bad.inc": lines(" fcb 999", " frob"),
  });
  const [error, ...others] = await editor.published();
  assert.deepEqual([error.range.start.line, others], [1, []]);
  assert.match(error.message, /^bad\.inc:2: Bad opcode/);
  assert.deepEqual(editor.places([error.relatedInformation[0].location]), ["bad.inc:2 frob"]);
});

Deno.test("one cause gives one message", async () => {
  await using editor = await Editor.start({ "lwts.jobs": "lwasm main.asm", "main.asm": "" });
  const cases = [
    [
      [" use gone.inc", " lda PORT", " itsmacro 1", " ifne LEVEL", " endc"],
      "1 gone.inc [cannot-include]",
    ],
    [[" rmb size", "a nop", " lda a", " bra a", " fdb a", " end a"], "1 size [undefined-symbol]"],
    [[" org base", "a bra b", "b jmp a", " end a"], "1 base [undefined-symbol]"],
    [["n equ 1+", " lda #n", " fcb n"], "1  [bad-operand]"],
    [["n equ typo", " lda #n", " fcb n", " rmb n"], "1 typo [undefined-symbol]"],
    [["m macro", " endm", "m macro", " lda \\1", " endm"], "3 m [duplicate-macro]"],
    [["p struct", " ends", "p struct", "x rmb 1", " ends"], "3 p [duplicate-struct]"],
    [[" mod 1,2", " nop", " emod"], "1 1,2 [bad-operand]"],
    [[" ifne typo", "a nop", " else", "a rts", " endc", " jmp a"], "1 typo [condition-unresolved]"],
    [["a equ b", "b equ a", " fcb a", " lda b"], "1 b [circular-definition]"],
    [[" aim #typo,1", " bra *"], "1 typo [undefined-symbol]"],
    [[" section code", " nop", " endsection"], "1 section [sections-need-object-format]"],
  ] as const;
  const found = [];
  for (const [source] of cases) {
    editor.type("main.asm", lines(...source));
    found.push(await editor.problems());
  }
  assert.deepEqual(found, cases.map(([, expected]) => [expected]));
});

Deno.test("positions count UTF-16 units, whatever the line ends and letters", async () => {
  const source = ' pragma m80ext\r\nlong equ 1\r fcc "é😀\ufffd",nowhere,long\r\n';
  await using editor = await Editor.start({ "main.asm": source });
  assert.deepEqual(await editor.problems(), ["3 nowhere [undefined-symbol]"]);
  assert.deepEqual(await editor.references(",|long"), ["main.asm:2 long", "main.asm:3 long"]);
  const [, hint] = await editor.about("inlayHint");
  assert.deepEqual(hint.position, { line: 2, character: ' fcc "é😀\ufffd",nowhere,long'.length });
});

Deno.test("closing a file takes its diagnostics away", async () => {
  await using editor = await editing(" frob");
  assert.equal((await editor.published()).length, 1);
  editor.close("main.asm");
  assert.deepEqual(await editor.published(), []);
});

Deno.test("a line whose error is only a consequence still has no bytes, and stops a rename", async () => {
  await using editor = await editing(" use gone.inc", "go lda PORT", " itsmacro go");
  assert.deepEqual(await editor.problems(), ["1 gone.inc [cannot-include]"]);
  assert.deepEqual((await editor.about("inlayHint")).map(({ label }) => label), ["$0000"]);
  await assert.rejects(editor.rename("|go lda", "run"), /main.asm:3 may use it/);
});
