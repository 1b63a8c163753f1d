// REPT, ASSERT, ELSIF and numeric labels.
import assert from "node:assert/strict";
import { editing, Editor, lines } from "./editor.ts";

Deno.test("a repeated line shows its first round, and how many there are", async () => {
  await using editor = await editing(" rept 3,i", " lda #i+5", " endr", " fcb i", " assert i==2");
  assert.deepEqual(await editor.problems(), []);
  assert.deepEqual((await editor.about("inlayHint")).map(({ label }) => label), [
    "$0000  86 05  (2)  ×3",
    "$0006  02",
  ]);
  assert.match((await editor.hover("|lda"))!, /^In the first round:\n\n- Bytes: `86 05`/);
  assert.match((await editor.hover("#|i"))!, /i = \$0000/);
  assert.match((await editor.hover("fcb |i"))!, /i = \$0002/);
  assert.match((await editor.hover("|rept"))!, /rept count\[,counter\].*Repeats the lines/s);
  assert.match((await editor.hover("|assert"))!, /Is an error if/);
});

Deno.test("a counter is defined by its REPT, and is renamed, even in a skipped one", async () => {
  const program = (n: string, i: string) => [
    `${n} equ 2`,
    ` rept 1 + ${n},${i}`,
    `l@ fcb ${i}`,
    " bra l@",
    " endr",
    " ifne 0",
    ` rept 1 + ${n},${i}`,
    ` assert 1 < ${n} + ${i},"n i"`,
    " endr",
    " endc",
  ];
  await using editor = await editing(...program("n", "i"));
  assert.deepEqual(await editor.definition("fcb |i"), ["main.asm:2 i"]);
  assert.deepEqual(await editor.references("bra |l@"), ["main.asm:3 l@", "main.asm:4 l@"]);
  assert.deepEqual(await editor.rename("fcb |i", "row"), {
    "main.asm": lines(...program("n", "row")),
  });
  assert.deepEqual(await editor.rename("|n equ", "rows"), {
    "main.asm": lines(...program("rows", "i")),
  });
});

Deno.test("a name is renamed in an ELSIF that is never tested", async () => {
  const program = (m: string) => [
    " pragma elsif",
    `${m} equ 1`,
    " if 0",
    ` elsif ${m}==1`,
    ` elsif ${m}==2`,
    ` elsif ${m}==3`,
    " endc",
  ];
  await using editor = await editing(...program("m"));
  assert.deepEqual(await editor.definition("|m==2"), ["main.asm:2 m"]);
  assert.deepEqual(await editor.rename("|m equ", "model"), {
    "main.asm": lines(...program("model")),
  });
});

Deno.test("a numeric label is found from either side, offered, and not renamed", async () => {
  await using editor = await editing(
    " pragma numericlabels",
    "1 lda #1 the top",
    " beq 1f",
    " bra 1b",
    "1 rts",
    "2: jmp 1B",
  );
  assert.deepEqual(await editor.definition("|1f"), ["main.asm:5 1"]);
  assert.deepEqual(await editor.definition("1b|"), ["main.asm:2 1"]);
  assert.deepEqual(await editor.references("|1 rts"), [3, 5, 6].map((n) => `main.asm:${n} 1`));
  assert.match((await editor.hover("1|b"))!, /1 = \$0000.*the top/s);
  const { items } = await editor.at("completion", "beq |");
  assert.deepEqual(items.map(({ label, detail }) => `${label} ${detail}`), [
    "1b $0000",
    "1f $0006",
    "2f $0007",
  ]);
  assert.deepEqual(await editor.about("documentSymbol"), []);
  await assert.rejects(editor.rename("|1f", "done"), /a numeric label is found by its place/);
});

Deno.test("what LWTOOLS lacks is marked only for a job that asks", async () => {
  await using editor = await Editor.start({
    "lwts.jobs": "lwasm --warn=extension main.asm",
    "main.asm": lines(" assert 1"),
  });
  assert.deepEqual(await editor.problems(), ["1 assert [extension]"]);
});
