// Habits of real programs that the named warnings must let pass, each beside a slip that they catch.
import assert from "node:assert/strict";
import { link } from "../../mod.ts";
import { problemsIn } from "../support/assembly.ts";
import { archive, fixup, messagesOf, object, section } from "../support/objects.ts";

const warningsIn = (text: string) => problemsIn(text, { warnings: "all" });

Deno.test("operand-space passes over comments that only start like an expression", () => {
  const comments = [
    "cmpd #$8000 -32768?",
    "cmpd #$2F31 /1?",
    "fcb $7C,0,0 |..",
    "fcb $26,1,$30 &.0",
    "fcb $81,$C0 -1.5",
    "fdb 12 * $E00C",
    "leax 2,pcr ,pcr",
  ];
  for (const text of comments) assert.deepEqual(warningsIn(text), [], text);
});

Deno.test("operand-space knows every way to write a number", () => {
  for (const rest of ["* 3", "+ $1F", "+ 0x1f", "+ 1Fh", "| %101", "+ @17", "- 'a", ", 1", ",1"]) {
    assert.deepEqual(warningsIn(`fdb 1,1 ${rest}`), ["operand-space 1"], rest);
  }
});

Deno.test("direct-page trusts a page that many lines use, and finds the odd one out", () => {
  const habit = "lda <$2000 : ldb <$2001 : std <$2002";
  assert.deepEqual(warningsIn(habit), []);
  assert.deepEqual(warningsIn(`${habit} : sta <$2100`), ["direct-page 4"]);
  assert.deepEqual(warningsIn("lda <v : sta <$2100 : v: equ $2101"), [
    "direct-page 1",
    "direct-page 2",
  ]);
});

Deno.test("address-overflow lets a file of data with no ORG be of any length", () => {
  const data = "zmb $FFFF : fdb 1,2";
  assert.deepEqual(warningsIn(data), []);
  assert.deepEqual(warningsIn(`org 0 : ${data}`), ["address-overflow 3"]);
  assert.deepEqual(warningsIn(`${data} : rts`), ["address-overflow 3"]);
});

Deno.test("duplicate-export ignores the names of library members that no one imports", () => {
  const member = (name: string) =>
    object(section("code", "39", { exports: { [name]: 0, loop: 0 } }));
  const members = { "get.o": member("get"), "put.o": member("put") };
  const libraries = [{ name: "libio.a", bytes: archive(members) }];
  const count = (imports: string[], inLibrary: boolean) => {
    const relocations = imports.map((name) => fixup(0, name));
    const user = object(section("code", "0000", { relocations }));
    const parts = inLibrary
      ? { inputs: [user], libraries }
      : { inputs: [user, ...Object.values(members)] };
    return messagesOf(link({ ...parts, warnings: ["duplicate-export"] })).length;
  };
  assert.equal(count(["get", "put"], true), 0);
  assert.equal(count(["get", "put", "loop"], true), 1);
  assert.equal(count(["get", "put"], false), 1);
});
