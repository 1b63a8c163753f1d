import assert from "node:assert/strict";
import { editing, Editor, lines } from "./editor.ts";

const bullets = (...all: string[]) => all.map((line) => `- ${line}`).join("\n");

Deno.test("a symbol shows its value three ways, and its comments", async () => {
  await using editor = await editing(
    "* The *first* port",
    "PIA equ $FF00 keyboard, señal",
    "BACK equ -2",
    "n set 1",
    " fcb n+0",
    "n set 5",
    "go lda PIA,x ; reads it",
    " fdb BACK,n,go",
  );
  assert.equal(
    await editor.hover("lda |PIA"),
    "```\nPIA = $FF00 = 65280 = %1111111100000000\n```\n\nThe \\*first\\* port  \nkeyboard, señal",
  );
  assert.equal(await editor.hover("fdb |BACK"), "```\nBACK = $FFFE = -2 = %1111111111111110\n```");
  assert.equal(await editor.hover("|n+0"), "```\nn = $0001 = 1 = %00000001\n```");
  assert.equal(await editor.hover(",|n,"), "```\nn = $0005 = 5 = %00000101\n```");
  assert.equal(await editor.hover(",|go"), "```\ngo = $0001 = 1 = %00000001\n```\n\nreads it");
  assert.equal(await editor.hover("rea|ds"), undefined);
});

Deno.test("an instruction shows its bytes, mode, cycles on both processors and flags", async () => {
  await using editor = await editing(
    " adda $1234",
    " ldd [300,y]",
    " ldw #1",
    " lda e,x",
    " orcc #$50",
    " puls cc,pc",
    " lbne *",
  );
  const cycles = (a: string, b: string) => [
    `Cycles on the 6809: ${a}`,
    `Cycles on the 6309, native mode: ${b}`,
  ];
  assert.equal(
    await editor.hover("|adda"),
    bullets("Bytes: `BB 12 34`", "Mode: extended", ...cycles("5", "4"), "Flags: H N Z V C changed"),
  );
  assert.equal(
    await editor.hover("[3|00"),
    bullets(
      "Bytes: `EC B9 01 2C`",
      "Mode: indexed indirect, 16-bit offset",
      ...cycles("12 (5+7)", "11 (5+6)"),
      "Flags: N Z changed; V cleared",
    ),
  );
  assert.match((await editor.hover("|ldw"))!, /immediate\n.*6809: not available\n.*mode: 4\n/);
  assert.match((await editor.hover("|lda e"))!, /6809: not available/);
  assert.match((await editor.hover("|orcc"))!, /Flags: F I set$/);
  assert.match((await editor.hover("|puls"))!, /Flags: E F H I N Z V C changed$/);
  assert.match((await editor.hover("|lbne"))!, /16-bit offset\n.*5 to 6\n.*\n.*none affected$/);
});

Deno.test("a macro call shows its expansion, and a structure its layout", async () => {
  await using editor = await editing(
    "one macro",
    " inc \\1",
    " endm",
    "twice macro adds two",
    " one \\1",
    " ifne 0",
    " nop",
    " endc",
    " one \\1",
    " endm",
    " twice $20",
    "pt struct",
    "x rmb 2 across",
    "y rmb 1",
    " ends",
  );
  assert.equal(
    await editor.hover("|twice $20"),
    "Macro `twice`\n\nadds two\n\n```\n inc $20\n inc $20\n```\n\n" +
      bullets(
        "Bytes: `0C 20 0C 20`",
        "Cycles on the 6809: 12",
        "Cycles on the 6309, native mode: 10",
      ),
  );
  assert.match((await editor.hover("|inc"))!, /^In the first call:\n\n- Bytes: `0C 20`/);
  assert.match((await editor.hover("|pt"))!, /sizeof\{pt\} = \$0003 .*\n +\+0 {2}x\n +\+2 {2}y\n/);
  assert.match((await editor.hover("|x rmb"))!, /pt\.x = \$0000 .*\n```\n\nacross$/);
});

async function hints(editor: Editor) {
  const all = await editor.about("inlayHint");
  return all.map(({ position, label }) => `${position.line + 1}: ${label}`);
}

Deno.test("hints give each line's address, bytes and cycles", async () => {
  await using editor = await editing(
    " org $0E00",
    "N equ 3",
    "two macro",
    " nop",
    " nop",
    " endm",
    "* a comment",
    "go lda #N",
    " two",
    " fcc /longer text/",
    " rmb 2",
    " pragma 6809",
    " ldx 2,y",
    " jmp nowhere",
  );
  assert.deepEqual(await hints(editor), [
    "2: = $0003",
    "8: $0E00  86 03  (2)",
    "9: $0E02  12 12  (2)",
    "10: $0E04  6C 6F 6E 67 65 72 … (11 bytes)",
    "11: $0E0F",
    "13: $0E11  AE 22  [6]",
    "14: $0E13",
  ]);
  const range = { start: { line: 7, character: 0 }, end: { line: 7, character: 9 } };
  const params = { textDocument: { uri: editor.uri("main.asm") }, range };
  assert.equal((await editor.client.request("textDocument/inlayHint", params) as []).length, 1);
});

Deno.test("in an object, what the linker decides is not shown as known", async () => {
  await using editor = await Editor.start({
    "lwts.jobs": "lwasm --obj main.asm",
    "main.asm": lines(" import far", " section code", " nop", "near jsr far"),
  });
  assert.deepEqual(await hints(editor), ["3: $0000  12  (1)", "4: $0001  BD ?? ??  (7)"]);
  assert.match((await editor.hover("|near"))!, /\$0001.*From the start of section `code`/s);
  assert.match((await editor.hover("jsr |far"))!, /Imported/);
});

Deno.test("hints and hovers give the true cycles, where a listing does not", async () => {
  await using editor = await editing(
    " divd #2",
    " pragma 6809",
    " pshs #$ff",
    " lbne *",
    " sync",
    " rti",
  );
  const times = (await hints(editor)).map((hint) => hint.split("  ").at(-1));
  assert.deepEqual(times, ["(12-27)", "[17]", "[5-6]", "[4+]", "[6-15]"]);
  assert.match((await editor.hover("|pshs"))!, /6809: 17 \(5\+12\)\n.*native mode: 16 .*\n- Flags/);
  assert.match((await editor.hover("|sync"))!, /6809: 4 or more/);
  editor.type("main.asm", " ldq $1234\n");
  assert.match((await editor.hover("|ldq"))!, /native mode: 8\n.*emulation mode: 9\n/);
});

Deno.test("lwts/measure adds up lines, with their calls, rounds and includes", async () => {
  await using editor = await Editor.start({
    "main.asm": lines(
      " pragma 6809",
      "two macro",
      " nop",
      " nop",
      " endm",
      " two",
      " rept 3",
      " lbne *",
      " endr",
      " use wait.inc",
      " rmb 5",
      " jmp nowhere",
    ),
    "wait.inc": lines(" sync"),
  });
  const measure = (first: number, last: number, character = 1) =>
    editor.client.request("lwts/measure", {
      textDocument: { uri: editor.uri("main.asm") },
      range: { start: { line: first - 1, character: 0 }, end: { line: last - 1, character } },
    });
  const result = (bytes: number, least?: number, most = least, open = false) => (
    { bytes, cycles: least ? { least, most } : null, open }
  );
  assert.deepEqual(await measure(1, 5), result(0));
  assert.deepEqual(await measure(6, 6), result(2, 4));
  assert.deepEqual(await measure(6, 10, 0), result(14, 19, 22));
  assert.deepEqual(await measure(10, 11), result(6, 4, 4, true));
  assert.deepEqual(await measure(11, 11), result(5));
  assert.equal(await measure(11, 12), null);
});
