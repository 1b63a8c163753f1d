import assert from "node:assert/strict";
import { WARNING_NAMES } from "../../lib/diagnostics/warnings.ts";
import { lwasm, program } from "../support/assembly.ts";

/** For each warning: sources that deserve it once, each with the flags that it needs. */
const EXAMPLES = {
  "truncated": [["fcb 300"], ["fdb n : n: equ $10000"], ["fill 256,4"]],
  "operand-space": [["lda #1 + 2"], ["n: equ 2 : fcb 1 +n"]],
  "overlap": [["org $100 : fdb 1,2 : org $101 : fdb 3", "--decb"]],
  "address-overflow": [["org $FFFF : fdb 1,2 : nop"]],
  "raw-layout": [["org $100 : nop : org $200 : nop : nop"]],
  "duplicate-export": [["section code : x: nop : export x : export x", "--obj"]],
  "direct-page": [["lda <$1234"], ["setdp $12 : lda <v : v: equ $1334"]],
  "unclosed": [["if 1 : nop"], ["if 0 : nop"], ["m: macro : nop"], ["s: struct : a: rmb 1"]],
  "precedence": [["fcb 1|2&4"], ["fcb a&1==0 : a: equ 2"]],
  "star-prefix": [["org $1000 : jmp *+3"]],
  "column-one": [["\nrts"], ["\nlda #1"]],
  "inserted-rts": [["pragma qrts,autobranchlength : beq ?rts"]],
  "differs": [["fdbs -2"]],
  "extension": [["assert 1"]],
  "meaningless": [["section __os9 : stack: set 512", "--obj"]],
  "second-statement": [["lda #1 :rts"]],
  "ignored-operand": [["lsla 2"], ["if 1 : else if 0 : endc"]],
  "unopened": [["nop : endc"], ["nop : else"]],
  "line-number": [["nop\n1  nop : bne 1b"]],
  "foreign-syntax": [["jmp ($FFFE)"], ["nop\n*=$1000"]],
  "pc-offset": [["t: fcb 1 : leax t,pc"]],
  "register-size": [["tfr a,x", "--6809"]],
  "early-end": [["include end.inc : nop"]],
  "define-value": [["n: set 1", "-Dn=2"]],
  "missing-entry": [["org $3F00 : rts : end", "--decb"]],
  "bss-data": [["section bss : fcb 1", "--obj"]],
  "command-line": [["nop", "-I=lib"]],
};
/** These have their tests beside the linker's. */
const OF_THE_LINKER = ["dropped-section", "unused-base", "misread-number"];

for (const name of WARNING_NAMES.filter((each) => !OF_THE_LINKER.includes(each))) {
  Deno.test(`the warning ${name} is off by default, and obeys the flags`, () => {
    for (const [text, ...needs] of EXAMPLES[name]) {
      const run = (...flags: string[]) =>
        lwasm(program(text), [...needs, ...flags], { "end.inc": " end" });
      const quiet = run();
      assert.deepEqual([quiet.status, quiet.stderr, quiet.stdout], [0, "", ""], text);
      assert.deepEqual(run("--fatal-warnings"), quiet, text);
      assert.deepEqual(run("--warn=all", `--no-warn=${name}`, "--fatal-warnings"), quiet, text);

      const warned = run(`--warn=${name}`);
      assert.equal(warned.stderr.match(/^(\S+\(\d+\) : WARNING :|Warning:) /gm)?.length, 1, text);
      assert.deepEqual({ ...warned, stderr: "" }, quiet, text);
      assert.deepEqual(run("--warn=all"), warned, text);
      assert.equal(JSON.parse(run("--warn=all", "--error-format=json").stderr).code, name);

      const fatal = run(`--warn=${name}`, "--fatal-warnings");
      assert.deepEqual([fatal.status, fatal.output], [1, undefined], text);
      assert.ok(fatal.stderr.startsWith(warned.stderr), text);
    }
  });
}

Deno.test("--fatal-warnings also stops at the warnings that LWTOOLS has", () => {
  const { status, output, stderr } = lwasm(" warning careful\n nop\n", ["--fatal-warnings"]);
  assert.deepEqual([status, output], [1, undefined]);
  assert.match(stderr, /^a\.asm\(1\) : WARNING : Error careful/);
});

Deno.test("what an expression gave under the former precedence is never an error", () => {
  const { status, output } = lwasm(" fcb 8/(1|2&4),1|2&4\n", ["--warn=precedence"]);
  assert.deepEqual([status, output], [0, Uint8Array.of(8, 1)]);
});

Deno.test("an unknown warning is refused, with the names that exist", () => {
  const { status, stderr } = lwasm(" nop\n", ["--warn=truncate"]);
  assert.equal(status, 1);
  assert.match(stderr, /^Invalid warning: truncate\n.*truncated, operand-space/);
});
