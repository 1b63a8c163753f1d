import assert from "node:assert/strict";
import { assembled, hexFrom, lwasm, problemsIn, program } from "../../support/assembly.ts";

Deno.test("REPT assembles its lines that many times, and its name counts from 0", () => {
  assert.equal(hexFrom("rept 3 : nop : endr : rts"), "12121239");
  assert.equal(hexFrom("rept 4,i : fcb i*i : endr : fcb i"), "0001040903");
  assert.equal(hexFrom("n: equ 2 : REPT n + 1, i ; three : fcb i : ENDR all done"), "000102");
  assert.equal(hexFrom("rept 2 two times : nop : endr"), "1212");
  assert.equal(hexFrom("rept 2,i : fdb later+i : endr : later: nop"), "0004000512");
});

Deno.test("a REPT of no rounds passes over its lines, whatever they hold", () => {
  assert.equal(hexFrom("rept 0 : junk : rept 2 : else : endr : endr : rts"), "39");
  assert.equal(hexFrom("rept 3,i : rept i : fcb i : endr : endr"), "010202");
});

Deno.test("repeats nest, and work in macros, around macros, in conditions and in structures", () => {
  assert.equal(hexFrom("rept 2,r : rept 2,c : fcb r*16+c : endr : endr"), "00011011");
  assert.equal(
    hexFrom("m: macro : rept \\1,i : fcb \\2+i : endr : endm : m 2,5 : m 1,9"),
    "050609",
  );
  assert.equal(hexFrom("m: macro : fcb \\1 : endm : rept 2,i : m i : endr"), "0001");
  assert.equal(hexFrom("rept 3,i : if i&1 : fcb 1 : else : fcb 2 : endc : endr"), "020102");
  assert.equal(hexFrom("if 0 : rept 2 : nop : endr : endc : rts"), "39");
  assert.equal(hexFrom("s: struct : rept 3 : rmb 2 : endr : ends : fcb sizeof{s}"), "06");
  const exits = "pragma asm09 : m: macro : rept 9,i : fcb i : if i : exitm : endc : endr : endm";
  assert.equal(hexFrom(`${exits} : rept 2 : m : endr`), "00010001");
});

Deno.test("each round has its own local labels, and the outer ones last", () => {
  assert.equal(
    hexFrom("a@: nop : rept 2 : a@: bra b@ : b@: bra a@ : endr : bra a@"),
    "12200020fc200020fc20f5",
  );
  assert.equal(hexFrom("nop : top: rept 2 : fcb top : endr"), "120101");
});

Deno.test("a count may depend on sizes that can be settled", () => {
  const source = "pragma noforwardrefmax : s: lda v : v: equ 5 : rept *-s : nop : endr";
  assert.equal(hexFrom(source), "96051212");
});

Deno.test("a wrong REPT gives one error", () => {
  assert.deepEqual(problemsIn("rept 2 : nop"), ["missing-endr 1"]);
  assert.deepEqual(problemsIn("nop : endr"), ["stray-endr 2"]);
  assert.deepEqual(problemsIn("rept -1 : junk : endr"), ["bad-repeat-count 1"]);
  assert.deepEqual(problemsIn("rept n : nop : endr : n: equ 2"), ["bad-repeat-count 1"]);
  assert.deepEqual(problemsIn("pragma condundefzero : rept n : endr"), ["bad-repeat-count 2"]);
  assert.deepEqual(problemsIn("rept : nop : endr"), ["bad-expression 1"]);
  assert.deepEqual(problemsIn("rept 2,9 : nop : endr"), ["bad-symbol 1"]);
  assert.deepEqual(problemsIn("i: equ 1 : rept 3,i : endr"), ["duplicate-symbol 2"]);
  assert.deepEqual(problemsIn("rept 2 + 1 rounds : nop : endr"), ["bad-expression 1"]);
  assert.deepEqual(problemsIn("endr: macro : endm : rept 2 : nop : endr"), ["missing-endr 3"]);
  assert.equal(hexFrom("endr: macro : rts : endm : rept 2 : endr : ??endr"), "3939");
  assert.deepEqual(problemsIn("rept 2 : if 0 : endr : endc"), ["missing-endr 3"]);
  assert.deepEqual(problemsIn("rept 50 : junk : endr"), ["bad-opcode 2"]);
  assert.deepEqual(problemsIn("rept 50 : lda nowhere : endr"), ["undefined-symbol 2"]);
  assert.match(lwasm(program("rept 3 : x: nop : endr")).stderr, /each round of the REPT .* x@/);
});

Deno.test("a runaway REPT ends at the expansion limit", () => {
  assert.deepEqual(problemsIn("rept $7FFFFFFF : endr"), ["limit 2"]);
  assert.match(problemsIn("rept 9999 : rept 9999 : nop : endr : endr").join(), /^limit \d$/);
});

Deno.test("a listing shows every round at the lines of the source", () => {
  const { listing } = assembled("rept 2,i : fcb i+5 : endr", { listing: true });
  const rows = listing.split("\n").slice(0, 5).map((row) =>
    row.replace(/\(.*\):|  +/g, " ").trim()
  );
  assert.deepEqual(rows.map((row) => row.replace(/ +/g, " ")), [
    "0000 00001 rept 2,i",
    "0000 05 00002 fcb i+5",
    "0001 00003 endr",
    "0001 06 00002 fcb i+5",
    "00003 endr",
  ]);
});
