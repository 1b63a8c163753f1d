// What a command may overwrite.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { ASSEMBLER_FORMATS } from "../../lib/asm/model/settings.ts";
import { goldenCases, runCase } from "../support/cases.ts";
import { MemorySandbox } from "../support/memory_sandbox.ts";
import { archive, object, section } from "../support/objects.ts";
import { Session } from "./session.ts";

const RTS = object(section("code", "39"));
const PROJECT = {
  "game.asm": "start\tLDA\t#1\n",
  "tiny.asm": " rts\n",
  "notes.asm": "* Nothing yet\n",
  "wide.asm": Buffer.from("\ufeff org $100\r\n", "utf16le"),
  "main.c": "int main() {}\n",
  defsfile: "Level equ 2\r",
  "io.inc": "PIA0    EQU     $FF00\n",
  layout: "section code load 3000\n",
  "logo.bin": new Uint8Array([0, 1, 2]),
  "a.o": RTS,
  "b.o": RTS,
  "lib.a": archive({ "a.o": RTS }),
};

Deno.test("a forgotten or misplaced name does not cost the file that takes its place", () => {
  const slips: [string, RegExp][] = [
    ["lwasm -o game.asm", /no input file.*\n.*lwasm -o game\.bin game\.asm/],
    ["lwasm -lgame.asm", /no input file/],
    ["lwasm -o logo.bin", /no input file.*\n.*name the source/],
    ["lwasm -o game.asm tiny.asm", /holds source code.*\n.*if game\.asm is an input/],
    ["lwasm -r -o game.asm tiny.asm", /holds source code/],
    ["lwasm -o wide.asm tiny.asm", /holds source code/],
    ["lwasm -o notes.asm tiny.asm", /holds text/],
    ["lwasm -o defsfile tiny.asm", /holds source code/],
    ["lwasm --list=main.c tiny.asm", /holds text/],
    ["lwasm --list=a.o tiny.asm", /holds an object file/],
    ["lwasm --map=game.asm tiny.asm", /holds source code/],
    ["lwasm --symbol-dump=io.inc game.asm", /holds source code/],
    ["lwasm -o lib.a tiny.asm", /holds an archive/],
    ["lwlink -o a.o b.o", /holds an object file/],
    ["lwlink -o lib.a b.o", /holds an archive/],
    ["lwlink -m a.o b.o", /holds an object file/],
    ["lwlink -o layout b.o", /holds source code/],
    ["lwar -c a.o b.o", /holds an object file.*\n.*is the archive, as in lib\.a a\.o b\.o\n/],
    ["lwar -c a.o", /holds an object file/],
    ["lwar -c logo.bin b.o", /holds other data/],
    ["lwar -r a.o b.o", /not an archive\n.*first file named is the archive/],
  ];
  for (const [line, message] of slips) {
    const session = new Session(PROJECT);
    const { status, stderr } = session.run(line);
    assert.match(stderr, message, line);
    assert.equal(status, 1);
    assert.deepEqual(session.files.contents, new Session(PROJECT).files.contents);
  }
});

Deno.test("a result replaces an earlier one of any format, whatever it is called", () => {
  const outputs = [
    ...ASSEMBLER_FORMATS.map((format) => `--format=${format} -o `),
    ...["--list=", "--list-nofiles -s --list=", "--map="].map((flag) => `--no-output ${flag}`),
  ];
  const source = (flags: string) => /obj|lwmod/.test(flags) ? "section.asm" : "game.asm";
  for (const name of ["out.s", "out.o"]) {
    for (const first of outputs) {
      for (const second of outputs) {
        if (first.includes("obj") && second.includes("no-output")) continue;
        const session = new Session({ ...PROJECT, "section.asm": " section main\n rts\n" });
        for (const flags of [first, second]) {
          assert.equal(session.run(`lwasm ${flags}${name} ${source(flags)}`).stderr, "", first);
        }
      }
    }
  }
});

Deno.test("results that look like inputs are rebuilt too", () => {
  const builds = [
    ["lwasm --symbol-dump=out.inc game.asm", "lwasm --symbol-dump=out.inc tiny.asm"],
    ["lwasm -r -DN=1 -o out.asm maker.asm", "lwasm -r -DN=2 -o out.asm maker.asm"],
    ["lwasm -r -o out.asm tiny.asm", "lwasm -r -o out.asm game.asm"],
    ["lwasm --obj notes.asm", "lwlink a.o"],
    ["lwasm -o empty.bin", "lwasm -o empty.bin"],
    ["lwlink -f srec -e0 -m map.inc -o out.s a.o", "lwlink -m map.inc -o out.s b.o"],
    ["lwar -c x.o a.o", "lwar -c x.o b.o", "lwar -c sources game.asm", "lwar -x sources"],
  ];
  for (const lines of builds) {
    const session = new Session({ ...PROJECT, "maker.asm": " fcc / fcb /\n fcb '0+N,10\n" });
    for (const line of lines) assert.equal(session.run(line).stderr, "", line);
  }
});

Deno.test("no golden case is refused when it runs again on its own results", () => {
  for (const golden of goldenCases()) {
    const box = new MemorySandbox(golden.inputs);
    runCase(golden, box);
    for (const [tool, ...args] of golden.steps) {
      assert.doesNotMatch(box.run(tool, args).stderr, /would be lost/, golden.name);
    }
  }
});
