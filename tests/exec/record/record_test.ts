import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { rmSync } from "node:fs";
import { DENO, fromSource, run, succeeded } from "../../support/processes.ts";
import { LWTS, posixTest, Workshop } from "../workshop.ts";

const module = (text: string) => ` section code\n fcc /${text}/\n`;
const FILES = { "a.asm": module("A"), "b.asm": module("B"), "my lib/c.asm": module("C") };
const [A, B] = ["a", "b"].map((name) => `lwasm --obj -o ${name}.o ${name}.asm`);
const LINK = "lwlink -r -o ab.bin a.o b.o";

/** Runs a script under --record, and gives the list's commands, with `cd . &&` and the mark cut. */
function record(shop: Workshop, script: string) {
  succeeded(shop.lwts("exec", "--record", "--", "sh", "-c", script));
  return shop.text("lwts.jobs").replace(/^cd \. && | # recorded$/gm, "").trimEnd().split("\n");
}

posixTest("a recorded make is a list that lwts batch runs, from any folder", () => {
  using shop = new Workshop({
    ...FILES,
    Makefile: `all:\n\t${A}\n\tcd 'my lib' && lwasm --obj '-DX=$$10' -o c.o c.asm
\tlwlink -r -o ac.bin a.o 'my lib/c.o'\n`,
    "out/.keep": "",
  });
  succeeded(shop.lwts("make", "-s", "--record=out/all.jobs"));
  assert.equal(
    shop.text("out/all.jobs"),
    `cd .. && ${A} # recorded
cd '../my lib' && lwasm --obj '-DX=$10' -o c.o c.asm # recorded
cd .. && lwlink -r -o ac.bin a.o 'my lib/c.o' # recorded
`,
  );
  for (const name of ["a.o", "my lib/c.o", "ac.bin"]) rmSync(shop.at(name));
  const batch = [...fromSource("lwts", ["--allow-all"]), "batch", "../out/all.jobs"];
  succeeded(run(DENO, batch, { cwd: shop.at("my lib") }));
  assert.equal(shop.text("ac.bin"), "AC");
}, ["make"]);

posixTest("a partial rebuild forgets nothing, and new flags replace the old in place", () => {
  using shop = new Workshop(FILES);
  assert.deepEqual(record(shop, `${A}; ${B}; ${LINK}`), [A, B, LINK]);
  assert.deepEqual(record(shop, `${A} -DDEBUG`), [`${A} -DDEBUG`, B, LINK]);
  assert.deepEqual(record(shop, `rm *.o; ${B}`), [`${A} -DDEBUG`, B, LINK]);
  assert.deepEqual(record(shop, "true"), [`${A} -DDEBUG`, B, LINK]);
});

posixTest("a job that is learnt late goes above those that read its output", () => {
  using shop = new Workshop({ ...FILES, "rom.asm": " includebin ab.bin\n" });
  const ROM = "lwasm -r -o rom.bin rom.asm";
  succeeded(shop.exec(`${A}; ${B}; ${LINK}`));
  record(shop, ROM);
  record(shop, LINK);
  record(shop, B);
  assert.deepEqual(record(shop, `${A}; ${ROM}`), [A, B, LINK, ROM]);
});

posixTest("jobs that share a temporary output all stay, in their order", () => {
  using shop = new Workshop(FILES);
  const pair = (name: string) => [`lwasm --obj -o t.o ${name}.asm`, `lwlink -o ${name}.bin t.o`];
  const all = [...pair("a"), ...pair("b")];
  assert.deepEqual(record(shop, all.join("; ")), all);
  assert.deepEqual(record(shop, pair("a").join("; ")), all);
});

posixTest("an archive that is added to is started anew by the list", () => {
  using shop = new Workshop(FILES);
  record(shop, `${A}; ${B}; lwar -a x.a a.o; lwar -a x.a b.o`);
  const [added, built] = [record(shop, "lwar -r x.a a.o"), shop.hex("x.a")];
  assert.deepEqual(added.slice(2), [
    "lwar -a x.a a.o --create",
    "lwar -a x.a b.o",
    "lwar -r x.a a.o",
  ]);
  succeeded(shop.lwts("batch", "lwts.jobs"));
  assert.equal(shop.hex("x.a"), built);
  assert.deepEqual(record(shop, "rm x.a; lwar -a x.a b.o").slice(2), ["lwar -a x.a b.o --create"]);
});

posixTest("only calls that can be repeated are recorded, failed ones among them", () => {
  using shop = new Workshop({ ...FILES, "bad.asm": " oops\n" });
  const list = record(
    shop,
    `lwasm --version; lwasm --nonsense a.asm; lwasm --depend a.asm; lwasm --obj -o in.o - <a.asm
    cp a.asm gone.asm; lwasm --obj -o gone.o gone.asm; lwlink -o gone.bin gone.o; rm gone.*
    mkdir t; lwasm --obj -o t/a.o a.asm; rm -r t; lwasm --obj -o 'two
lines' a.asm
    (umask 27; ${A}); lwobjdump a.o; lwar -c x.a a.o; lwar -l x.a; lwasm bad.asm; true`,
  );
  assert.deepEqual(list, [A, "lwar -c x.a a.o", "lwasm bad.asm"]);
  assert.deepEqual(record(shop, `rm bad.asm; ${B}`), [A, "lwar -c x.a a.o", B]);
});

posixTest("handwritten lines stay as they are, and their jobs are not recorded again", () => {
  const mine = ["# Mine: café", "lwasm --obj -DMINE \\", "  -o a.o a.asm", "", "lwar -l x.a"];
  for (const encoding of ["utf8", "utf16le"] as const) {
    using shop = new Workshop({ ...FILES, "lwts.jobs": Buffer.from(mine.join("\r\n"), encoding) });
    for (const flag of ["", " -DAGAIN"]) {
      record(shop, `${A}; ${B}${flag}`);
      assert.equal(
        Deno.readTextFileSync(shop.at("lwts.jobs")),
        [...mine, `cd . && ${B}${flag} # recorded\r\n`].join("\r\n"),
      );
    }
  }
});

posixTest("a file that is no job list is refused before anything runs", () => {
  using shop = new Workshop({ ...FILES, Makefile: "all:\n\ttrue\n" });
  for (
    const [file, message] of [
      ["Makefile", /^Makefile\(1\).*Cannot record in 'Makefile'/s],
      ["absent/list", /^Cannot write 'absent\/list': No such file/],
      ["my lib", /^Cannot write 'my lib'/],
    ] as const
  ) {
    const { status, text, stderr } = shop.lwts("exec", `--record=${file}`, "echo", "ran");
    assert.deepEqual([status, text], [1, ""]);
    assert.match(stderr, message);
  }
  assert.equal(shop.text("Makefile"), "all:\n\ttrue\n");
});

posixTest("a build with nothing to record says so, and makes no list", () => {
  using shop = new Workshop();
  assert.match(succeeded(shop.lwts("exec", "--record", "true")).stderr, /No job to record.*-B/s);
  assert.deepEqual(shop.names(), []);
});

posixTest("the calls of a nested lwts are recorded, as are those of a build that fails", () => {
  using shop = new Workshop(FILES);
  const script = `${A}; ${LWTS} exec --record=inner.jobs ${B}; ${LINK}; exit 3`;
  assert.equal(shop.lwts("exec", "--record", "sh", "-c", script).status, 3);
  assert.deepEqual(record(shop, "true"), [A, B, LINK]);
  assert.equal(shop.text("inner.jobs"), `cd . && ${B} # recorded\n`);
});
