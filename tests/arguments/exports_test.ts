// The library as plain JavaScript calls it.
import assert from "node:assert/strict";
import * as typed from "../../mod.ts";
import { hexOf } from "../support/objects.ts";
import { Folder } from "../support/processes.ts";

// deno-lint-ignore no-explicit-any
const lwts = typed as Record<string, any>;
const raw = (options: object) => lwts.assemble({ format: "raw", ...options });

Deno.test("assemble takes what has one plain meaning", () => {
  const text = { read: (path: string) => path.endsWith("a.asm") ? " fcb 5" : null };
  const calls: [object, string][] = [
    [{ source: " fcb N", defines: new Map([["N", 3]]) }, "03"],
    [{ source: new TextEncoder().encode(" nop").buffer, format: "RAW", cpu: 6809 }, "12"],
    [{ source: ' fcc "\\n"', pragmas: "cd,cescapes", cache: null }, "0a"],
    [{ inputs: "a.asm", files: text }, "05"],
    [{
      source: " use a.asm",
      files: lwts.memoryFiles(new Map([["i/a.asm", " rts"]])),
      includeFolders: "i",
    }, "39"],
  ];
  for (const [options, bytes] of calls) {
    const result = raw(options);
    assert.deepEqual([result.diagnostics, hexOf(result.bytes)], [[], bytes]);
  }
});

Deno.test("assemble names an option of the wrong type, and what it should be", () => {
  const calls: [unknown, RegExp][] = [
    [" nop", /^options must be an object, such as \{ source \}.*not the string " nop"$/],
    [{ source: [" nop"] }, /^options\.source must be a string or a Uint8Array, not an array$/],
    [{ defines: { N: "3" } }, /^options\.defines\["N"\] must be an integer/],
    [{ defines: ["N=3"] }, /^options\.defines must be an object or a Map/],
    [{ files: { "a.asm": " nop" } }, /^options\.files must be .*memoryFiles\(\)/],
    [
      { files: { read: () => Promise.resolve("") }, inputs: ["a"] },
      /files\.read returns .*Promise/,
    ],
    [{ listing: "a.lst" }, /^options\.listing must be true or false/],
    [{ date: "1986" }, /^options\.date must be a valid Date/],
  ];
  for (const [options, message] of calls) {
    const { ok, diagnostics } = lwts.assemble(options);
    assert.deepEqual([ok, diagnostics.length], [false, 1]);
    assert.match(diagnostics[0].message, message);
  }
});

Deno.test("a misspelt option is a warning, and the program is still built", () => {
  const { ok, diagnostics: [{ severity, code, help }] } = raw({ source: " nop", define: { N: 1 } });
  assert.deepEqual([ok, severity, code, help], [
    true,
    "warning",
    "unknown-option",
    "did you mean defines?",
  ]);
});

Deno.test("content that is not bytes or text leaves the file as it was", () => {
  using folder = new Folder({ out: "old" });
  for (const files of [lwts.diskFiles(), lwts.memoryFiles({ [folder.at("out")]: "old" })]) {
    for (const content of [undefined, 5, {}, raw({ source: " nop" }), new Uint16Array(1)]) {
      assert.throws(() => files.write(folder.at("out"), content), /^TypeError: content must be/);
    }
    assert.equal(hexOf(files.read(folder.at("out"))), "6f6c64");
    files.write(folder.at("out"), new Uint8Array([1]).buffer);
    assert.equal(hexOf(files.read(folder.at("out"))), "01");
  }
});

Deno.test("an archive is made only of names and bytes", () => {
  assert.throws(
    () => lwts.writeArchive([{ name: "a", bytes: "text" }]),
    /members\[0\]\.bytes must/,
  );
  const { buffer } = lwts.writeArchive([{ name: "a", bytes: [1, 2] }]);
  assert.deepEqual(lwts.readArchive(buffer).members, [{
    name: "a",
    bytes: new Uint8Array([1, 2]),
  }]);
  assert.match(lwts.readArchive("lib.a").diagnostics[0].message, /^bytes must be a Uint8Array/);
});

Deno.test("formatDiagnostic takes a format's name, and can be given to map", () => {
  const { diagnostics } = raw({ source: " lda #300" });
  assert.match(lwts.formatDiagnostic(diagnostics[0], "gcc"), /^main\.asm:1: error/);
  assert.match(diagnostics.map(lwts.formatDiagnostic)[0], /^main\.asm\(1\) : ERROR/);
  assert.deepEqual(JSON.parse(lwts.formatDiagnostic(diagnostics[0], "json")), diagnostics[0]);
  assert.throws(() => lwts.formatDiagnostic(diagnostics), /diagnostic must be .*not an array/);
  assert.throws(() => lwts.formatDiagnostic(diagnostics[0], { format: "clang" }), /style\.format/);
});

Deno.test("no export fails deep inside, whatever its first two arguments are", () => {
  const values = [undefined, null, 1, "x", true, {}, [], [1], [null], new Uint8Array(2), () => {}];
  const exports = Object.entries(lwts).filter(([, each]) => typeof each === "function");
  assert.ok(exports.length >= 10);
  for (const [name, call] of exports) {
    for (const [first, second] of values.flatMap((one) => values.map((other) => [one, other]))) {
      try {
        /^[A-Z]/.test(name) ? new call(first, second) : call(first, second);
      } catch (thrown) {
        assert.match((thrown as Error).message, / must be /, `${name}(${first}, ${second})`);
      }
    }
  }
});
