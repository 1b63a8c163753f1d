import assert from "node:assert/strict";
import { toByteString } from "../../lib/files/text.ts";
import { running, testing } from "./commands.ts";

/** Each routine as its name, calls, own cycles and total cycles. */
function routines({ stderr }: { stderr: string }) {
  const rows = stderr.matchAll(/^(\S+) +(\d+) +([\d,]+) +[\d.]+% +([\d,]+) +[\d.]+%/gm);
  return Array.from(rows, (row) => row.slice(1).join(" ")).sort();
}

const NESTED =
  "org $4000 | main: bsr outer | bsr leaf | rts | outer: bsr leaf | bsr leaf | rts | leaf: mul | rts";

Deno.test("a profile has each routine's calls, own and total cycles, and the hottest lines", () => {
  const { stdout, stderr } = running(NESTED, "--profile");
  assert.equal(stdout, "");
  assert.equal(
    stderr.split("\n").slice(0, 11).join("\n"),
    `
86 cycles

Routine  Calls  Own         Total          Per call
leaf         3   48  55.8%     48   55.8%        16  ###########
main         1   19  22.1%     86  100.0%        86  ####................
outer        1   19  22.1%     51   59.3%        51  ####........

Line                      Runs  Cycles
a.asm:8  leaf: mul           3      33  38.4%  ########
a.asm:9  rts                 3      15  17.4%  ###`,
  );
});

Deno.test("--flame writes folded stacks, and never over an input", () => {
  const { files, stderr } = running(NESTED, "--flame=a.folded");
  assert.equal(stderr, "");
  assert.equal(
    toByteString(files.read("a.folded")!),
    "main 19\nmain;leaf 16\nmain;outer 19\nmain;outer;leaf 32\n",
  );
  const refused = running(NESTED, "--flame=a.asm");
  assert.deepEqual([refused.status, /also an input/.test(refused.stderr)], [1, true]);
});

Deno.test("a recursion counts once in the total", () => {
  const result = running(
    "main: ldb #3 | bsr down | rts | down: decb | beq out | bsr down | out: rts",
    "--profile",
  );
  assert.deepEqual(routines(result), ["down 3 44 44", "main 1 14 58"]);
});

Deno.test("a routine ends by PULS PC, by a jump to its return address, or with the one that called it", () => {
  const text =
    "main: bsr pull | bsr hop | bsr skip | mul | rts | pull: pshs a | puls a,pc | hop: puls x | jmp ,x | " +
    "skip: bsr drop | drop: leas 2,s | rts";
  assert.deepEqual(routines(running(text, "--profile")), [
    "drop 1 10 10",
    "hop 1 10 10",
    "main 1 37 78",
    "pull 1 14 14",
    "skip 1 7 17",
  ]);
});

Deno.test("the expansions of a macro's line add up, and a convenience is one run", () => {
  const { stderr } = running(
    "m: macro | negd | endm | m | m | rts",
    "--profile",
    "-9",
    "-p6809conv",
  );
  assert.match(stderr, /^a.asm:2 +negd +2 +16 /m);
});

Deno.test("a run that is stopped by the limit still has its profile", () => {
  const result = running("main: bsr sub | bra main | sub: rts", "--profile", "--max-cycles=150");
  assert.deepEqual([result.status, routines(result)], [1, ["main 1 100 150", "sub 10 50 50"]]);
});

Deno.test("the profile of tests covers them all", () => {
  const result = testing("test_a: bsr sub | rts | test_b: bsr sub | rts | sub: rts", "--profile");
  assert.deepEqual(routines(result), ["sub 2 10 10", "test_a 1 12 17", "test_b 1 12 17"]);
});
