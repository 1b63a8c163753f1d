import assert from "node:assert/strict";
import { assemble, writeArchive } from "../../mod.ts";
import { lwts, source, testing } from "./commands.ts";

/** What is said of a source, without the start of each line. */
function verdict(text: string, ...flags: string[]) {
  const { status, headlines } = testing(`org $4000 | ${text}`, ...flags);
  assert.equal(status, headlines.some((line) => line.includes("ERROR")) ? 1 : 0);
  return headlines.map((line) => line.replace(/^.*? : ERROR : /, "")).join("; ") || "ok";
}

Deno.test("a failure looks like an assembler's error, and the other tests still run", () => {
  const { status, stdout, stderr } = testing(
    "org $4000 | test_wrong: ldd #$0C0C | mul ; expect cc.z = 0, d = 145 | rts | TEST_right: clra ; expect a = 0 | rts",
  );
  assert.equal(status, 1);
  assert.equal(
    stdout,
    "a.asm\n  FAILED  test_wrong\n  ok      TEST_right (7 cycles)\n1 passed, 1 failed\n",
  );
  assert.equal(
    stderr,
    `a.asm(3) : ERROR : Expected d = 145 ($0091), but it is 144 ($0090)
   3 |  mul ; expect cc.z = 0, d = 145
     |                         ^^^^^^^
  note: in test_wrong, at a.asm, line 2

`,
  );
});

const STATE =
  "N: equ 3 | buf: fcc /Hi;\"/ | fcb 0,$FF | test_it: ldx #buf | ldq #$FE410102 | lda #'k | sta $FF00 | " +
  "lda #13 | sta $FF00 | bsr sub | here@: lda #-2";

function expecting(comparison: string) {
  return verdict(`${STATE} ; expect ${comparison} | rts | sub: rts`);
}

Deno.test("registers, flags, memory, output and cycles are compared with any expression", () => {
  for (
    const comparison of [
      "a = $FE, A == -2, b = 'A, b = 'A', b = #65, b = %1000001, b = 41h and d = 0xFE41 && w = 258",
      "q = $FE410102, e = 1, f = 2, dp = 0, md = 0, pc = here@+2, s = $FDFE",
      "a > b, a >= 254, a < -1, a <> 0, a != 1, b <= (N+2)*13, b % 2 = 1, b/2 = 32, a & 3 = 2, b = ~$BE & $FF",
      "cc.n = 1, CC.Z = 0, cc & %1111 = 8",
      "[buf] = 'H, byte[x+1] = 'i, word[buf+4] = 255, long[buf] = $48693B22, [buf+5] = -1, [x] < [x+1]",
      '[buf] = "Hi;\\"\\0\\xFF", [x+1] = {"i", 59, $22, N-3, -1}, [buf] != "Ho" ; a remark = 1',
      'output = "k\\n", output != ""',
      "cycles = 36, call_cycles = 12",
    ]
  ) assert.equal(expecting(comparison), "ok", comparison);
});

Deno.test("each comparison that fails shows both values", () => {
  const failures = {
    "a = -3": "Expected a = -3 ($FD), but it is -2 ($FE)",
    "b = 321": "Expected b = 321, but it is 65 ($41)",
    "cc.z = 1, x < buf":
      "Expected cc.z = 1, but it is 0; Expected x < 16384 ($4000), but it is 16384 ($4000)",
    "word[buf] = 1": "Expected word[buf] = 1 ($0001), but it is 18537 ($4869)",
    '[buf] = "Ho"': 'Expected [buf] = "Ho", but it is "Hi", which differs at offset 1',
    "[buf+4] = {1, 255}": "Expected [buf+4] = {$01, $FF}, but it is {$00, $FF}",
    '[buf] <> "H"': 'Expected [buf] <> "H", but it is "H"',
    'output = "k"': 'Expected output = "k", but it is "k\\n"',
    "cycles < 36": "Expected cycles < 36, but it is 36",
    "call_cycles <= 11": "Expected call_cycles <= 11, but it is 12",
    "a != 1/0": "Expected a != Infinity, but it is unknown, for a division by zero",
  };
  for (const [comparison, message] of Object.entries(failures)) {
    assert.equal(expecting(comparison), message);
  }
  assert.match(verdict("test_a: nop ; expect call_cycles < 9 | rts"), /no call has returned/);
});

Deno.test("a mistake in an expectation is an error, and no test runs", () => {
  const mistakes = {
    "a": "The expectation has the end where a comparison should be",
    "carry to be set": "Undefined symbol carry",
    "a = ": "The expectation has the end where a value should be",
    "a = 1 b = 2": "The expectation has 'b' where a comma should be",
    "[buf = 1": "The expectation has '=' where ] should be",
    "a = 1x": "Invalid number 1x",
    '[buf] = "Hi': "The expectation has '\"' where a value should be",
    '[buf] = ""': "An empty string compares no memory",
    '[buf] < "Hi"': "Bytes can only be equal or unequal",
    "buf = 72": "buf is a constant, and tells nothing of the run",
  };
  for (const [comparison, message] of Object.entries(mistakes)) {
    assert.equal(expecting(comparison), message);
  }
  assert.equal(expecting(`a = ${"(".repeat(100_000)}`), "The expectation is too long");
  const { stdout, stderr } = testing("test_a: nop ; expect z = 1 | rts");
  assert.equal(stdout, "0 passed, 0 failed, 1 file with errors\n");
  assert.match(stderr, /did you mean cc.z\?/);
});

Deno.test("an expectation is checked whenever control passes it, and only then", () => {
  for (
    const text of [
      "test_a: lda #3 | ; expect a = 3 | loop: deca | bne loop | ; expect a = 0 | rts",
      "test_a: lda #3 | ; expect a = 3 | ! deca | bne < ; expect a = 0 | rts",
      "test_a: bra there | nop | there: | ; expect cycles = 3 | rts",
      "test_a: | * expect cycles = 0 | rts ; expect cycles = 5",
      "test_a: equ * | bsr sub ; call it; Expect: a = 1 | rts | sub: inca | rts | ; expect a = 1",
      'test_a: bsr skip | fcc "; expect a = 9" | ; expect a = 0 | rts | skip: puls x | jmp 14,x',
      "two: macro | inca | inca ; expect a = \\1 | endm | test_a: two 2 ; expect a = 2 | two 4 | rts",
      "test_a: nop | if 0 | ; expect a = 1 | endc | rts",
      "; Expect a pointer in X | sub: rts | test_a: rts",
    ]
  ) assert.equal(verdict(text), "ok", text);
  assert.match(verdict("test_a: lda #3 | loop: deca ; expect a > 0 | bne loop | rts"), /it is 0/);
  assert.match(verdict("test_a: rts ; expect a = 1"), /it is 0/);
  assert.match(verdict("sub: rts ; expect a = 1 | test_a: bsr sub | rts"), /it is 0/);
  assert.match(verdict("one: macro | inca | endm | test_a: one ; expect a = 0 | rts"), /it is 1/);
});

Deno.test("an expectation that would never be checked does not pass in silence", () => {
  assert.equal(
    verdict("test_a: bra out | nop ; expect a = 1 | out: rts"),
    "No test reaches this expectation",
  );
  assert.equal(
    verdict("test_a: jmp sub ; expect a = 1 | nop | sub: rts"),
    "No test reaches this expectation",
  );
  assert.equal(
    verdict("m: macro | nop | ; expect a = 1 | endm | test_a: m | rts"),
    "A macro drops the lines that have only a comment",
  );
  assert.equal(verdict("; expect a = 1 | test_a: rts"), "Expected a = 1 ($01), but it is 0 ($00)");
  for (const word of ["expct", "assert", "expects"]) {
    assert.match(
      verdict(`test_a: nop ; ${word} a = 1 | rts`),
      /WARNING : This comment is not checked/,
    );
  }
});

Deno.test("prose that reads like an expectation only gets a warning outside a test", () => {
  const prose = "nop ; expect x = start of text";
  assert.match(
    verdict(`sub: ${prose} | rts | test_a: bra sub`),
    /WARNING : Undefined symbol start/,
  );
  assert.equal(verdict(`test_a: ${prose} | rts`), "Undefined symbol start");
});

Deno.test("a test fails if the stack is unbalanced, at the return that finds it so", () => {
  const { headlines } = testing(
    "org $4000 | test_a: pshs x | rts | test_b: bsr sub | rts | sub: pshs a | rts | test_c: leas 1,s | rts",
  );
  assert.deepEqual(headlines, [
    "a.asm(3) : ERROR : Unbalanced stack: test_a returns with 2 bytes more pushed than pulled",
    "a.asm(7) : ERROR : Unbalanced stack: sub returns with 1 byte more pushed than pulled",
    "a.asm(9) : ERROR : Unbalanced stack: test_c returns with 1 byte more pulled than pushed",
  ]);
  assert.match(verdict("test_a: puls x | pshs a | jmp ,x"), /1 byte more pushed/);
  assert.match(testing("first: rts | test_a: pshs d | rts").stderr, /Unbalanced/);
  assert.equal(verdict("test_a: bsr sub | rts | sub: ldx #far | pshs x | rts | far: rts"), "ok");
  assert.equal(verdict("test_a: bsr sub | rts | sub: bsr drop | drop: leas 2,s | rts"), "ok");
});

Deno.test("a test fails if it never returns", () => {
  assert.equal(verdict("test_a: bra *", "--max-cycles=999"), "Still running after 999 cycles");
  assert.equal(verdict("test_a: sync"), "SYNC waits for an interrupt that never comes");
  assert.match(verdict("test_a: nop"), /where nothing was loaded/);
});

Deno.test("each test starts on a fresh machine", () => {
  const test = "inc var ; expect [var] = 6, [$10] = 0, x = 0 | inc <$10 | leax 1,x | rts";
  assert.equal(verdict(`var: fcb 5 | test_a: ${test} | test_b: ${test}`), "ok");
});

Deno.test("data and local labels are no tests, and to find none is a failure", () => {
  const { status, stderr } = testing(
    "test_data: fcb 1 | test_room: | rmb 2 | test_n: equ 4 | tester: nop | test_x@: rts",
  );
  assert.deepEqual([status, stderr.split("\n")[0]], [1, "No tests were found"]);
  assert.equal(testing("test_a: rts", "--filter=b").status, 1);
  assert.match(lwts(["test"], {}).stderr, /No file to test/);
});

Deno.test("files are assembled one by one, and --filter chooses among their tests", () => {
  const files = {
    a: source("test_Add: rts | test_sub: bra *"),
    b: source("test_add: rts"),
    c: source("nop"),
    d: source("lda no"),
  };
  const { status, stdout } = lwts(["test", "--filter=add", "a", "b", "c"], files);
  assert.equal(status, 0);
  assert.equal(
    stdout,
    "a\n  ok      test_Add (5 cycles)\nb\n  ok      test_add (5 cycles)\nc: no tests\n2 passed, 0 failed\n",
  );
  const broken = lwts(["test", "--error-format=gcc", "d", "b"], files);
  assert.deepEqual([broken.status, broken.stdout.split("\n").at(-2)], [
    1,
    "1 passed, 0 failed, 1 file with errors",
  ]);
  assert.match(broken.stderr, /^d:1: error: Undefined symbol/);
});

Deno.test("a source with sections is linked, with the objects and archives that it needs", () => {
  const object = (text: string) => assemble({ source: source(text), format: "obj" }).bytes;
  const twice = object(
    "section bss | last: rmb 1 | section code | export twice,last | twice: sta last | asla | rts",
  );
  const unused = object("section code | import nowhere | jmp nowhere");
  const files = {
    "a.asm": source(
      "import twice | section bss | rmb 3 | kept: rmb 1 | section code | nop | test_a: lda #4 | jsr twice ; expect a = 8, [last] = 4 | sta kept ; expect [kept] = 8 | rts | section more | test_b: lda #1 ; expect a = 2 | rts",
    ),
    "twice.o": twice,
    "lib.a": writeArchive([{ name: "twice.o", bytes: twice }, { name: "unused.o", bytes: unused }]),
  };
  for (const other of ["twice.o", "lib.a"]) {
    const { stdout, stderr } = lwts(["test", `--link=${other}`, "--profile", "a.asm"], files);
    assert.match(stdout, /ok +test_a .*\n +FAILED +test_b\n/);
    assert.match(stderr, /^a.asm\(12\) : ERROR : Expected a = 2.*^twice +1 +12 /ms);
  }
  assert.match(lwts(["test", "--obj", "a.asm"], files).stderr, /twice not found/);
  assert.match(lwts(["test", "--link=no.a", "a.asm"], files).stderr, /Cannot open 'no.a'/);
  const program = source("section code | nop | sync | export __start | __start: ldb #7 | sync");
  assert.equal(lwts(["run", "--obj", "a.asm"], { "a.asm": program }).status, 7);
});
