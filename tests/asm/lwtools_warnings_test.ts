// The warnings that compare a source with LWTOOLS 4.25. What is said of 4.25 comes from running it.
import assert from "node:assert/strict";
import { type AssembleOptions, memoryFiles } from "../../mod.ts";
import { assembled, lwasm } from "../support/assembly.ts";

const OPEN = "pragma noforwardrefmax";
const IMPORTS = "import p,q : section code";
const files = memoryFiles({ "f.bin": "ABCDEFGH", "defs/io.inc": "", "end.inc": " end" });

type Format = AssembleOptions["format"];

/** Each warning as its line, its name and what it says after its fixed first words. */
function warningsIn(source: string, format: Format = "raw") {
  const warnings = ["differs", "extension", "meaningless"] as const;
  return assembled(source, { format, warnings, files }).diagnostics
    .filter(({ code }) => warnings.some((name) => name === code))
    .map(({ code, message, span }) => `${span?.line} ${code} ${message.replace(/^.*?: /, "")}`);
}

const DIFFERS: [source: string, line: number, theirs: string, ours: string, format?: Format][] = [
  ["fcb n/2+n/2 : n: equ 8", 1, "16 ($10)", "8"],
  ["fcb m*n+n : m: equ 2 : n: equ 5", 1, "10 ($0A)", "15 ($0F)"],
  ["fcb n+m*n : m: equ 2 : n: equ 5", 1, "20 ($14)", "15 ($0F)"],
  ["fdb n::n : n: equ 256", 1, "65792 ($10100)", "0"],
  ["x: equ n+1 : fcb x+x : n: equ 3", 2, "6", "8"],
  ["org $100 : phase $4000 : ! nop : fdb <", 4, "256 ($100)", "16384 ($4000)"],
  ["org $100 : phase $4000 : fdb > : ! nop", 3, "258 ($102)", "16386 ($4002)"],
  ["s: struct : x: rmb 1 : ends : phase 9 : v: s : fdb v.x", 5, "0", "9"],
  ["org $100 : nop : nop : org $200 : reorg", 5, "$0101", "$0102"],
  ["rmb n : org $200 : reorg : n: equ 3", 3, "the address of the line above ORG", "the one at ORG"],
  ["nop : fdbs -2", 2, "FE 00", "FE FF"],
  [String.raw`pragma cescapes : fcc "a\"b"`, 2, "5C", "22"],
  [String.raw`pragma cescapes : fcc "\47"`, 2, "5C 37", "27"],
  [String.raw`pragma cescapes : fcc "\x4g."`, 2, "50", "04"],
  ["m: macro : fcc /{a}/ : endm : m", 2, '"ma}"', '"{a}"'],
  ["pragma qrts : lbeq ?rts", 2, "10 27 FF FD", "26 01 39"],
  ["pragma qrts : lbra ?rts", 2, "16 FF FE", "21 01 39"],
  ["a: equ 1 : ifdef a&b : nop : endc", 2, "true", "false"],
  [`fcb ${"1,".repeat(1100)}2`, 1, "1022 values", "1101"],
  ["pragma 6309conv : negw", 2, "10 32 C6", "10 53 10 80 FF FF"],
  ["rmb n : v: nop : lda v : n: equ 300", 3, "96 2C", "B6 01 2C"],
  [`${OPEN} : m: ldx n-m,y : rmb 4 : n: rts`, 2, "the offset 7", "6"],
  ["rmb n : fcb . : n: equ 3", 2, "0", "3", "os9"],
  ["org $100 : s: nop : end s", 3, "the checksum FF", "FE", "ihex"],
  ["org $100 : s: nop : end s", 3, "the entry $0000", "$0100", "flex"],
  ["org $102 : nop : org $100 : fdb 1", 2, "the address $0100", "$0102", "abs"],
  ["fill 7,65537", 1, "a block of length 1", "blocks of 65537 in all", "decb"],
  ['section modname : fcn "hi"', 2, "the name a.out", "hi", "lwmod"],
  ["section bss : v: fdb v", 2, "a fix-up", "none", "lwmod"],
  [`${IMPORTS} : fdb p/2+p/2`, 3, "2*p", "2*(p/2)", "obj"],
  [`${IMPORTS} : fdb p*q+q`, 3, "2*q", "(p*q)+q", "obj"],
  [`${IMPORTS} : nop : v: fdb 0 : fdb v+v`, 5, "2*section code", "2*section code+2", "obj"],
  [`${IMPORTS} : fcb p>>8`, 3, "the operator FF", "the terms for >>", "obj"],
  [`${IMPORTS} : fdb p/$8000`, 3, "the constant -32768", "32768", "obj"],
  [`${IMPORTS} : fqb p`, 3, "a relocation for the upper half", "00 00", "obj"],
  ["section code : p: extdep", 2, "no dependency", "one", "obj"],
  ["section s,!constant", 1, "a constant section", "a plain one", "obj"],
];

for (const [source, line, theirs, ours, format] of DIFFERS) {
  Deno.test(`differs gives both values for ${source.slice(0, 60)} in ${format ?? "raw"}`, () => {
    const expected = `${line} differs ${theirs}, where lwts gives ${ours}`;
    assert.deepEqual(warningsIn(source, format), [expected]);
  });
}

const MARKED: [source: string, warning: RegExp, format?: Format][] = [
  ["fcb 1<=2", /^1 extension the operator <=/],
  ["if 1!=2 : endc", /^1 extension the operator !=/],
  ["fcb 0b0h", /^1 extension a hex number/],
  ["lib: macro : endm : lib", /^3 extension .* LIB/],
  ['n: equ 3 : includebin "f.bin",0,n', /^2 extension .* length/],
  ["s: struct : ends : m: macro : fcb sizeof{s} : endm : m", /^4 extension a brace/],
  [String.raw`if 0 : m: macro : ifne \1 : endm : endc`, /^3 extension .* skipped macro/],
  ["x: set 1 : X: set 2 : fcb x", /^2 extension X beside the SET symbol x/],
  ["fcb 1 : ends : fcb 2", /^2 extension ENDSTRUCT without STRUCT/],
  ["org $100 : reorg", /^2 extension REORG/],
  ["org -4 : align 8 : nop", /^2 extension ALIGN/],
  ["end ;done", /^1 extension this text after END$/, "decb"],
  ["m: macro : endm ;done", /^2 extension this text after ENDM/],
  ["pragma newsource : end s", /^2 extension this text after END$/, "obj"],
  ["pragma newsource : if 0 : if 1 : endc : endc", /^3 extension this text after IF/],
  ["pragma newsource : m: macro noexpand * : endm", /^2 extension this text after MACRO/],
  ["pragma newsource : lda , - - y", /^2 extension a space/],
  ['fcs ""', /^1 extension an empty FCS/],
  [String.raw`pragma cescapes : fcc "\x4"`, /^2 extension \\x/],
  ["pragma m80ext : use end.inc", /^1 extension END in an include/],
  ["pragma m80ext : use end.inc : if 0 : end", /^1 extension END in an include/],
  ["use DEFS/io.inc", /^1 extension a file name/],
  ["section code : extdep p", /^2 extension EXTDEP/, "obj"],
  [`${OPEN} : org $FD : lda v : v: nop : nop`, /^3 extension a size/],
  ["pragma newsource : a: equ 1 : ifdef a|b : endc", /^3 extension names that it leaves unread/],
  ["import p,", /^1 meaningless a name is missing/, "obj"],
  ["section bss : inc v : section init : v: rts", /^2 extension a value in bss/, "lwmod"],
  ["nop : emod", /^2 meaningless .* no MOD/],
  ["x: equ 1 : export x", /^2 meaningless x cannot be exported/, "obj"],
  [`${IMPORTS} : x: equ p+1 : export x`, /^4 meaningless x cannot be exported/, "obj"],
  [`${IMPORTS} : org $100 : fdb p`, /^3 meaningless ORG/, "obj"],
  ["pragma qrts : bsr ?rts", /^2 meaningless .* CMPX/],
  ["lda <<$10000,x", /^1 meaningless only five bits/],
];

for (const [source, warning, format] of MARKED) {
  Deno.test(`${source} builds with one warning`, () => {
    const found = warningsIn(source, format);
    assert.equal(found.length, 1, found.join("\n"));
    assert.match(found[0], warning);
  });
}

const SAME = [
  "n: equ 8 : fcb n/2+n/2",
  "fcb n/2+2*(n/2),(n+1)+(n+1),m*n+m : m: equ 2 : n: equ 8",
  "org $100 : phase $100 : ! nop : fdb <",
  "nop : org $100 : nop : x: equ 1 : org $200 : reorg",
  "x: set 1 : X: set 2 : fcb X",
  "pragma m80ext : use end.inc : end",
  "fdbs -256,2,$FFFE",
  String.raw`pragma cescapes : fcc "\\\n\101\x41\0"`,
  "a: equ 1 : b: equ 1 : ifdef a&b : endc",
  "fcc /<=0bh{/ : lda #'<+1 1<=2 : fdb \"<=",
  "m: macro : fcc /{1}/ : endm : m {",
  "if 1 : else ;no : endc all done : end start",
  "pragma newsource : nam ;x : lda 1 - -1,x",
  'includebin "f.bin",1,2 : use defs/io.inc',
];

for (const source of SAME) {
  Deno.test(`${source} is the same in LWTOOLS, and has no warning`, () => {
    assert.deepEqual(warningsIn(source), []);
  });
}

Deno.test("a file that LWTOOLS cannot read as it was saved is marked at its line", () => {
  for (
    const [source, line] of [["\uFEFF* x\n", 1], [" nop\n\x1a", 1], [" nop\n10\n", 2]] as const
  ) {
    const { status, stderr } = lwasm(source, ["--warn=extension"]);
    assert.equal(status, 0);
    assert.match(
      stderr,
      new RegExp(String.raw`^a\.asm\(${line}\) : WARNING : LWTOOLS 4.25 cannot`),
    );
  }
});

Deno.test("a no-break space in a label is an error only if it hides the rest of the line", () => {
  const alone = lwasm("\u00a0\n nop\n", ["--warn=meaningless"]);
  assert.deepEqual([alone.status, alone.output], [0, new Uint8Array([0x12])]);
  assert.match(alone.stderr, /no-break/);
  assert.equal(lwasm("start\u00a0rts\n").status, 1);
});
