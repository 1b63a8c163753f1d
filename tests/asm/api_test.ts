import assert from "node:assert/strict";
import { assemble, type AssembleOptions, includeCache, memoryFiles } from "../../mod.ts";
import { assembled, hexFrom, problemsIn } from "../support/assembly.ts";
import { hexOf } from "../support/objects.ts";

Deno.test("a result has the file, its segments and the global symbols", () => {
  const source = " org $100\nstart nop\na@ rts\n org $200\nn set 1\nn set 2\n fcb n\n end start";
  const { bytes, segments, symbols, ...rest } = assemble({ source });
  assert.equal(hexOf(bytes), "00000201001239" + "000001020002" + "ff00000100");
  assert.deepEqual(segments.map(({ address, bytes }) => [address, hexOf(bytes)]), [
    [0x100, "1239"],
    [0x200, "02"],
  ]);
  assert.deepEqual(symbols, new Map([["start", 0x100], ["n", 2]]));
  assert.deepEqual(rest, { ok: true, dependencies: [], diagnostics: [], listing: "", map: "" });
});

Deno.test("after an error there are only diagnostics and dependencies", () => {
  const files = memoryFiles({ "a.inc": "x nop" });
  const { diagnostics, dependencies, ...rest } = assemble({
    source: " use a.inc\n lda y",
    files,
    listing: true,
    map: true,
  });
  assert.deepEqual([diagnostics.length, dependencies], [1, ["./a.inc"]]);
  const nothing = { bytes: new Uint8Array(), segments: [], symbols: new Map() };
  assert.deepEqual(rest, { ok: false, ...nothing, listing: "", map: "" });
});

Deno.test("inputs come before the source, which includes beside its own path first", () => {
  const files = memoryFiles({
    "first.asm": " fcb 1",
    "src/a.inc": " fcb 2",
    "lib/a.inc": " fcb 9",
    "lib/b.bin": "\x03",
  });
  const { bytes, dependencies } = assembled("use a.inc : use a.inc : includebin b.bin", {
    files,
    inputs: ["first.asm"],
    sourcePath: "src/main.asm",
    includeFolders: ["lib"],
  });
  assert.equal(hexOf(bytes), "01020203");
  assert.deepEqual(dependencies, ["first.asm", "src/a.inc", "lib/b.bin"]);
});

Deno.test("the processor, pragmas, defines and date are those of the options", () => {
  assert.deepEqual(problemsIn("ldw #1", { cpu: "6809" }), ["needs-6309 1"]);
  assert.equal(hexFrom('fcc "\\n"', { pragmas: ["cescapes"] }), "0a");
  assert.equal(hexFrom("fcb N : N: set 2 : fcb N", { defines: { N: -1 } }), "ff02");
  assert.equal(hexFrom("dtb", { date: new Date("1986-07-30T01:02:03Z") }), "56071e010203");
});

Deno.test("a listing and a map are text, made on request", () => {
  const { listing, map } = assembled("x: nop café", { listing: true, map: true, outputName: "é" });
  assert.match(listing, /^0000 12 .*x: nop café\n.*Symbol Table:.* x +0000\n$/s);
  assert.equal(map, "Symbol: x (é) = 0000\n");
});

Deno.test("only the warnings that are asked for are given", () => {
  const source = "fcb 300 : lda <$1234";
  assert.deepEqual(problemsIn(source), []);
  assert.deepEqual(problemsIn(source, { warnings: ["direct-page"] }), ["direct-page 2"]);
  assert.deepEqual(problemsIn(source, { warnings: "all" }), ["truncated 1", "direct-page 2"]);
});

Deno.test("a cache notices a changed include, even one changed in place", () => {
  const bytes = new TextEncoder().encode(" fcb 1");
  const shared = { files: { read: () => bytes }, cache: includeCache() };
  assert.equal(hexFrom("use a.inc", shared), "01");
  bytes[5]++;
  assert.equal(hexFrom("use a.inc", shared), "02");
});

Deno.test("a cached include is read by the pragmas of each assembly", () => {
  const shared = { files: memoryFiles({ "a.inc": "10  fcb 1 + 2" }), cache: includeCache() };
  assert.equal(hexFrom("use a.inc", shared), "01");
  assert.deepEqual(problemsIn("pragma newsource : use a.inc", shared), ["bad-symbol 1"]);
  assert.equal(hexFrom("use a.inc", shared), "01");
});

Deno.test("a bad option is a diagnostic that names it, and is not thrown", () => {
  const mistakes: [object, RegExp][] = [
    [{ format: "elf" }, /format: elf/],
    [{ cpu: "z80" }, /processor: z80/],
    [{ cpu: "cescapes" }, /processor: cescapes/],
    [{ pragmas: ["cescape"] }, /pragma string: cescape/],
    [{ defines: { "a b": 1 } }, /'a b'/],
    [{ defines: { a: 1.5 } }, /1\.5/],
    [{ warnings: ["truncate"] }, /warning: truncate/],
    [{ date: new Date(NaN) }, /date/],
    [{ inputs: ["absent.asm"] }, /'absent\.asm': No such file/],
  ];
  for (const [options, message] of mistakes) {
    const { ok, diagnostics } = assemble({ source: " nop", ...options as AssembleOptions });
    assert.deepEqual([ok, diagnostics.length], [false, 1], String(message));
    assert.match(diagnostics[0].message, message);
  }
});
