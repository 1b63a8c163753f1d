import assert from "node:assert/strict";
import fc from "npm:fast-check@4";
import {
  add,
  addScaled,
  atomsOf,
  formOf,
  GLOBAL,
  newLink,
  operate,
  substitute,
  subtract,
  type Value,
} from "../../../lib/asm/value/value.ts";
import { hexFrom } from "../../support/assembly.ts";

const name = (text: string, scope = GLOBAL) => formOf(newLink(text, scope));
const [p, q] = [name("p"), name("q")];

function termsOf(value: Value) {
  assert.ok(typeof value !== "number");
  return value.terms.map(({ atom, factor }) => `${factor} ${"name" in atom ? atom.name : "?"}`);
}

Deno.test("like terms merge where the first of them stood", () => {
  assert.deepEqual(termsOf([p, name("r"), name("p")].reduce(add, q)), ["1 q", "2 p", "1 r"]);
});

Deno.test("terms that cancel leave a plain number", () => {
  assert.equal(subtract(add(p, 5), name("p")), 5);
  assert.equal(operate("*", p, 0), 0);
  assert.equal(addScaled(0, addScaled(0, p, 0x10000), 0x10000), 0);
  assert.equal(subtract(operate("/", p, 2), operate("/", name("p"), 2)), 0);
});

Deno.test("a name in another scope, and another branch point, is another unknown", () => {
  assert.deepEqual(termsOf(subtract(name("a@", 1), name("a@", 2))), ["1 a@", "-1 a@"]);
  assert.deepEqual(termsOf(subtract(name(">"), name(">"))), ["1 >", "-1 >"]);
});

Deno.test("a division by zero stays an operation, for its user to report", () => {
  assert.deepEqual(atomsOf(operate("/", 1, 0)).map(({ kind }) => kind), ["operation"]);
});

Deno.test("substituting for some unknowns keeps the others", () => {
  const value = add(operate("*", p, q), q);
  const withP = substitute(value, (atom) => atom === p.terms[0].atom ? 2 : undefined);
  assert.deepEqual(termsOf(withP), ["3 q"]);
  assert.equal(substitute(withP, () => 5), 15);
});

const { expression } = fc.letrec<{ expression: string }>((again) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("a", "b", "c", "a", "0", "1", "3", "$FFFF"),
    fc.tuple(fc.constantFrom("-", "~"), again("expression")).map((parts) => parts.join("")),
    fc.tuple(again("expression"), fc.constantFrom("/2", "%7")).map((parts) => parts.join("")),
    fc.tuple(
      again("expression"),
      fc.constantFrom(..."+ + - - * * & | ^ << >> == < && ::".split(" ")),
      again("expression"),
    ).map((parts) => `(${parts.join("")})`),
  ),
}));

Deno.test("an expression has one value, whether its names are defined above or below", () => {
  const same = fc.property(expression, fc.integer(), fc.nat(9), (text, a, b) => {
    const names = `a: equ ${a} : b: equ ${b} : c: equ a-b`;
    assert.equal(hexFrom(`fqb ${text} : ${names}`), hexFrom(`${names} : fqb ${text}`));
  });
  fc.assert(same, { seed: 6809, numRuns: 500 });
});
