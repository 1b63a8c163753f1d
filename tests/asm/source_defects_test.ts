// Sources on which LWTOOLS 4.25 gives wrong code, crashes, hangs or refuses what is valid.
import assert from "node:assert/strict";
import { memoryFiles } from "../../mod.ts";
import { assembled, hexFrom, lwasm, problemsIn, program } from "../support/assembly.ts";
import { hexOf } from "../support/objects.ts";

const OPEN = "pragma noforwardrefmax";

const BYTES = {
  "equal quotients of an unknown keep their operators": ["fcb a/2+a/2 : a: equ 8", "08"],
  "a product does not merge with one of its factors": ["fcb a*b+b : a: equ 2 : b: equ 5", "0f"],
  "an address after an open reservation is not taken as direct": [
    "rmb n : v: nop : lda v : n: equ 300",
    "00".repeat(300) + "12b6012c",
  ],
  "an offset over its own line counts the size that is chosen": [
    `${OPEN} : s: ldx e-s,y : rmb 4 : e: rts`,
    "ae260000000039",
  ],
  "a branch point follows PHASE": ["org $100 : phase $4000 : ! nop : fdb <", "124000"],
  "REORG returns to the end of the code before ORG": [
    "org $100 : nop : org $200 : reorg : fdb *",
    "120101",
  ],
  "REORG after an ORG on line 1 returns to 0": ["org $100 : reorg : fdb *", "0000"],
  "FDBS keeps the high byte of a negative word": ["fdbs -2", "feff"],
  "an unknown C escape is its own character": [String.raw`pragma cescapes : fcc "\"\q"`, "2271"],
  "a long branch to ?rts with none in reach skips a new RTS": ["pragma qrts : lbeq ?rts", "260139"],
  "IFDEF a&b needs both names": ["a: equ 1 : ifdef a&b : fcb 1 : else : fcb 2 : endc", "02"],
  "a condition in a skipped macro does not end an outer skip": [
    "if 0 : if 0 : m: macro : if 0 : endc : endm : endc : fcb 1 : endc : fcb 2",
    "02",
  ],
  "a condition in a skipped macro is not evaluated": [
    String.raw`if 0 : m: macro : ifne \1 : endm : endc : fcb 1`,
    "01",
  ],
  "a line of more than 2048 characters is read whole": [
    `fcb ${"1,".repeat(2000)}2`,
    "01".repeat(2000) + "02",
  ],
  "an empty FCS gives no bytes": ['fcs "" : nop', "12"],
  "the lowest number can be divided by -1": ["fqb $80000000/-1,$80000000%-1", "8000000000000000"],
  "comparisons of two characters work": ["fcb 1<=2,2>=1,1!=2,2<=1,1>=2,1!=1", "010101000000"],
  "a macro may be called lib": ["lib: macro : fcb 1 : endm : lib", "01"],
  "a hex number may start with 0b": ["fcb 0bh,0b0h,0b11", "0bb003"],
  "a size that decides its operand's page comes out consistent": [
    `${OPEN} : org $FD : lda v : v: nop`,
    "b6010012",
  ],
  "open lines near page 0 come out consistent": [
    `${OPEN} : org $FA : lda v : ldb w : v: nop : w: ldx v`,
    "b60100f6010112be0100",
  ],
  "sizeof can be used in a macro": [
    "s: struct : a: rmb 3 : ends : m: macro : fcb sizeof{s} : endm : m",
    "03",
  ],
  "SET symbols that differ in case are two symbols": ["x: set 1 : X: set 2 : fcb x,X", "0102"],
  "ALIGN pads up from a negative address": ["org -4 : align 8 : nop", "0000000012"],
};

for (const [name, [source, bytes]] of Object.entries(BYTES)) {
  Deno.test(name, () => assert.equal(hexFrom(source), bytes));
}

const ERRORS = {
  "LBSR ?RTS with none in reach": ["pragma qrts : lbsr ?rts", "no-rts-in-reach 2"],
  "an unknown IFSTR relation": ["ifstr zz,a,b", "bad-string-condition 1"],
  "a symbol defined as itself": ["a: equ a : fcb a", "circular-definition 1"],
  "a circle of two symbols": ["a: equ b : b: equ a", "circular-definition 1"],
  "TFR with one register": ["tfr a", "bad-operand 1"],
  "BAND with only a register": ["band a", "bad-operand 1"],
  "COPY with one register": ["copy x", "bad-operand 1"],
};

for (const [name, [source, problem]] of Object.entries(ERRORS)) {
  Deno.test(`${name} is one error`, () => assert.deepEqual(problemsIn(source), [problem]));
}

Deno.test("jmp *+3 keeps the bytes of a direct operand, and has a named warning", () => {
  const { bytes, diagnostics } = assembled("org $1000 : jmp *+3", { warnings: ["star-prefix"] });
  assert.equal(hexOf(bytes), "0e03");
  assert.deepEqual(diagnostics.map(({ code }) => code), ["star-prefix"]);
});

Deno.test("INCLUDEBIN takes a literal start with a symbol as its length", () => {
  const files = memoryFiles({ f: "ABCDEFGH" });
  assert.equal(hexFrom('n: equ 3 : includebin "f",0,n', { files }), "414243");
});

Deno.test("a stray ENDS is only a warning", () => {
  assert.deepEqual(problemsIn("fcb 1 : ends : fcb 2"), ["stray-endstruct 2"]);
  assert.equal(hexFrom("fcb 1 : ends : fcb 2"), "0102");
});

Deno.test("a line number alone is an empty line", () => {
  assert.equal(hexOf(lwasm("00040\n nop\n").output), "12");
});

Deno.test("a line that starts with two $01 bytes is no internal command", () => {
  const { stderr } = lwasm("\x01\x01SETLINENO 50\n bad\n");
  assert.deepEqual(stderr.match(/^\S+(?= : ERROR)/gm)?.filter((at) => at !== "a.asm(1)"), [
    "a.asm(2)",
  ]);
  assert.match(stderr, /^a\.asm\(1\) : ERROR/);
});

Deno.test("a listing has a space after the address of a structure's instance", () => {
  const { stdout } = lwasm(program("s: struct : a: rmb 3 : ends : org $1234 : v: s"), ["-l"]);
  assert.match(stdout, /^1234 {18}\(.*v: s$/m);
});
