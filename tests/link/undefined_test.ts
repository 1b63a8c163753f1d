import assert from "node:assert/strict";
import { link, memoryFiles } from "../../mod.ts";
import { archive } from "../support/objects.ts";
import { type Files, lwlink, objectOf } from "./project.ts";

const calling = (name: string) => `import ${name} / section code / jsr ${name}`;
const exporting = (name: string) => `export ${name} / section code / ${name}: rts`;

/** The help for an import of `name` in a.o, which must fail in the words that CMOC knows. */
function helpFor(name: string, args: string, files: Files = {}) {
  const { status, lines } = lwlink(`a.o ${args}`, { "a.o": calling(name), ...files });
  const [first, help, last] = lines.slice(-3);
  assert.deepEqual([status, first, last], [
    1,
    `External symbol ${name} not found in a.o:code`,
    "Incomplete reference at a.o:code+01",
  ]);
  return help.replace("  help: ", "");
}

Deno.test("a forgotten export is found, also under another spelling", () => {
  assert.equal(
    helpFor("putc", "b.o", { "b.o": "section code / putc: rts" }),
    'b.o defines putc, but does not export it; add "export putc" to its source',
  );
  assert.match(
    helpFor("putc", "b.o", { "b.o": "section code / PUTC: rts" }),
    /"export PUTC" to its source, and spell the two alike$/,
  );
});

Deno.test("an export in another letter case, or with an underscore, beats a library's own label", () => {
  const library = archive({ "io.o": objectOf("section code / putc: rts") });
  const said = (name: string) =>
    helpFor("putc", "b.o -L. -lio", { "b.o": exporting(name), "libio.a": library });
  assert.equal(said("PutC"), "did you mean PutC, from b.o?");
  assert.match(said("_putc"), /^did you mean _putc, from b\.o\? .* starts with an underscore$/);
  assert.match(said("other"), /^\.\/libio\.a\(io\.o\) defines putc, but does not export it/);
});

Deno.test("a library or an object that is at hand, but not named, is offered", () => {
  const files = { "lib/libio.a": archive({ "io.o": objectOf(exporting("putc")) }), "junk.a": "?" };
  const unlinked = "exports it, but is not linked; add";
  assert.equal(helpFor("putc", "-Llib", files), `lib/libio.a ${unlinked} -lio`);
  assert.equal(
    helpFor("putc", "-r", { "libio.a": files["lib/libio.a"] }),
    `libio.a ${unlinked} -L. -lio`,
  );
  assert.equal(helpFor("putc", "-r", { "io.o": exporting("putc") }), `io.o ${unlinked} that file`);
  assert.equal(
    helpFor("putc", "-Llib", { ...files, "io.o": exporting("putc") }),
    "link one of the files that export it: lib/libio.a, io.o",
  );
});

Deno.test("the files that are searched for help are no dependencies", () => {
  const files = memoryFiles({ "a.o": objectOf(calling("f")), "f.o": objectOf(exporting("f")) });
  const { diagnostics, dependencies } = link({ inputs: ["a.o"], files });
  assert.deepEqual([diagnostics[0].help?.slice(0, 3), dependencies], ["f.o", ["a.o"]]);
});

Deno.test("a section's symbol that the script does not define is explained", () => {
  const files = { s: "section code\nsection bss" };
  assert.match(helpFor("l_code", "-ss", files), /add "define lensympat l_%s"$/);
  assert.match(helpFor("s_bss", "-ss", files), /^no object has a section bss/);
});

Deno.test("a register or a hex number that became an import is explained", () => {
  assert.match(helpFor("pc", "-r"), /a register's name/);
  assert.equal(helpFor("FF20", "-r"), "if it is a number, write $FF20");
  assert.match(helpFor("face", "-r"), /^no input exports it/);
});

Deno.test("an export in a dropped section names the script's near miss", () => {
  const files = { "b.o": "export f / section rom / f: rts", s: "section code\nsection ROM" };
  assert.match(helpFor("f", "b.o -ss", files), /does not place, though it names ROM$/);
});

Deno.test("a missing entry symbol is explained, and a name only once", () => {
  assert.match(lwlink("-fos9 a.o", { "a.o": "section code / rts" }).stderr, /export that label/);
  assert.match(lwlink("-ego a.o", { "a.o": "section code / go: rts" }).stderr, /"export go"/);
  const { stderr } = lwlink("a.o a.o", { "a.o": calling("f") });
  assert.deepEqual([stderr.match(/^External/gm)?.length, stderr.match(/help:/g)?.length], [2, 1]);
});
