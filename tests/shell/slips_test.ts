// Slips on the command line.
import assert from "node:assert/strict";
import { object, section } from "../support/objects.ts";
import { Session } from "./session.ts";

const FILES = {
  "a.asm": " nop\n",
  "ends.asm": " nop\n end\n",
  "src/a.asm": " nop\n",
  "a.o": object(section("code", "39")),
};

Deno.test("a word that LWTOOLS takes in another sense keeps that sense, and a terminal is told", () => {
  const slips: [string, RegExp][] = [
    ["lwasm -list a.asm", /'-list' is read as --list=ist.*\n.*did you mean --list\?/],
    ["lwasm -output=x a.asm", /did you mean --output=x\?/],
    ["lwasm -depend a.asm", /read as --debug=epend/],
    ["lwasm -ls a.asm", /write -l -s/],
    ["lwasm -o=x a.asm", /write --output=x/],
    ["lwasm -o - a.asm", /-o \/dev\/stdout/],
    ["lwasm -o NUL a.asm", /-o \/dev\/null/],
    ["lwasm -o out\\x a.asm", /out\/x/],
    ["lwasm ends.asm -l a.lst", /not read since it comes after END.*\n.*write --list=a\.lst/],
    ["lwasm ends.asm a.bin", /write -o a\.bin/],
    ["lwasm -o x", /No source is named/],
    ["lwlink --no-warn=missing-entry -map a.o", /did you mean --map\?/],
  ];
  for (const [line, message] of slips) {
    const [told, quiet] = [true, false].map((terminal) => {
      const session = new Session(FILES, { terminal, windows: false });
      return { ...session.run(line), files: session.files.contents };
    });
    assert.match(told.stderr, message);
    assert.deepEqual({ ...told, stderr: "" }, { ...quiet, status: 0 }, line);
    const fatal = new Session(FILES, { windows: false });
    assert.equal(fatal.run(`${line} --warn=command-line --fatal-warnings`).status, 1, line);
    assert.equal(fatal.files.contents.size, Object.keys(FILES).length);
  }
});

Deno.test("ordinary command lines get no warning", () => {
  const lines = [
    "lwasm -3 -bs -la.lst -ma.map -oa.bin -Isrc -fraw -pcd -t4 -DN -d a.asm",
    "lwasm -l a.asm ends.asm",
    "lwasm -o list -l- file:a.asm",
    "lwlink --no-warn=missing-entry -L=lib -o a.bin -m - a.o",
  ];
  for (const line of lines) {
    assert.equal(new Session(FILES, { terminal: true }).run(line).stderr, "", line);
  }
});

Deno.test("an error for a slip says what was meant", () => {
  const slips: [string, RegExp][] = [
    ["lwasm -raw a.asm", /did you mean --raw\?/],
    ["lwasm -6809 a.asm", /did you mean --6809\?/],
    ["lwasm -format=raw a.asm", /did you mean --format=raw\?/],
    ["lwasm -i src a.asm", /did you mean -I,/],
    ["lwasm --output x a.asm", /write --output=x\n/],
    ["lwasm -l a.lst a.asm", /^Cannot open file 'a\.lst'.*\n.*write --list=a\.lst\n$/],
    ["lwasm -l -m a.map a.asm", /write --map=a\.map/],
    ["lwasm -l old.lst a.asm", /^'old\.lst' is a report.*\n.*write --list=old\.lst\n$/],
    ["lwasm a.asm a.bin", /write -o a\.bin/],
    ["lwasm N=1 a.asm", /write -DN=1/],
    ["lwasm \u2013r a.asm", /typographic/],
    ["lwasm *.asm", /no shell has expanded/],
    ["lwasm -l b.asm a.asm", /did you mean a\.asm\?/],
    ["lwasm ends", /did you mean ends\.asm\?/],
    ["lwasm src", /'src': it is a folder/],
    ["lwar -c lib.a src/", /it is a folder/],
    ["lwobjdump src", /it is a folder/],
    ["lwar rcs lib.a a.o", /in place of 'rcs', write --replace/],
    ["lwar -create lib.a a.o", /did you mean --create\?/],
  ];
  for (const [line, message] of slips) {
    const session = new Session(FILES);
    session.run("lwasm --list=old.lst a.asm");
    const { status, stderr } = session.run(line);
    assert.match(stderr, message);
    assert.equal(status, 1);
  }
});
