import assert from "node:assert/strict";
import { type ObjectFile, readObject, writeObject } from "../../mod.ts";
import { object, section } from "../support/objects.ts";

const RTS = object(section("code", "39"));
const write = (...sections: unknown[]) => writeObject({ sections } as ObjectFile);

Deno.test("readObject takes any form of bytes, and reports anything else as a usage error", () => {
  const read = readObject as (...values: unknown[]) => ReturnType<typeof readObject>;
  assert.deepEqual(read(RTS.buffer), readObject(RTS));
  for (const values of [["main.o"], [], [12], [RTS, { name: "a" }]]) {
    const { ok, diagnostics: [{ code, message }] } = read(...values);
    assert.deepEqual([ok, code], [false, "usage"]);
    assert.match(message, /^(bytes must be a Uint8Array|name must be a string)/);
  }
});

Deno.test("writeObject lets a section leave out what it does not have", () => {
  assert.deepEqual(write({ name: "code", code: [0x39] }), RTS);
  assert.deepEqual(write({ name: "v", bss: true, size: 4 }), object(section("v", 4)));
});

Deno.test("writeObject names the field that is of the wrong kind", () => {
  const code = { name: "code", code: [0, 0] };
  const relocated = (term: unknown, size = 2) => (
    { ...code, relocations: [{ offset: 0, size, terms: [term] }] }
  );
  const cases: [unknown, RegExp][] = [
    [{ name: "code", code: "39" }, /^object.sections\[0\].code must be a Uint8Array/],
    [{ name: "v", bss: true }, /\.size must be an integer/],
    [{ ...code, exports: [{ name: "a", value: "10" }] }, /exports\[0\].value must be an integer/],
    [relocated({ kind: "symbol", name: "a" }), /terms\[0\].kind must be one of/],
    [relocated({ kind: "external" }), /terms\[0\].name must be a string/],
    [relocated({ kind: "operator", operator: "<<" }), /\.operator must be one of/],
    [relocated({ kind: "base" }, 4), /\.size must be 0, 1 or 2, not 4/],
  ];
  for (const [given, message] of cases) {
    assert.throws(() => write(given), { name: "TypeError", message });
  }
  assert.throws(
    () => writeObject(readObject(RTS) as unknown as ObjectFile),
    /object.sections must/,
  );
});
