import assert from "node:assert/strict";
import { assemble } from "../../../mod.ts";
import { hexFrom, lwasm, problemsIn, program } from "../../support/assembly.ts";
import { hexOf } from "../../support/objects.ts";

const said = (text: string) => lwasm(program(text)).stderr;

Deno.test("ASSERT is judged with the final addresses, and adds no byte", () => {
  assert.equal(hexFrom('assert last<2,"too big" : nop : last: rts'), "1239");
  assert.equal(
    hexFrom("pragma noforwardrefmax : assert e==2 : lda v : e: rts : v: equ 1"),
    "960139",
  );
  assert.deepEqual(problemsIn("assert last<1 : nop : last: rts"), ["assertion-failed 1"]);
  assert.equal(hexFrom("if 0 : assert 0 : endc : rts"), "39");
});

Deno.test("a failed assertion gives its message or its text, and what it compared", () => {
  const failed = lwasm(program('org $3FFF : fdb 0 : assert *<=$4000,"in the screen"'));
  assert.match(failed.stderr, /^a\.asm\(3\) : ERROR : Assertion failed \(in the screen\)\n/);
  assert.match(failed.stderr, /it compares 16385 \(\$4001\) with 16384 \(\$4000\)/);
  assert.deepEqual([failed.status, failed.output], [1, undefined]);
  assert.match(said("assert 2&1 a comment"), /Assertion failed \(2&1\)/);
});

Deno.test("spaces do not cut an assertion short", () => {
  for (const operand of ["1 == 2 remark", "1 = 2", "1 =="]) {
    assert.deepEqual(problemsIn(`assert ${operand}`), ["bad-expression 1"]);
  }
  assert.deepEqual(problemsIn('assert 2 < 1, "no" ; why'), ["assertion-failed 1"]);
  assert.deepEqual(problemsIn("assert 2 < 1"), ["assertion-failed 1"]);
  assert.deepEqual(problemsIn("assert 1<2 it always is"), []);
});

Deno.test("in a section, an assertion may compare its addresses with each other", () => {
  const inSection = (text: string) =>
    problemsIn(`section code : a: nop : b: nop : ${text}`, { format: "obj" });
  assert.deepEqual(inSection("assert a<b&&*-a==2"), []);
  assert.deepEqual(inSection("assert a>=b"), ["assertion-failed 4"]);
  assert.deepEqual(inSection("assert *<$4000"), ["assertion-unresolved 4"]);
});

Deno.test("a wrong ASSERT gives one error", () => {
  assert.deepEqual(problemsIn("assert"), ["bad-expression 1"]);
  assert.deepEqual(problemsIn("assert nowhere<2"), ["undefined-symbol 1"]);
  assert.deepEqual(problemsIn("assert 1,message"), ["bad-operand 1"]);
  assert.deepEqual(problemsIn('assert 1,"open'), ["bad-operand 1"]);
});

Deno.test("ELSIF takes the first branch that holds, and tests no later one", () => {
  const chain =
    "pragma elsif : if n==1 : fcb 1 : elsif n<=2 : fcb 2 : elsif 6/(n-2)==6 : fcb 3 : " +
    "else : fcb 4 : endc : rts";
  const results = [1, 2, 3, 4].map((n) => hexFrom(chain, { defines: { n } }));
  assert.deepEqual(results, ["0139", "0239", "0339", "0439"]);
  const nested = "pragma elsif : if 0 : if 0 : elsif 1 : fcb 1 : endc : elsif 1 : " +
    "if 1 : fcb 2 : elsif 1 : fcb 3 : else : fcb 4 : endc : else : fcb 5 : endc";
  assert.equal(hexFrom(nested), "02");
  assert.equal(hexFrom("pragma elsif : if 1 : fcb 1 : else : elsif 1 : fcb 2 : endc"), "01");
});

Deno.test("a wrong ELSIF gives one error, which without the pragma names it", () => {
  assert.match(said("if 1 : elsif 1 : endc"), /elsif needs pragma elsif/);
  assert.deepEqual(problemsIn("pragma elsif : elsif 1"), ["misplaced-elsif 2"]);
  assert.deepEqual(problemsIn("pragma elsif : if 0 : elsif x : endc"), ["condition-unresolved 3"]);
});

function numeric(source: string, options = {}) {
  return assemble({ source, format: "raw", pragmas: ["numericlabels"], ...options });
}

Deno.test("1b and 1f are the nearest label 1 back and forward", () => {
  const source = "1 nop\n bra 1b\n bra 1F\n\n1: bra 1b\n1 bra 1f\n2\n1 fdb 2b,1b-2B";
  assert.equal(hexOf(numeric(source).bytes), "1220fd200020fe200000090000");
  const inMacro = "m macro\n1 bra 1f\n1 bra 1b\n endm\n m\n m";
  assert.equal(hexOf(numeric(inMacro).bytes), "200020fe200020fe");
  assert.equal(hexOf(numeric(" fcb 1010b,01b,1fh,$1f").bytes), "0a011f1f");
  assert.deepEqual([...numeric("1 nop\nnamed nop").symbols.keys()], ["named"]);
});

Deno.test("a numeric label that is missing is an error, even under undefextern", () => {
  const { diagnostics } = numeric(" pragma undefextern\n section c\n fdb 1b\n1 fdb 1f", {
    format: "obj",
  });
  assert.deepEqual(diagnostics.map(({ message, help }) => `${message}: ${help}`), [
    "Undefined symbol 1b: no line above has 1 as its label",
    "Undefined symbol 1f: no line below has 1 as its label",
  ]);
});

Deno.test("without their pragma, the errors for numeric labels name it", () => {
  assert.match(said("bra 1f"), /1f needs pragma numericlabels/);
  assert.match(said("bra 2b"), /2b needs pragma numericlabels/);
  assert.match(said("1: nop"), /needs pragma numericlabels/);
});

Deno.test("the new pragmas are saved, tested and cleared like the others", () => {
  const source = "pragma elsif,numericlabels,6809 : *pragmapush numericlabels : " +
    "*pragma nonumericlabels : fcb 1b : *pragmapop numericlabels : " +
    "ifpragma numericlabels&elsif&6809 : 1: fcb 1b+6 : endc";
  assert.equal(hexFrom(source), "0107");
});

Deno.test("what 4.25 builds keeps its bytes", () => {
  assert.equal(hexFrom("rept: macro : fcb \\1 : endm : rept 7"), "07");
  assert.equal(
    hexFrom("endr: macro : nop : endm : Assert: macro : rts : endm : endr : assert 0"),
    "1239",
  );
  assert.equal(hexFrom("assert: struct : rmb 2 : ends : v: assert : fcb sizeof{v}"), "000002");
  assert.equal(hexFrom("rept: nop : endr: nop : assert: fcb rept,endr,assert"), "1212000102");
  assert.equal(hexFrom("if 0 : rept 2 : elsif 1 : nop : endc : if 0 : endr : endc : rts"), "39");
  assert.equal(hexFrom("*pragma numericlabels : opt numericlabels : fcb 1b,10b"), "0102");
});

Deno.test("a macro named elsif wins under the pragma, also in skipped lines", () => {
  const source = "pragma elsif : elsif: macro : nop : endm : if 0 : elsif 1 : rts : endc : elsif";
  assert.equal(hexFrom(source), "12");
});

Deno.test("the warning extension marks each use once, and is not likely", () => {
  const source = "pragma elsif,numericlabels : rept 3 : 1: assert 1 : endr : if 0 : elsif 1 : endc";
  assert.deepEqual(
    problemsIn(source, { warnings: ["extension"] }),
    [1, 1, 2, 3, 3, 4, 6].map((line) => `extension ${line}`),
  );
  assert.deepEqual(problemsIn(source, { warnings: "likely" }), []);
});
