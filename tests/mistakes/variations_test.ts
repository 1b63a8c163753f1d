// Each kind of mistake in many forms, and the ordinary lines that are nearest to them.
import assert from "node:assert/strict";
import { assemble, type Diagnostic, includeCache, memoryFiles } from "../../mod.ts";

/** `¦` separates lines. They are indented, unless they start with `^`. */
function source(text: string) {
  return text.split(" ¦ ").map((line) => line[0] === "^" ? line.slice(1) : `\t${line}`).join("\n");
}

const PRELUDE = "n\tequ 3\nt\tnop\n";

function told(text: string) {
  const files = memoryFiles({ "i.inc": "inner equ 1" });
  return assemble({ source: PRELUDE + text, files, format: "raw", warnings: ["likely"] });
}

function words({ message, notes, help }: Diagnostic) {
  return [message, ...notes.map((note) => note.message), help].join("\n");
}

function rows(table: string) {
  return table.trim().split("\n").map((row) => row.trim().split(/ +→ /));
}

/** A mistake, and what its fix must make of it. */
const CURED = String.raw`
  pshs a, b, x → pshs a,b,x
  PULS A , B , PC ; done → puls a,b,pc
  pshs a b x → pshs a,b,x
  tfr a, b → tfr a,b
  tfr a b → tfr a,b
  fcb $10 $20 → fcb $10,$20
  fcb 1, 2, 3 → fcb 1,2,3
  fcb 'A 'B 'C → fcb 'A,'B,'C
  fdb t later ¦ ^later rts → fdb t,later ¦ ^later rts
  lda #n * (n + 1) → lda #12
  lda #later + 1 ¦ ^later equ 4 → lda #5
  lda #n SHL 2 → lda #12
  lda n ,x → lda 3,x
  lda ,x + → lda ,x+
  lda # 1 → lda #1
  if n = 2 ¦ nop ¦ endc ¦ rts → rts
  if n eq 2 ¦ nop ¦ endc ¦ rts → rts
  ifne n & 4 ¦ nop ¦ endc ¦ rts → rts
  if n=2 ¦ nop ¦ endc ¦ rts → rts
  if n=>4 ¦ nop ¦ endc ¦ rts → rts
  if !n ¦ nop ¦ endc ¦ rts → rts
  lda #1 : rts → lda #1 ¦ rts
  clra: clrb → clra ¦ clrb
  ^RTS → rts
  ^lda #1 → lda #1
  ^jsr t → jsr t
  ^if 1 ¦ rts ¦ endc → rts
  if 0 ¦ nop ¦ ^else ¦ rts ¦ endc → rts
  ^m macro ¦ rts ¦ endm ¦ ^m → rts
  size equ 4 ¦ lda #size → lda #4
  loop deca ¦ bne loop → deca ¦ bne *-1
  .equ size,4 ¦ lda #size → lda #4
  macro m ¦ lda #\1 ¦ endm ¦ m 1 → lda #1
  ^m macro ¦ fcb &1 ¦ endm ¦ m 5 → fcb 5
  ^m macro ¦ lda #%1 ¦ endm ¦ m n → lda #3
  if 1 ¦ rts ¦ .endif → rts
  leax t,pc → leax t,pcr
  jmp ($FFFE) → jmp [$FFFE]
  cmpa 'A → cmpa #65
  ldd #1<8 → ldd #256
  fill 4,0 → zmb 4
  ^*=$1000 ¦ fdb * → fdb $1000
  INCBIN "i.inc" → fcc "inner equ 1"
  db "hi",13,0 → fcb 'h,'i,13,0
  fcc "hi",0 → fcn "hi"
  dc.l 1 → fqb 1
  ds 2,7 → fcb 7,7
  ldaa #1 → lda #1
  lda b 0,x → ldb 0,x
  add a #1 → adda #1
  psha → pshs a
  asl a → asla
  dec x → leax -1,x
  addx b → leax b,x
  call t → jsr t
  bra.s t → bra t
  lda 0,x+ → lda ,x+
  lda x,1 → lda 1,x
  lda (n,x) → lda [3,x]
  leas 2,sp → leas 2,s
  ldx #C000 → ldx #$C000
  lda #&H1F → lda #$1F
  lda #b'101' → lda #5
  lda #$F0!.$30 → lda #$30
  lda #>$1234 → lda #$12
  lda #lo($1234) → lda #$34
  ldx #'AB → ldx #$4142
  lda#1 → lda #1
  ^// note ¦ rts → rts`;

/** A mistake with no certain cure, and what must be said. */
const EXPLAINED = String.raw`
  ^1 ¦ decb ¦ bne 1b → pragma numericlabels
  ^2 decb ¦ bne 2b → pragma numericlabels
  ^1: decb → pragma numericlabels
  beq 1f ¦ ^1 rts → pragma numericlabels
  if 1 ¦ elsif 1 ¦ endc → pragma elsif
  if 0 ¦ elseif 1 ¦ endc → pragma elsif
  if 0 ¦ else if n ¦ endc → pragma elsif
  if 1 ¦ if 1 ¦ end ¦ endc → Never closed
  if 0 ¦ nop ¦ ^endc → endc is a label in column one
  ^m macro ¦ nop ¦ mend → mend is no directive
  ^#ifdef n ¦ nop ¦ ^#endif → starts with # is a comment
  ^#define size 1 ¦ lda #size → starts with # is a comment
  ^#include "i.inc" ¦ lda #inner → starts with # is a comment
  if 0 ¦ include "i.inc" ¦ endc ¦ lda #inner → skipped
  lda #inner ¦ end ¦ include "i.inc" → after END
  ^m macro ¦ ^size equ 1 ¦ endm ¦ fcb size → in the macro m
  ^p struct ¦ ^field rmb 1 ¦ ends ¦ lda field,x → write p.field
  ^; size equ 1 ¦ fcb size → is a comment
  ^m macro value ¦ fcb value ¦ endm ¦ m 5 → write \1
  org base ¦ ^top bra top ¦ jmp top ¦ fdb base → Undefined symbol base
  ^one equ typo+1 ¦ ^two equ one+1 ¦ fcb one,two → Undefined symbol typo
  include "gone.inc" ¦ lda PORT ¦ itsmacro → Cannot open include file
  fcc "done\n" → pragma cescapes
  fcb "OK" → put text in an FCC
  lda (n),y → to follow a pointer
  bra $+2 → the current address is *
  lda [,x+] → steps by two
  lsr → lsra or lsrb
  adda b → pshs b
  cpx #1 → write cmpx
  jr nz,t → write BNE
  inc hl → the registers here are
  clra ,x → write CLR`;

const QUIET = String.raw`
  ldb #8 8 bits to a byte
  lda #1 * comment
  lda #1 / 2 of it
  lda #3 , then go
  andb #7 mod 8
  andb #1 Ge sign
  bsr t and t
  leax -1,x -1
  addd #1 +1
  fcb 13 n
  fcb $41 65
  fcb 0 0
  fcb $0F,$42,$40 1,000,000
  fcb $2D,$77 -w
  fdb t-n n
  pshs a,b a and b
  pshs u U
  puls b b = count
  rts : end of routine
  lsla * 2
  rts #1 done
  ifeq 0 = zero ¦ endc
  if 1 ¦ else if not ¦ endc
  ^sync ¦ fdb sync
  ^daa: ¦ nop
  ^end
  if 1 ¦ if 1 ¦ end ¦ else ¦ if 0 ¦ endc ¦ endc ¦ endc
  fcc "A" "A" is for apple
  fcc "C:\new"
  lda n,pc
  tfr a,x
  if n<8 ¦ endc
  ^m macro ¦ lda #%1 ¦ endm ¦ m with a comment
  ^m macro ¦ anda #\1&1 ¦ endm ¦ m 3
  ^#if only
  ^* = times
  ^00010 * note ¦ ^00020 START LDA #1 ¦ ^00030 ¦ ^00040  RTS`;

for (const [mistake, meant] of rows(CURED)) {
  Deno.test(`one message, whose fix gives what was meant: ${mistake}`, () => {
    const { diagnostics } = told(source(mistake));
    assert.equal(diagnostics.length, 1, diagnostics.map(words).join("\n"));
    const { span: { line, column, length, text }, replacement } = diagnostics[0].fix!;
    const lines = (PRELUDE + source(mistake)).split("\n");
    lines[line - 1] = text.slice(0, column - 1) + replacement + text.slice(column - 1 + length);
    const cured = told(lines.join("\n").slice(PRELUDE.length));
    assert.deepEqual([cured.diagnostics, cured.bytes], [[], told(source(meant)).bytes]);
  });
}

for (const [mistake, said] of rows(EXPLAINED)) {
  Deno.test(`one message, which has the cause: ${mistake}`, () => {
    const all = told(source(mistake)).diagnostics.map(words);
    assert.ok(all.length === 1 && all[0].includes(said), all.join("\n"));
  });
}

Deno.test("ordinary lines are quiet", () => {
  for (const [text] of rows(QUIET)) assert.deepEqual(told(source(text)).diagnostics, [], text);
});

Deno.test("a condition is not blamed when an include's takes its ENDC", () => {
  const files = memoryFiles({ "i.inc": " if 1" });
  const options = { source: source("if 1 ¦ use i.inc ¦ endc"), files, format: "raw" } as const;
  assert.deepEqual(assemble({ ...options, warnings: ["likely"] }).diagnostics, []);
});

Deno.test("a warning changes no byte", () => {
  for (const [text] of [...rows(CURED), ...rows(EXPLAINED)]) {
    const files = memoryFiles({ "i.inc": "inner equ 1" });
    const plain = assemble({ source: PRELUDE + source(text), files, format: "raw" });
    const { ok, bytes } = told(source(text));
    assert.deepEqual([ok, bytes], [plain.ok, plain.bytes], text);
  }
});

Deno.test("the messages about an include are the same when it is reused", () => {
  const filler = (name: string) => Array.from({ length: 20 }, (_, at) => `${name}${at} equ ${at}`);
  const lines = [...filler("a"), "size equ 1 + extra", ...filler("b"), "stack set 9", " endc"];
  const files = memoryFiles({ "i.inc": [...lines, ...filler("c")].join("\n") });
  const mains = [
    "section other,constant ¦ if 1 ¦ use i.inc",
    "section __os9,constant ¦ if 1 ¦ use i.inc",
    "section other,constant ¦ use i.inc ¦ ^extra equ 1",
  ];
  const cache = includeCache();
  const codes = [...mains, ...mains].map((main) => {
    const options = { source: source(main), files, format: "obj", warnings: ["likely"] } as const;
    const { diagnostics } = assemble({ ...options, cache });
    assert.deepEqual(diagnostics, assemble(options).diagnostics);
    return diagnostics.map(({ code }) => code).join();
  });
  assert.deepEqual(codes.slice(3), ["", "meaningless", "operand-space,unopened"]);
});

Deno.test("no comment is so long or so regular that the search of it never ends", () => {
  const units = [" 1", " 0x1", " +1", "+'a'", " a,", " @1", " $1h", "'", '"', " (", ",", " 1a"];
  for (const unit of units) {
    for (const head of ["fcb 1", "lda #1 +1", "if 1 ==1", "pshs a", "fcb 1,", "db ", "clra"]) {
      for (const count of [100, 20_000]) {
        const text = ` ${head}${unit.repeat(count)} §`;
        assert.equal(told(text).ok, assemble({ source: text }).ok, text.slice(0, 30));
      }
    }
  }
});
