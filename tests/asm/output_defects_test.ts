// Outputs and command lines that LWTOOLS 4.25 gets wrong. `e` and `f` are imports.
import assert from "node:assert/strict";
import { link, readObject } from "../../mod.ts";
import { assembled, hexFrom, lwasm, problemsIn, program } from "../support/assembly.ts";
import { latin1 } from "../support/cases.ts";
import { MemorySandbox } from "../support/memory_sandbox.ts";
import { hexOf, object, section } from "../support/objects.ts";

const OBJ = { format: "obj" } as const;
const objectOf = (text: string) => assembled(text, OBJ).bytes;
const sectionsOf = (text: string) => {
  const result = readObject(objectOf(text));
  assert.ok(result.ok);
  return result.object.sections;
};

function linked(text: string, e: number, f = 0) {
  const values = object(section("values", "", { exports: { e, f }, constant: true }));
  const inputs = [objectOf(`import e,f : section code : ${text}`), values];
  const { ok, bytes, diagnostics } = link({ inputs, format: "raw" });
  assert.ok(ok, diagnostics[0]?.message);
  return hexOf(bytes);
}

const RELOCATIONS = [
  "fdb e/2+e/2",
  "fdb (e&1)+(e&1)",
  "fdb e*f+f",
  "fdb e<<1,e<<8,e<<15,e<<16",
  "fcb e>>8,e>>1,e>>15,e>>16",
  "fdb e==1,e<>1,e!=f,e<f,e>f,e<=f,e>=f",
  "fdb e==$9001,e<$9000,e>$8000",
  "fqb e",
  "ldq #e",
  "fdbs e",
  "fdb e/$8000,e%$9000,e/$FFFF",
];

for (const line of RELOCATIONS) {
  Deno.test(`${line} links to the value that it has with numbers`, () => {
    for (const [e, f] of [[0, 0], [1, 5], [7, 7], [0x1235, 3], [0x9001, 2], [0xffff, 0x8000]]) {
      const expected = hexFrom(`e: equ ${e} : f: equ ${f} : ${line}`);
      assert.equal(linked(line, e, f), expected, `e = ${e}, f = ${f}`);
    }
  });
}

Deno.test("a shift of an import is written with operators that every linker knows", () => {
  const terms = sectionsOf("import e : section code : fdb e<<1 : fcb e>>8")[0].relocations
    .flatMap(({ terms }) => terms);
  const operators = terms.flatMap((term) => term.kind === "operator" ? [term.operator] : []);
  assert.notDeepEqual(operators, []);
  assert.deepEqual(operators.filter((operator) => !"+-*/\\%&".includes(operator)), []);
});

Deno.test("EXTDEP makes a relocation of no width, from an operand or a label", () => {
  for (const line of ["extdep e", "e: extdep"]) {
    const [{ relocations, locals }] = sectionsOf(`section code : ${line} : nop`);
    assert.deepEqual(relocations, [{
      offset: 0,
      size: 0,
      terms: [{ kind: "external", name: "e" }],
    }]);
    assert.ok(!locals.some(({ name }) => name === "e"));
    assert.equal(linked(`${line} : nop`, 0x1234), "12");
  }
});

Deno.test("a relocation in bss changes no other section", () => {
  assert.equal(linked("fdb $1111 : section bss : v: fdb v", 0), "1111");
});

Deno.test("!constant clears the constant flag", () => {
  assert.equal(sectionsOf("section _constant,!constant : nop")[0].constant, false);
});

Deno.test("65536 bytes are split in DECB, and refused in a section", () => {
  const { bytes } = assembled("fill 7,65536", { format: "decb" });
  assert.equal(hexOf(bytes.subarray(0, 6)), "00ffff000007");
  assert.equal(hexOf(bytes.subarray(5 + 0xffff)), "000001ffff07ff00000000");
  assert.deepEqual(problemsIn("section code : zmb 65536", OBJ), ["limit 2"]);
});

const STARTING = program("org $100 : start: nop : end start");

Deno.test("-F and --flex choose FLEX, which has the entry address", () => {
  for (const flag of ["-F", "--flex", "--format=flex"]) {
    assert.equal(hexOf(lwasm(STARTING, [flag]).output), "0201000112160100");
  }
});

Deno.test("the checksum of Intel hex's end record counts the entry address", () => {
  assert.match(latin1(lwasm(STARTING, ["--format=ihex"]).output!), /:00010001FE$/);
});

Deno.test("an empty Dragon program has zeros in its header", () => {
  assert.equal(hexOf(lwasm("", ["--dragon"]).output), "5502000000000000aa");
});

Deno.test("lwmod takes its name from the section modname", () => {
  const { bytes } = assembled('section modname : fcn "hi" : section main : nop', {
    format: "lwmod",
  });
  assert.equal(latin1(bytes.subarray(11)), "hi\0\x12");
});

Deno.test("lwmod has no fix-up for an address that is written in bss", () => {
  const moduleOf = (line: string) =>
    hexFrom(`section bss : v: ${line} : section main : fdb v`, { format: "lwmod" });
  assert.equal(moduleOf("fdb v"), moduleOf("rmb 2"));
});

Deno.test("-P keeps the label of a macro call", () => {
  assert.equal(lwasm("m macro\n nop\n endm\ngo m\n", ["-P"]).stdout, "go\n nop\n");
});

Deno.test("--unicorns writes a byte above $7F with two digits", () => {
  const source = Uint8Array.from("m macro\n fcc /\xe9/\n endm\n", (text) => text.charCodeAt(0));
  assert.match(lwasm(source, ["--unicorns"]).stdout, /%2F%E9%2F/);
});

Deno.test("-o after the input takes the next word, and leaves the input alone", () => {
  const sandbox = new MemorySandbox({ "a.asm": " nop\n" });
  sandbox.run("lwasm", ["--raw", "a.asm", "-o", "b.asm"]);
  assert.equal(latin1(sandbox.files().get("a.asm")!), " nop\n");
  assert.equal(hexOf(sandbox.files().get("b.asm")), "12");
});

Deno.test("a local symbol cannot be defined on the command line", () => {
  const { status, stderr } = lwasm(" nop\n", ["-Da@=1"]);
  assert.equal(status, 1);
  assert.match(stderr, /^Cannot define the symbol 'a@'/);
});

Deno.test("an output in a missing folder fails, and nothing is written", () => {
  for (const flag of ["--output", "--list", "--map", "--symbol-dump"]) {
    const { status, stderr, output } = lwasm("x nop\n", [`${flag}=absent/file`]);
    assert.deepEqual({ status, output }, { status: 1, output: undefined });
    assert.match(stderr, /absent\/file/);
  }
});
