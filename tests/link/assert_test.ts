import assert from "node:assert/strict";
import { scriptMentions } from "../../lib/link/script/parse.ts";
import { assemble } from "../../mod.ts";
import { archive } from "../support/objects.ts";
import { lwlink, objectOf } from "./project.ts";

const GAME = "export start / section code / nop / start: rts / local: nop / section bss / rmb 16";
const LAYOUT = "section code load 3FFE\nsection none\nsection bss high 0\n";

const linked = (lines: string, flags = "-r") =>
  lwlink(`${flags} -ss a.o`, { "a.o": GAME, s: LAYOUT.replace("high 0", "load FFF0") + lines });

Deno.test("a false assertion fails the link with its message and the values in it", () => {
  const { status, stderr, output } = linked('assert e_code <= $4000, "code; # in the screen" # a');
  assert.deepEqual([status, output], [1, undefined]);
  assert.equal(
    stderr,
    `Assertion failed: code; # in the screen
  at s, line 4
   4 | assert e_code <= $4000, "code; # in the screen" # a
     |        ^^^^^^^^^^^^^^^
  note: e_code is $4001

`,
  );
  assert.match(linked("assert(start==0) ; why").stderr, /^Assertion failed: \(start==0\)\n/);
});

Deno.test("an assertion knows exports, and the bounds of every section that the script names", () => {
  const facts = "start==$3FFF s_code==$3FFE l_code==3 s_none==$4001 l_none==0 e_bss==$10000";
  for (const fact of facts.split(" ")) {
    assert.equal(linked(`assert ${fact}`).stderr, "", fact);
    assert.equal(linked(`assert ${fact}+1`).status, 1, fact);
  }
  assert.equal(linked("sectopt code padafter 0,0\nassert e_code-s_code==l_code+2").stderr, "");
});

Deno.test("a true assertion changes neither the program nor its map", () => {
  const constants = archive({ "k.o": objectOf("export TOP / section k,constant / TOP: equ 9") });
  const [plain, checked] = ["", "assert TOP==9"].map((line) =>
    lwlink("-r -m- -ss a.o -L. -lk", { "a.o": GAME, "libk.a": constants, s: `section *\n${line}` })
  );
  assert.deepEqual([checked.status, checked.output, checked.stdout], [
    0,
    plain.output,
    plain.stdout,
  ]);
});

Deno.test("numbers and operators mean what they do in the assembler", () => {
  const numbers = "10 010 $1F 0x1f 0FFh 0bh %101 0b11 11b @17 17q 17o &19 'A '#' -3 ~5 ^5 !5 +2";
  const operators = "+ - * / \\ % & | ! ^ && || == != <> < <= > >= << >> ::".split(" ");
  const mixes = operators.flatMap((a) => operators.map((b) => `29${a}7${b}3`));
  const expressions = [...numbers.split(" "), ...mixes, "-(1+2)*3", "$FFFFFFFF/2"];
  const source = expressions.map((each) => ` fqb ${each}`).join("\n");
  const values = new DataView(assemble({ source, format: "raw" }).bytes.slice().buffer);
  const lines = expressions.map((each, at) => `assert (${each}) == ${values.getInt32(4 * at)}`);
  assert.equal(linked(lines.join("\n")).stderr, "");
});

Deno.test("each mistake in an assertion is explained", () => {
  const mistakes = {
    "": /^Expected a number or a symbol/,
    "1 +": /^Expected a number or a symbol/,
    "(1": /^Expected an operator or \)/,
    "1 = 1": /help: write ==/,
    '1 "text"': /^Expected an operator, or a comma/,
    "1,text": /^Expected a message between double quotes/,
    '1,"a" b': /^Expected the end of the line/,
    "1 < 3F00": /^Bad number '3F00'[^]*hex needs a \$: \$3F00/,
    "1 < C000": /^Undefined symbol C000[^]*write \$C000/,
    "e_code < 4000": /help: 4000 is decimal here, \$0FA0/,
    "e_cod": /did you mean e_code/,
    "local": /"export local"/,
    "1/l_none": /divides by zero/,
    ["(".repeat(100_000)]: /^Expected at most 100 levels/,
  };
  for (const [text, message] of Object.entries(mistakes)) {
    const { status, stderr } = linked(`assert ${text}`);
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
});

Deno.test("the names in a script are given with their places, whatever else is wrong in it", () => {
  const script = 'entry face\nbad\n entry  go # go\nassert é+go<$10,"go"\nsection go';
  assert.deepEqual(
    scriptMentions(script, "s").map((
      { name, span },
    ) => [name, span.line, span.column, span.length]),
    [["go", 3, 9, 2], ["é", 4, 8, 1], ["go", 4, 10, 2]],
  );
});
