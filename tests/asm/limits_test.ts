// Runaway sources end in one located error, and long valid ones neither overflow nor crawl.
import assert from "node:assert/strict";
import * as limits from "../../lib/asm/model/limits.ts";
import { assemble, type AssembleOptions, memoryFiles } from "../../mod.ts";
import { hexFrom, program } from "../support/assembly.ts";

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join(" : ");

/** Forty levels of macros that each call the one below twice. */
const doubling = (body: string) =>
  `m0: macro : ${body} : endm : ` +
  lines(40, (i) => `m${i + 1}: macro : m${i} : m${i} : endm`) + " : m40";

const OUTPUT = `${limits.MAX_OUTPUT_BYTES} bytes of output`;
const CHARACTERS = `${limits.MAX_EXPANDED_CHARACTERS} characters`;
const RUNAWAYS: Record<string, [string, string, AssembleOptions?]> = {
  "a macro that calls itself": ["m: macro : m : endm : m", `${limits.MAX_MACRO_DEPTH} deep`],
  "a tree of macro calls": [doubling(lines(50, () => "nop")), `${limits.MAX_EXPANDED_LINES} lines`],
  "a file that includes itself": ["use a.inc", `${limits.MAX_INCLUDE_DEPTH} deep`, {
    files: memoryFiles({ "a.inc": " use /a.inc", "/a.inc": " use /a.inc" }),
  }],
  "a string that includes itself": [
    String.raw`setstr s=" includestr \"%\(s)\"" : includestr "%(s)"`,
    `${limits.MAX_MACRO_DEPTH} deep`,
  ],
  "an argument that doubles": [String.raw`m: macro : m \1\1 : endm : m x`, CHARACTERS],
  "a string that doubles": [`setstr s="x" : ${lines(60, () => 'setstr s="%(s)%(s)"')}`, CHARACTERS],
  "structures in structures": [
    "s0: struct : ends : " +
    lines(40, (i) => `s${i + 1}: struct : ${"a".repeat(200)}: s${i} : b: s${i} : ends`),
    CHARACTERS,
  ],
  "a sum of unknowns that doubles": [
    String.raw`m: macro : fcb \1 : m \1+\1 : endm : m x`,
    `${limits.MAX_UNKNOWN_TERMS} terms`,
  ],
  "200,000 brackets": [`fcb ${"(".repeat(200_000)}1`, `${limits.MAX_EXPRESSION_DEPTH} deep`],
  "200,000 signs": [`fcb ${"-".repeat(200_000)}1`, `${limits.MAX_EXPRESSION_DEPTH} deep`],
  "a huge ZMQ": ["zmq $7FFFFFFF", OUTPUT],
  "a huge ALIGN": ["nop : align $7FFFFFFF", OUTPUT],
  "a huge RMB in a raw file": ["nop : rmb $7FFFFFFF", OUTPUT, { format: "raw" }],
  "a huge gap in an image": ["nop : org $7FFFFFF0 : nop", OUTPUT, { format: "abs" }],
  "a huge section": ["section main : rmb $7FFFFFFF", "65535 bytes", { format: "lwmod" }],
};

for (const [name, [text, limit, options]] of Object.entries(RUNAWAYS)) {
  Deno.test(`${name} ends in one error, with its place and the limit`, () => {
    const { diagnostics } = assemble({ source: program(text), ...options });
    assert.deepEqual(diagnostics.map(({ code }) => code), ["limit"]);
    assert.ok(diagnostics[0].message.includes(limit), diagnostics[0].message);
    assert.ok(diagnostics[0].origin && diagnostics[0].span);
  });
}

Deno.test("endless errors from a deep recursion stop at the limit on messages", () => {
  const text = "n: set 0 : m: macro : n: set n+1 : iflt n-20000 : m : endc : bad : endm : m";
  const { diagnostics } = assemble({ source: program(text) });
  assert.equal(diagnostics.length, limits.MAX_MESSAGES + 2);
  assert.equal(diagnostics.filter(({ code }) => code === "limit").length, 1);
});

Deno.test("one line gives at most a hundred errors of a kind", () => {
  const names = Array.from({ length: 500 }, (_, i) => `u${i}`);
  assert.equal(assemble({ source: ` fdb ${names}` }).diagnostics.length, 100);
});

Deno.test("a chain of 50,000 forward EQUs is valid", () => {
  const chain = lines(50_000, (i) => `s${i}: equ s${i + 1}+1`);
  assert.equal(hexFrom(`fdb s0 : ${chain} : s50000: equ 0`), "c350");
});

Deno.test("a long chain of EQUs may have any operators, and be checked for precedence", () => {
  const chain = lines(20_001, (i) => `s${i + 1}: equ (s${i}^5)&(s${i}|5)`);
  assert.equal(hexFrom(`${chain} : fcb s20001 : s0: equ 8`, { warnings: "all" }), "0d");
});

Deno.test("a sum of 20,000 forward names is valid", () => {
  const sum = Array.from({ length: 20_000 }, (_, i) => `u${i}`).join("+");
  assert.equal(hexFrom(`fdb ${sum}-u7 : ${lines(20_000, (i) => `u${i}: equ 2`)}`), "9c3e");
});

Deno.test("10,000 sizes that each wait for the next are settled", () => {
  const chain = lines(10_000, (i) => `a${i}: lda a${i + 2}-a${i + 1},x`);
  assert.equal(
    hexFrom(`pragma noforwardrefmax : ${chain} : a10000: nop : a10001: rts`),
    "a602".repeat(9_999) + "a6011239",
  );
});

Deno.test("a large source may expand to more lines than a small one", () => {
  const calls = limits.MAX_EXPANDED_LINES / 8 + 1;
  const source = `eight macro\n${" ; remark\n".repeat(8)} endm\n${" eight\n".repeat(calls)}`;
  assert.deepEqual(assemble({ source }).diagnostics, []);
});
