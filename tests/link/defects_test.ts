// Inputs on which LWTOOLS 4.25's linker crashes, loses data or writes something wrong.
import assert from "node:assert/strict";
import { link, type LinkOptions, memoryFiles } from "../../mod.ts";
import { latin1 } from "../support/cases.ts";
import { MemorySandbox } from "../support/memory_sandbox.ts";
import { archive, fixup, hexOf, messagesOf, object, section } from "../support/objects.ts";

const RTS = object(section("code", "39", { exports: { __start: 0 } }));
const HERE = object(
  section("code", "0000", { locals: { here: 0 }, relocations: [fixup(0, ".here")] }),
);

function linked(options: LinkOptions) {
  const result = link(options);
  assert.ok(result.ok, messagesOf(result).join("\n"));
  return hexOf(result.bytes);
}

const raw = (script: string, ...inputs: Uint8Array[]) => linked({ format: "raw", script, inputs });
const valueOf = (postfix: string) =>
  raw(
    "section code load 1234",
    object(section("code", "0000", { relocations: [fixup(0, postfix)] })),
  );

Deno.test("-o after an input takes the next word", () => {
  const box = new MemorySandbox({ "a.o": RTS });
  assert.equal(box.run("lwlink", ["-r", "a.o", "-o", "out"]).status, 0);
  assert.deepEqual(box.files(), new Map([["a.o", RTS], ["out", new Uint8Array([0x39])]]));
});

Deno.test("no input of a link is overwritten, and a failing link changes nothing", () => {
  const files = { "a.o": RTS, "liba.a": archive({ a: RTS }), s: "section code", out: "old" };
  const inputs = ["a.o", "-L.", "-la", "-ss"];
  const clashes = [["-oa.o"], ["-oliba.a"], ["-os"], ["-oout", "-ma.o"], ["-oout", "-mout"]];
  for (const args of [...clashes, ["-oout", "-eabsent"], ["-oout", "absent.o"]]) {
    const box = new MemorySandbox(files);
    assert.equal(box.run("lwlink", [...inputs, ...args]).status, 1, args.join(" "));
    assert.deepEqual(box.files(), new MemorySandbox(files).files());
  }
});

Deno.test("a symbol pattern with more than one %s is an error", () => {
  const result = link({ inputs: [RTS], script: "define basesympat %s_%s_%s_%s\nsection code" });
  assert.deepEqual(messagesOf(result), ["Bad symbol pattern"]);
});

Deno.test("a relocation in a bss section patches nothing", () => {
  const bss = section("bss", 2, { locals: { v: 0 }, relocations: [fixup(0, ".v")] });
  assert.equal(raw("section * load 1111", object(bss, section("code", "aabb"))), "aabb");
});

Deno.test("the last padafter line for a section wins", () => {
  assert.equal(
    raw("sectopt code padafter 1,2\nsectopt code padafter 3\nsection code", RTS),
    "3903",
  );
});

Deno.test("padafter for an absent section pads nothing", () => {
  assert.equal(raw("sectopt none padafter 1\nsection code\nsection none", RTS), "39");
  const inputs = [object(section("init", "12")), HERE];
  assert.equal(linked({ inputs, format: "lwex", entry: 0 }).slice(64), "120101");
});

Deno.test("flex output has the assembler's records", () => {
  const inputs = [object(section("code", "12".repeat(193)))];
  assert.equal(
    linked({ inputs, format: "flex", script: "section code load 100\nentry 100" }),
    `020100c0${"12".repeat(192)}0201c00112160100`,
  );
});

Deno.test("comparisons take their operands in order", () => {
  const results = (a: number, b: number) =>
    ["<", "<=", ">", ">="].map((operator) => Number(valueOf(`${a} ${b} ${operator}`)));
  assert.deepEqual([results(1, 2), results(2, 2)], [[1, 1, 0, 0], [0, 1, 0, 1]]);
});

Deno.test("the base term is the section's address", () => {
  assert.equal(valueOf("@ 1 +"), "1235");
});

Deno.test("a zero-width relocation brings in its member and writes nothing", () => {
  const main = object(section("code", "aabb", { relocations: [fixup(0, "__start", 0)] }));
  const libraries = [archive({ "start.o": RTS })];
  assert.equal(linked({ inputs: [main], libraries, format: "raw" }), "39aabb");
});

Deno.test("65,536 adjacent bytes are split into two DECB blocks", () => {
  const half = object(section("code", "12".repeat(0x8000)));
  assert.equal(
    linked({ inputs: [half, half], script: "section code load 0" }),
    `00ffff0000${"12".repeat(0xffff)}000001ffff12ff00000000`,
  );
});

Deno.test("ihex with one record has an end record, whose checksum covers the entry", () => {
  const { bytes } = link({ inputs: [RTS], format: "ihex", entry: 0x100 });
  assert.equal(latin1(bytes), ":0100000039C6\r\n:00010001FE\r\n");
});

Deno.test("a section that is named twice is linked once, at the first place", () => {
  assert.equal(
    linked({ inputs: [HERE], sectionBases: { code: 0x3000 } }),
    "00000230003000ff00002000",
  );
  assert.equal(raw("section code load 10\nsection code load 20", HERE), "0010");
  assert.equal(raw("section * load 10\nsection code load 20", HERE), "0010");
});

Deno.test("pad lengthens raw output, and never shortens it", () => {
  assert.equal(raw("section code\npad 4", RTS), "39000000");
  assert.equal(raw("section code load 1234\npad 1", HERE), "1234");
});

Deno.test("stacksize sets the stack of lwex, and adds to the data of a module", () => {
  const options = { inputs: [RTS], script: "section code load d\nstacksize 400" };
  assert.equal(linked({ ...options, format: "lwex" }).slice(12, 16), "0400");
  assert.equal(linked({ ...options, format: "os9" }).slice(22, 26), "0400");
});

Deno.test("a plain object named by -l: is left out if nothing needs it", () => {
  const files = memoryFiles({ "b.o": HERE });
  const options = { inputs: [RTS], libraries: [":b.o"], libraryFolders: ["."], files };
  assert.equal(linked({ ...options, format: "raw" }), "39");
});

Deno.test("an empty member does not hide the later ones", () => {
  assert.equal(raw("section code", archive({ "empty.o": "", "rts.o": RTS })), "39");
});

Deno.test("a script line may be indented, and may end in spaces", () => {
  const script = "  section code load 100\n\tentry 100 \n";
  assert.equal(linked({ inputs: [RTS], script }), "000001010039ff00000100");
});

Deno.test("the map shows a byte above 127 in a name as hex", () => {
  const { map } = link({ inputs: [object(section("code", "", { locals: { "caf\xe9": 0 } }))] });
  assert.match(map, /^Symbol: caf\\E9 \(input1\) = 2000$/m);
});
