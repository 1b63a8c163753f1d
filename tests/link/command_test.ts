import assert from "node:assert/strict";
import { archive } from "../support/objects.ts";
import { lwlink, objectOf } from "./project.ts";

const MAIN = "import f / export __start / section code / __start: jmp f / section bss / rmb 16";
const LIBRARY = archive({ "f.o": objectOf("export f / section code / f: rts") });
const FILES = {
  "a.o": MAIN,
  "my lib/libx.a": LIBRARY,
  s: "section code load 100\nsection bss load 200",
};

Deno.test("--depfile names the script, the libraries and the objects, and a failure writes none", () => {
  const { session } = lwlink("-V", FILES);
  const run = (...flags: string[]) =>
    session.run(["lwlink", "--depfile=a.d", "-ss", "-ogame", "a.o", ...flags]).status;
  assert.deepEqual([run(), session.files.read("a.d")], [1, undefined]);
  assert.equal(run("-Lmy lib", "-lx"), 0);
  assert.equal(
    session.text("a.d"),
    "game: \\\n s \\\n my\\ lib/libx.a \\\n a.o\ns:\nmy\\ lib/libx.a:\na.o:\n",
  );
});

Deno.test("--size joins the parts of a section, and keeps a module's variables apart", () => {
  const table = (flags: string) =>
    lwlink(`--size ${flags} a.o x.a`, { ...FILES, "x.a": LIBRARY }).stdout;
  assert.equal(
    table("-ss"),
    `Start  End     Bytes
$0100  $0103       4  code
$0104  $01FF     252  (gap)
$0200  $020F      16  bss (reserved)
Total              4  and 16 reserved
`,
  );
  assert.match(table("-fos9"), /^\$000D +\$0010 +4 +code\n- +- +16 +bss/m);
});

Deno.test("an object that -o takes for lack of a name is kept", () => {
  const files = { "a.o": objectOf("section code / rts"), "b.o": "section code / nop" };
  for (const flag of ["-o", "-m", "--depfile="]) {
    const { status, stderr, session } = lwlink(`${flag}a.o b.o`, files);
    assert.deepEqual([status, session.files.read("a.o")], [1, files["a.o"]]);
    assert.match(stderr, /holds an object file/);
  }
});

Deno.test("an object that -s takes for lack of a name gets one message", () => {
  const { status, lines } = lwlink("-s a.o a.o", FILES);
  assert.deepEqual([status, lines.length, lines[0]], [
    1,
    2,
    "Cannot open 'a.o': it is binary data, not text",
  ]);
});

Deno.test("inputs and library folders may have backslashes, and a wrong path is explained", () => {
  const files = { "obj/a.o": MAIN, "lib/coco/libx.a": LIBRARY };
  assert.equal(lwlink("-r obj\\a.o -Llib\\coco -lx", files).output, "397e0000");
  assert.match(lwlink("obj", files).stderr, /it is a folder/);
  assert.match(lwlink("obj/a", files).stderr, /did you mean a\.o\?/);
});

Deno.test("a negative stack takes from a module's data, and a true overflow is an error", () => {
  const module = (stack: string) =>
    lwlink("-fos9 a.o x.a", {
      "a.o": `${MAIN} / section __os9 / stack: equ ${stack}`,
      "x.a": LIBRARY,
    });
  assert.equal(module("-6").output!.slice(22, 26), "000a");
  assert.match(
    lwlink("-fos9 a.o a.o x.a", {
      "a.o": `${MAIN} / section __os9 / stack: equ $9000`,
      "x.a": LIBRARY,
    }).stderr,
    /data area has 73760 bytes/,
  );
});

Deno.test("a symbol pattern may cut or pad the name, as in LWTOOLS", () => {
  for (const [pattern, name] of [["%.2s_", "co_"], ["%-5s%%", "code %"], ["top%", "top"]]) {
    const files = { "a.o": "section code / rts", s: `section code\ndefine lensympat ${pattern}` };
    assert.ok(lwlink("-m- -ss a.o", files).stdout.includes(`Symbol: ${name} (<synthetic>) = 0001`));
  }
});
