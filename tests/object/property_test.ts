import assert from "node:assert/strict";
import fc from "npm:fast-check@4";
import { OPERATORS } from "../../lib/object/encoding.ts";
import { type ObjectFile, readObject, type RelocationTerm, writeObject } from "../../mod.ts";
import { few, holds, name, PLAIN } from "../support/properties.ts";

const word = fc.nat(0xffff);
const symbols = few(fc.record({ name, value: word }, PLAIN));
const term = fc.oneof(
  word.map((value): RelocationTerm => ({ kind: "integer", value: value - 0x8000 })),
  name.map((name): RelocationTerm => ({ kind: "external", name })),
  name.map((name): RelocationTerm => ({ kind: "local", name })),
  fc.constantFrom(...OPERATORS).map((operator): RelocationTerm => ({ kind: "operator", operator })),
  fc.constant<RelocationTerm>({ kind: "base" }),
);
const relocation = fc.record(
  { offset: word, size: fc.constantFrom(0, 1, 2), terms: few(term, 1) },
  PLAIN,
);
const anySection = fc.record({
  name,
  bss: fc.boolean(),
  constant: fc.boolean(),
  locals: symbols,
  exports: symbols,
  relocations: few(relocation),
  size: word,
  code: fc.uint8Array(),
}).map((each) =>
  each.bss ? { ...each, code: new Uint8Array() } : { ...each, size: each.code.length }
);
const anyObject: fc.Arbitrary<ObjectFile> = fc.record({ sections: few(anySection) }, PLAIN);

Deno.test("an object survives writing and reading", () => {
  holds(anyObject, 300, (object) => {
    assert.deepEqual(readObject(writeObject(object)), { ok: true, object, diagnostics: [] });
  });
});

Deno.test("every truncation of an object gives a diagnostic", () => {
  holds(anyObject, 100, (object) => {
    const bytes = writeObject(object);
    for (let length = 0; length < bytes.length; length++) {
      const { ok, diagnostics } = readObject(bytes.subarray(0, length), "cut.o");
      assert.equal(ok, false);
      assert.match(diagnostics[0].message, /^cut\.o: invalid file format at offset \$[0-9A-F]{4}/);
    }
  });
});
