// The values that these messages give for LWTOOLS 4.25 are those that it writes.
import assert from "node:assert/strict";
import { archive, fixup, object, section } from "../support/objects.ts";
import { type Files, lwlink, objectOf, warningsOf } from "./project.ts";

const START = "export __start / section code / __start: nop / rts";

/** The differences that are reported for a.o under a script, without the name of LWTOOLS. */
function differences(flags: string, script?: string, files: Files = {}) {
  const args = `${flags}${script ? " -ss" : ""} a.o`;
  return warningsOf(args, { "a.o": START, s: script ?? "", ...files })
    .flatMap((line) =>
      line.endsWith(" [differs]") ? line.slice(0, -10).replace("LWTOOLS 4.25 ", "") : []
    );
}

Deno.test("a section that is placed twice is reported with both addresses", () => {
  const files = { "a.o": `${START} / section init / fcb 1,2,3` };
  assert.deepEqual(
    differences("--section-base=code=3000 --section-base=init=10", undefined, files),
    [
      "section init is placed twice: links it twice, at $2000, and lwts once, at $0010",
      "section code is placed twice: links it twice, at $2003, and lwts once, at $3000",
    ],
  );
  assert.deepEqual(differences("-r", "section *\nsection code high 100"), [
    "section code is placed twice: links it twice, at $00FE, and lwts once, at $0000",
  ]);
});

Deno.test("padding is reported for an absent section that follows another, and for a second line", () => {
  const padding = "sectopt none padafter 1,2\n";
  assert.deepEqual(differences("-r", `${padding}section code\nsection none`), [
    "section none is absent: puts its 2 bytes of padding after a.o:code, and lwts pads nothing",
  ]);
  assert.deepEqual(differences("-r", `${padding}section none\nsection code`), []);
  assert.match(
    differences("-r", `${padding}${padding}section code`).join(),
    /^s, line 2, a second/,
  );
});

Deno.test("pad and stacksize are reported only where they change the file", () => {
  const script = "section code\npad 10\nstacksize 400";
  assert.deepEqual(
    ["raw", "lwex", "os9", "decb"].map((format) => differences(`-f${format}`, script)),
    [
      ["pad: writes 2 bytes, and lwts writes 16"],
      ["stacksize: asks for a stack of $0100, and lwts for $0400"],
      ["stacksize: adds 0 to the data size, and lwts adds $0400"],
      [],
    ],
  );
  assert.deepEqual(differences("-r", "section code\npad 2"), []);
});

Deno.test("records that LWTOOLS writes wrongly are reported", () => {
  assert.match(differences("-F").join(), /^a record's length: writes two bytes/);
  assert.match(differences("-fihex").join(), /writes no end record/);
  assert.deepEqual(differences("-fihex -e100 a.o"), [
    "the end record's checksum: writes $FF, and lwts writes $FE",
  ]);
  assert.deepEqual(differences("-fihex a.o"), []);
  assert.deepEqual(differences("a.o", "section code", { "a.o": "section code / zmb $8000" }), [
    "the 65536 bytes at $0000: writes one block, of length $0000, and lwts several blocks",
  ]);
});

Deno.test("an entry beyond 16 bits is reported where LWTOOLS does not cut it", () => {
  const script = "section code\nentry -2";
  assert.deepEqual(["lwex", "srec", "decb"].map((format) => differences(`-f${format}`, script)), [
    ["the entry -$0002: writes $00FE, and lwts writes $FFFE"],
    ["the entry -$0002: writes a malformed record, and lwts writes $FFFE"],
    [],
  ]);
});

Deno.test("a comparison that LWTOOLS reverses, and an EXTDEP that it writes, are reported", () => {
  const said = (postfix: string, size: 0 | 1 | 2) => {
    const code = section("code", "1239", { relocations: [fixup(0, postfix, size)] });
    return differences("-r", undefined, { "a.o": object(code) });
  };
  assert.deepEqual(said("1 2 <", 1), ["the comparison at a.o:code+00: gives $00, and lwts $01"]);
  assert.deepEqual(said("2 2 <", 2), []);
  assert.deepEqual(said("7", 0), [
    "the EXTDEP at a.o:code+00: writes $0007 over the code, and lwts nothing",
  ]);
});

Deno.test("a module's name that LWTOOLS would run on is reported with both names", () => {
  const files = (text: string) => ({ "a.o": `${START} / section __os9 / ${text}` });
  assert.deepEqual(differences("-fos9", undefined, files("fcc /Hi/")), [
    "the name in a.o:__os9 has no final zero: calls the module 'Hicode', and lwts 'Hi'",
  ]);
  assert.deepEqual(differences("-fos9", undefined, files("fcn /Hi/")), []);
});

Deno.test("objects that only one of the linkers takes are reported", () => {
  const other = objectOf("section code / clra");
  assert.match(differences("-L. -l:b.o", undefined, { "b.o": other }).join(), /b\.o, .*: links it/);
  const holed = archive({ "empty.o": "", "b.o": other });
  assert.deepEqual(differences("x.a", undefined, { "x.a": holed }), [
    "x.a(b.o) follows an empty member: leaves it out, and lwts links it",
  ]);
  assert.deepEqual(differences("x.a", undefined, { "x.a": archive({ "b.o": other, e: "" }) }), []);
});

Deno.test("a space after a symbol pattern is reported, as LWTOOLS keeps it in the names", () => {
  assert.deepEqual(differences("-r", "define basesympat s_%s ; base\nsection code"), [
    "s, line 1: ends each symbol's name with ' ; base', and lwts does not",
  ]);
});

Deno.test("--warn=extension marks each script that LWTOOLS refuses, and no other", () => {
  const marked = (s: string) =>
    lwlink("-r --warn=extension -ss a.o", { "a.o": START, s: `${s}\nsection *` }, false).stderr;
  const refused = {
    "assert 1": "assert",
    " section init": "an indented line",
    "section init # first": "a comment after a section's name",
    "entry __start ": "a space or a comment after the entry",
    "entry # none": "a space or a comment after the entry",
    "section\u00a0init": "a no-break space",
  };
  for (const [script, what] of Object.entries(refused)) {
    const line = `Warning: s, line 1: LWTOOLS 4.25 cannot link with ${what} [extension]\n`;
    assert.equal(marked(script), line);
  }
  assert.match(marked("\ufeff# ROM"), /^Warning: s: .* a byte-order mark/);
  for (const script of ["  # a\u00a0b", "section init ", "section init load 1 # first", "entry "]) {
    assert.equal(marked(script), "", script);
  }
  assert.match(lwlink("--warn=extension A.O", { "a.o": START }).stderr, /with the name 'A\.O'/);
});
