import assert from "node:assert/strict";
import { formatDiagnostic, link, type LinkOptions, memoryFiles } from "../../mod.ts";
import { archive, fixup, hexOf, messagesOf, object, section } from "../support/objects.ts";

const MAIN = object(section("code", "bd0000 39", { relocations: [fixup(1, "putc")] }));
const PUTC = object(section("code", "12 39", { exports: { putc: 1 }, locals: { putc: 1 } }));
const named = (name: string, bytes: Uint8Array) => ({ name, bytes });

Deno.test("link returns the bytes, segments, symbols, map and dependencies", () => {
  const files = memoryFiles({
    "main.o": MAIN,
    "lib/libio.a": archive({ "putc.o": PUTC }),
    "rom.scr": "define lensympat l_%s\nsection code load C000\n",
  });
  const options = { libraries: ["io"], libraryFolders: ["none", "lib"], scriptPath: "rom.scr" };
  assert.deepEqual(link({ inputs: ["main.o"], files, format: "raw", ...options }), {
    ok: true,
    bytes: new Uint8Array([0x12, 0x39, 0xbd, 0xc0, 0x01, 0x39]),
    segments: [{ address: 0xc000, bytes: new Uint8Array([0x12, 0x39, 0xbd, 0xc0, 0x01, 0x39]) }],
    symbols: new Map([["putc", 0xc001], ["l_code", 6]]),
    map: "Section: code (putc.o) load at C000, length 0002\n" +
      "Section: code (main.o) load at C002, length 0004\n" +
      "Symbol: l_code (<synthetic>) = 0006\n" +
      "Symbol: putc (putc.o) = C001\n",
    diagnostics: [],
    dependencies: ["rom.scr", "lib/libio.a", "main.o"],
  });
});

Deno.test("link takes bytes, and leaves them unchanged", () => {
  const main = MAIN.slice();
  const { bytes } = link({
    inputs: [main],
    libraries: [archive({ "putc.o": PUTC })],
    sectionBases: { code: 0x3000 },
    entry: "putc",
  });
  assert.equal(hexOf(bytes), "0000063000" + "1239bd300139" + "ff00003001");
  assert.deepEqual(main, MAIN);
});

Deno.test("a failed link has diagnostics and nothing else", () => {
  const { ok, bytes, map, segments, symbols, diagnostics } = link({ inputs: ["main.o"] });
  assert.deepEqual([ok, bytes.length, map, segments, symbols.size], [false, 0, "", [], 0]);
  assert.match(diagnostics[0].help!, /diskFiles/);
});

Deno.test("a reader that throws gives a diagnostic", () => {
  const files = {
    read() {
      throw new Error("offline");
    },
  };
  assert.deepEqual(messagesOf(link({ inputs: ["a.o"], files })), ["Cannot open 'a.o': offline"]);
});

const printed = (options: LinkOptions) =>
  link(options).diagnostics.map((each) => formatDiagnostic(each)).join("\n");

Deno.test("an unresolved symbol names the object, the section and the nearest export", () => {
  const io = archive({ "io.o": object(section("code", "39", { exports: { putC: 0 } })) });
  assert.equal(
    printed({ inputs: [named("main.o", MAIN), named("libio.a", io)] }),
    `External symbol putc not found in main.o:code
  help: did you mean putC, from libio.a(io.o)?
Incomplete reference at main.o:code+01`,
  );
  const fromC = named("c.o", object(section("code", "39", { exports: { _putc: 0 } })));
  assert.match(printed({ inputs: [MAIN, fromC] }), /did you mean _putc, from c\.o\?/);
});

Deno.test("an export that is left out of the program says why", () => {
  const rom = named("rom.o", object(section("rom", "39", { exports: { putc: 0 } })));
  assert.match(
    printed({ inputs: [MAIN, rom], script: "section code" }),
    /help: it is in section rom of rom\.o, which the link script does not place/,
  );
  assert.equal(
    printed({ libraries: [named("libio.a", archive({ "putc.o": PUTC }))], entry: "putc" }),
    `Warning: library (0) does not resolve any symbols
External symbol putc not found
  help: it is in section code of libio.a(putc.o), which is not linked because no object imports from it
Cannot resolve exec address 'putc'`,
  );
});

Deno.test("a relocation that has no value says why", () => {
  const why = (postfix: string, offset = 0) => {
    const inputs = [object(section("code", "0000", { relocations: [fixup(offset, postfix)] }))];
    return link({ inputs }).diagnostics[0].help!;
  };
  for (const operator of ["/", "%", "\\"]) assert.match(why(`0 0 ${operator}`), /divides by zero/);
  for (const postfix of ["1 2", "1 +", "neg"]) assert.match(why(postfix), /malformed/);
  assert.match(why("1", 1), /the section has only 2 bytes/);
});

Deno.test("an unknown operator fails the link only if its section is placed", () => {
  const odd = object(section("odd", "0000", { relocations: [fixup(0, "1 2 >=")] }));
  odd[odd.indexOf(0x14)] = 0xff;
  assert.ok(link({ inputs: [odd], script: "section code" }).ok);
  assert.match(printed({ inputs: [named("odd.o", odd)] }), /odd\.o: .* \$0016: unknown operator/);
});

Deno.test("a damaged member is named with its archive and offset", () => {
  const library = named("libio.a", archive({ "putc.o": PUTC.subarray(0, 16) }));
  assert.deepEqual(messagesOf(link({ libraries: [library] })), [
    "libio.a(putc.o): invalid file format at offset $0010: the file is cut off in a symbol table",
  ]);
});

Deno.test("the later of two symbols in a section wins, and the own section before others", () => {
  const code = section("code", "0000 0000", { relocations: [fixup(0, ".x"), fixup(2, "e")] });
  code.locals = [{ name: "x", value: 1 }, { name: "x", value: 2 }];
  code.exports = [{ name: "e", value: 3 }, { name: "e", value: 4 }];
  const inputs = [object(section("data", "", { locals: { x: 9 } }), code)];
  assert.equal(hexOf(link({ inputs, format: "raw" }).bytes), "00020004");
});

Deno.test("sections over the size limit are an error", () => {
  const sections = Array.from({ length: 257 }, (_, index) => section(`v${index}`, 0xffff));
  const inputs = [object(...sections, section("last", "39"))];
  assert.match(printed({ inputs, format: "raw2", script: "section *" }), /limit is 16777216/);
});

Deno.test("a size that a header cannot hold is an error", () => {
  const half = "00".repeat(0x8000);
  for (const format of ["os9", "lwex", "uniflex"] as const) {
    const code = object(section("code", half));
    assert.match(printed({ inputs: [code, code], format, entry: 0 }), /format allows 65535/);
    const bss = object(section("bss", 0x8000));
    assert.match(printed({ inputs: [bss, bss], format, entry: 0 }), /has 65536 bytes/);
  }
});

Deno.test("archives nested without end are an error", () => {
  let nest = PUTC;
  for (let depth = 0; depth < 64; depth++) nest = archive({ a: nest });
  assert.ok(link({ inputs: [nest] }).ok);
  assert.match(printed({ inputs: [archive({ a: nest })] }), /nested over 64 deep/);
});

Deno.test("a chain of 20,000 members, each needing the one before, is linked whole", () => {
  const count = 20_000;
  const members = Object.fromEntries(Array.from({ length: count }, (_, index) => {
    const relocations = index > 0 ? [fixup(0, `f${index - 1}`, 0)] : [];
    return [
      `m${index}`,
      object(section("code", "39", { exports: { [`f${index}`]: 0 }, relocations })),
    ];
  }));
  const main = object(section("code", "0000", { relocations: [fixup(0, `f${count - 1}`)] }));
  const { bytes } = link({ inputs: [main], libraries: [archive(members)], format: "raw" });
  assert.equal(hexOf(bytes), "39".repeat(count) + "4e1f");
});
