import assert from "node:assert/strict";
import { link, type LinkOptions } from "../../mod.ts";
import { MemorySandbox } from "../support/memory_sandbox.ts";
import { archive, fixup, messagesOf, object, section } from "../support/objects.ts";

const PROGRAM = object(section("code", "12121239"), section("data", "0102"), section("bss", 2));

/** The warnings for a link, which gives none unless they are asked for. */
function warningsOf(script: string, options: LinkOptions = {}) {
  const all = { inputs: [{ name: "a.o", bytes: PROGRAM }], script, entry: 0, ...options };
  assert.deepEqual(messagesOf(link(all)), []);
  return messagesOf(link({ ...all, warnings: "all" }));
}

Deno.test("overlap names both sections, except in a module", () => {
  const script = "section code load 100\nsection data load 104\nsection bss load 102";
  assert.deepEqual(warningsOf(script), [
    "section a.o:bss ($0102 to $0103) overlaps a.o:code ($0100 to $0103) [overlap]",
  ]);
  assert.deepEqual(warningsOf(script, { format: "os9" }), []);
});

Deno.test("address-overflow names the first section that leaves memory", () => {
  assert.deepEqual(warningsOf("section * load FFF8"), []);
  assert.deepEqual(warningsOf("section * load FFFD"), [
    "section a.o:code ($FFFD to $10000) runs past $FFFF [address-overflow]",
  ]);
  assert.deepEqual(warningsOf("section * high 3"), [
    "section a.o:code (-$0001 to $0002) starts below $0000 [address-overflow]",
  ]);
});

Deno.test("raw-layout finds a section that the file holds elsewhere, and a file too long", () => {
  const script = "section code load 100\nsection bss\nsection data";
  assert.deepEqual(warningsOf(script, { format: "raw" }), [
    "section a.o:data ($0106 to $0107) is written where $0104 would be [raw-layout]",
  ]);
  assert.deepEqual(warningsOf(script, { format: "raw2" }), []);
  assert.deepEqual(warningsOf("section *\npad 5", { format: "raw" }), [
    "the output has 6 bytes, more than the 5 that the script pads to [raw-layout]",
  ]);
});

Deno.test("duplicate-export counts only the objects that are linked", () => {
  const putc = object(section("code", "39", { exports: { putc: 0 } }));
  const user = object(section("code", "0000", { relocations: [fixup(0, "putc")] }));
  const libraries = [{ name: "libio.a", bytes: archive({ "one.o": putc, "two.o": putc }) }];
  assert.deepEqual(warningsOf("section *", { inputs: [user], libraries }), []);
  assert.deepEqual(
    warningsOf("section *", { inputs: [user, { name: "own.o", bytes: putc }], libraries }),
    [
      "symbol putc is exported by both libio.a(one.o) and own.o [duplicate-export]",
    ],
  );
});

function lwlink(...args: string[]) {
  const s = "section code load $10\nsection data load 0";
  const box = new MemorySandbox({ "a.o": PROGRAM, "libx.a": archive({}), s });
  const { status, stderr } = box.run("lwlink", ["a.o", "-L.", "-lx", "-ss", ...args]);
  return { status, lines: stderr.split("\n").slice(0, -1), wrote: box.files().has("a.out") };
}

Deno.test("every line that a successful lwlink prints starts with Warning:", () => {
  const { status, lines } = lwlink("--warn=all", "--map=absent/map");
  assert.equal(status, 0);
  assert.deepEqual(lines.map((line) => line.slice(0, 9)), Array(4).fill("Warning: "));
  assert.ok(lines.includes("Warning: library -lx (0) does not resolve any symbols"));
});

Deno.test("--no-warn also silences the warnings that are on by default", () => {
  assert.equal(lwlink("--no-warn=unused-library").lines.length, 1);
  assert.deepEqual(lwlink("--no-warn=all", "--fatal-warnings"), {
    status: 0,
    lines: [],
    wrote: true,
  });
  assert.match(lwlink("--no-warn=all", "--warn=overlap").lines.join("\n"), /^.*\[overlap\]$/);
});

Deno.test("--fatal-warnings fails the link and writes nothing", () => {
  const { status, wrote } = lwlink("--fatal-warnings");
  assert.deepEqual([status, wrote], [1, false]);
});
