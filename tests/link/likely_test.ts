import assert from "node:assert/strict";
import { archive } from "../support/objects.ts";
import { lwlink, objectOf, warningsOf } from "./project.ts";

const RTS = "section code / rts";
const CURE = "name the start with --entry, or with entry in a script [missing-entry]";

Deno.test("an ordinary link is quiet in every format that LWTOOLS writes alike", () => {
  const files = {
    "a.o": "export __start / section code / __start: lda v / section bss / v: rmb 1",
  };
  for (const format of ["decb", "raw", "raw2", "srec", "uniflex", "lwex", "os9"]) {
    assert.deepEqual(warningsOf(`-f ${format} a.o`, files), [], format);
  }
});

Deno.test("a default warning never fails a link, and one that --warn named can", () => {
  const files = { "a.o": RTS, s: "section CODE" };
  assert.equal(lwlink("-r -ss --fatal-warnings a.o", files).status, 0);
  assert.equal(lwlink("-r -ss --fatal-warnings --warn=likely a.o", files, false).status, 1);
  assert.deepEqual(warningsOf("-r -ss --no-warn=dropped-section a.o", files), []);
});

Deno.test("a dropped section is named once, with what the script has in its place", () => {
  assert.deepEqual(warningsOf("-r -ss a.o b.o", { "a.o": RTS, "b.o": RTS, s: "section CODE" }), [
    "section code of a.o and 1 more, which the link script does not place, though it names CODE, " +
    "is left out [dropped-section]",
  ]);
});

Deno.test("unused variables, constants, empty sections and a module's settings may be dropped", () => {
  const source = `${RTS} / section bss / rmb 2 / section k,constant / rmb 1 / section none / ` +
    "section __os9 / fcn /a/";
  assert.deepEqual(warningsOf("-r -ss a.o", { "a.o": source, s: "section code" }), []);
});

Deno.test("labels of a dropped section count from 0 in their own object, as in LWTOOLS", () => {
  const files = { "a.o": "section code / fdb v / section vars,bss / rmb 3 / v: rmb 1" };
  const script = { ...files, s: "section code load 100" };
  assert.equal(lwlink("-r -ss a.o", script).output, "0003");
  assert.match(warningsOf("-r -ss a.o", script).join(), /^section vars .* count from address 0 \[/);
});

Deno.test("an entry outside the code is reported where the format has a use for one", () => {
  const files = { "a.o": RTS, s: "section code load 3000" };
  const outside = `is outside the code, which begins at $3000; ${CURE}`;
  assert.deepEqual(warningsOf("-ss a.o", files), [`the default entry, $0000, ${outside}`]);
  assert.deepEqual(warningsOf("-ss -e3001 -fsrec a.o", files), [`the entry, $3001, ${outside}`]);
  assert.equal(
    warningsOf("--section-base=code=3000 a.o", files).at(0),
    `the default entry, $2000, ${outside}`,
  );
  for (const flags of ["-e3000", "-e0", "-r", "-fsrec"]) {
    assert.deepEqual(warningsOf(`-ss ${flags} a.o`, files), [], flags);
  }
});

Deno.test("a file of data needs no entry", () => {
  const said = (label: string) =>
    warningsOf("-ss a.o", { "a.o": `section page / ${label}: fcb 1`, s: "section page load E000" });
  assert.deepEqual([said("tiles").length, said("Start").length], [0, 1]);
});

Deno.test("a default entry that passes over the start, or lands in a library, is reported", () => {
  const start = "export start / section code / nop / start: rts";
  assert.deepEqual(warningsOf("a.o", { "a.o": start }), [
    "the default entry, $2000, is not start, which is $2001; to start there, give --entry=start " +
    "[missing-entry]",
  ]);
  assert.deepEqual(warningsOf("a.o", { "a.o": `${start} / section init / jmp start` }), []);
  const library = archive({ "f.o": objectOf("export f / section code / f: rts") });
  const files = { "a.o": "import f / section code / jmp f", "libx.a": library };
  assert.deepEqual(warningsOf("a.o -L. -lx", files), [
    `the default entry, $2000, is in ./libx.a(f.o), as libraries come first; ${CURE}`,
  ]);
});

Deno.test("a script's entry that reads as hex, and is also an export, is reported", () => {
  const files = { "a.o": "export add / section code / add: rts", s: "section code\nentry add" };
  assert.match(
    warningsOf("-ss a.o", files).join(),
    /^the entry, \$0ADD, is not add, which is \$0000/,
  );
});

Deno.test("an address that is stored in a bss section is reported", () => {
  assert.deepEqual(warningsOf("a.o", { "a.o": `${RTS} / section bss / rmb 2 / v: fdb v` }), [
    "section a.o:bss has code or data at offset $0002, which is lost, " +
    "as a bss section only reserves memory [bss-data]",
  ]);
});

Deno.test("two exports of one name are reported unless they have one value", () => {
  const draw = "export draw / section code / draw: rts";
  assert.deepEqual(warningsOf("a.o b.o", { "a.o": draw, "b.o": draw }), [
    "symbol draw is exported by both a.o and b.o [duplicate-export]",
  ]);
  const size = `export SIZE / section k,constant / SIZE: equ 4 / ${RTS}`;
  assert.deepEqual(warningsOf("a.o b.o", { "a.o": size, "b.o": size }), []);
});

Deno.test("an address that is not read as it looks is reported", () => {
  const files = { "a.o": "section rom / rts", s: "section rom load 30O0" };
  const said = (flags: string) => warningsOf(`-r ${flags} a.o`, files).join();
  assert.equal(
    said("--section-base=rom=$3000"),
    "--section-base=rom=$3000: '$3000' is read as $0000; write plain hex, such as C000 " +
      "[misread-number]",
  );
  assert.match(said("--section-base=rom=16128"), /read as \$16128, beyond \$FFFF/);
  assert.match(said("-e3F0O"), /^--entry: '3F0O' is read as \$03F0/);
  assert.match(said("-ss"), /^s, line 1: '30O0' is read as \$0030/);
  for (const base of ["3000h", "0x3000"]) assert.equal(said(`--section-base=rom=${base}`), "");
});

Deno.test("a base that has no effect is reported", () => {
  const files = { "a.o": "section rom / rts", s: "section rom" };
  const said = (flags: string) => warningsOf(`-r --section-base=${flags} a.o`, files).join();
  assert.match(said("ROM=10"), /no object has that section; did you mean rom\? \[unused-base\]$/);
  assert.match(said("rom=10 -ss"), /is ignored, as there is a link script/);
});

Deno.test("what LWTOOLS links to no purpose is linked too, with a warning", () => {
  for (const line of ["pad 7FFFFFFF", "stacksize 10000", "define lensympat %d", "define a b"]) {
    const files = { "a.o": RTS, s: `section code\n${line}` };
    assert.equal(lwlink("-r -ss a.o", files).output, "39");
    assert.match(warningsOf("-r -ss a.o", files).join(), /^s, line 2: .* \[meaningless\]$/, line);
  }
  assert.deepEqual(warningsOf("a.o cut", { "a.o": RTS, cut: "LWOBJ16\0" }), [
    "cut is cut off after its signature, and counts as empty [meaningless]",
  ]);
});

Deno.test("a comment in the script turns a warning off, for some lines or for the whole link", () => {
  const said = (...lines: string[]) =>
    warningsOf("-r -ss a.o", { "a.o": `${RTS} / section bank / rts`, s: lines.join("\n") }).join();
  const banks = ["section code load C000", "section bank load C000"];
  assert.match(said("# lwts-disable bss-data", ...banks), /\[overlap\]$/);
  assert.equal(said("# lwts-disable overlap", ...banks, "# lwts-enable overlap"), "");
  const odd = "define a b";
  assert.match(
    said("section *", "# lwts-disable", odd, "# lwts-enable", odd),
    /^s, line 5: [^[]*\[meaningless\]$/,
  );
});
