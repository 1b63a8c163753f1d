import assert from "node:assert/strict";
import { link, type LinkOptions, type LinkResult } from "../../mod.ts";
import { hexOf, messagesOf, object, section } from "../support/objects.ts";

const RTS = object(section("code", "39"));
const untyped = (options: unknown): LinkResult => link(options as LinkOptions);

Deno.test("a wrong option of link is a usage error that names it", () => {
  const cases: [unknown, RegExp][] = [
    [undefined, /^options must be an object/],
    [[RTS], /^options must be an object, not an array/],
    [{ sectionBases: { code: "3F00" } }, /^options.sectionBases\["code"\] must be an integer/],
    [{ sectionBases: { code: 0x13f00 } }, /from 0 to 65535, not 81664/],
    [{ inputs: [RTS, { ok: true, bytes: RTS }] }, /^options.inputs\[1\].name must be a string/],
    [{ inputs: [Promise.resolve(RTS)] }, /await it first/],
    [{ format: "elf" }, /^options.format must be one of "decb"/],
    [{ entry: NaN }, /^options.entry must be/],
    [{ files: { "a.o": RTS } }, /memoryFiles/],
    [{ warnings: ["overlaps"] }, /^options.warnings\[0\]/],
  ];
  for (const [options, message] of cases) {
    const { ok, bytes, diagnostics } = untyped(options);
    assert.deepEqual([ok, bytes.length, diagnostics[0].code], [false, 0, "usage"]);
    assert.match(diagnostics[0].message, message);
  }
});

Deno.test("link accepts what has one plain meaning", () => {
  for (const inputs of [RTS, new Set([RTS]), [RTS.buffer], [{ name: "a.o", bytes: [...RTS] }]]) {
    assert.equal(hexOf(untyped({ inputs, format: "RAW", script: null }).bytes), "39");
  }
});

Deno.test("a misspelt option, and a base that places nothing, are reported unasked", () => {
  const { ok, diagnostics } = untyped({ inputs: [RTS], sectionBase: { code: 1 } });
  assert.deepEqual([ok, diagnostics[0].help], [true, "did you mean sectionBases?"]);
  assert.match(messagesOf(link({ inputs: [RTS], sectionBases: { cod: 1 } })).join(), /mean code\?/);
  const both = { inputs: [RTS], sectionBases: { code: 1 }, script: "section code" };
  assert.match(messagesOf(link(both)).join(), /is ignored/);
});
