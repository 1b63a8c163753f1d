import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { renameSync, utimesSync } from "node:fs";
import { shellWord } from "../../cli/batch/shell_word.ts";
import { PERMISSIONS } from "../../scripts/tools.ts";
import { DENO, Folder, fromSource, ON_WINDOWS, run, succeeded } from "../support/processes.ts";
import { Session } from "./session.ts";

const FILES = {
  "a.asm": " use defs.inc\n use defs.inc\n includebin logo.bin\n ifne 0\n use unused.inc\n endc\n",
  "inc/defs.inc": " nop\n",
  "logo.bin": "1",
};

Deno.test("a depfile names each file that was read once, with an empty rule for each", () => {
  const session = new Session(FILES);
  session.run("lwasm -Iinc --depfile=a.d -o a.bin a.asm");
  assert.equal(
    session.text("a.d"),
    "a.bin: \\\n a.asm \\\n inc/defs.inc \\\n logo.bin\na.asm:\ninc/defs.inc:\nlogo.bin:\n",
  );
  const target = (flags: string) => session.run(`lwasm -Iinc --depfile=- ${flags} a.asm`).stdout;
  assert.match(target("--no-output --list=a.lst"), /^a\.lst: /);
  assert.match(target("--depend -o a.bin"), /^a\.bin: /m);
});

Deno.test("a failed build writes no depfile, and a depfile replaces no source", () => {
  const session = new Session({ ...FILES, "os9.d": "F$Link equ 0\n" });
  assert.equal(session.run("lwasm --depfile=a.d a.asm").status, 1);
  assert.match(session.run("lwasm -Iinc --depfile=os9.d a.asm").stderr, /would be lost/);
  assert.match(
    session.run("lwasm -Iinc --depfile=a.d -o a\nb a.asm").stderr,
    /cannot name "a\\nb"/,
  );
  assert.equal(session.files.contents.size, 4);
});

Deno.test("the colon of a drive is not escaped on Windows", () => {
  const rule = (windows: boolean) =>
    new Session({ "C:/a.asm": "" }, { windows }).run("lwasm --depfile=- C:\\a.asm").stdout;
  assert.equal(rule(true), "a.out: \\\n C:\\a.asm\nC:\\a.asm:\n");
  assert.match(rule(false), /C\\:\\a\.asm/);
});

const LWASM = [DENO, ...fromSource("lwasm", PERMISSIONS)].map(shellWord).join(" ");
const COMMAND = `${LWASM} -r --depfile=out.d -o 'my out' a.asm`;
const BUILDERS = {
  make: { Makefile: `my\\ out: a.asm\n\t${COMMAND}\n-include out.d\n` },
  ninja: {
    "build.ninja": `rule a\n command = ${COMMAND}\n depfile = out.d\nbuild my$ out: a a.asm\n`,
  },
};
const AWKWARD = ["with space.inc", "a#b.inc", "a$b.inc", "a:b.inc", "été.inc"];

for (const [program, files] of Object.entries(BUILDERS)) {
  const isAbsent = !Deno.env.get("CI") && spawnSync(program, ["--version"]).status !== 0;
  Deno.test(`${program} rebuilds by a depfile just when a file changes or goes`, {
    ignore: ON_WINDOWS || isAbsent,
  }, () => {
    using folder = new Folder(files);
    // Only make has a way to write these.
    const names = program === "make" ? [...AWKWARD, "a=b.inc", "a|b.inc"] : AWKWARD;
    const sources = ["a.asm", ...names];
    folder.write("a.asm", names.map((name) => ` use "${name}"\n`).join(""));
    for (const name of names) folder.write(name, " nop\n");
    const age = (name: string) => utimesSync(folder.at(name), 1000, 1000);
    // Both print the command that they run.
    const rebuilds = () => succeeded(run(program, [], { cwd: folder.path })).text.includes("lwasm");
    sources.forEach(age);
    assert.deepEqual([rebuilds(), rebuilds()], [true, false]);
    for (const name of names) {
      const later = Date.now() / 1000 + 100;
      utimesSync(folder.at(name), later, later);
      assert.ok(rebuilds(), name);
      age(name);
    }
    folder.write("a.asm", " rts\n");
    for (const name of AWKWARD) renameSync(folder.at(name), folder.at(`${name}.old`));
    assert.deepEqual([rebuilds(), folder.hex("my out")], [true, "39"]);
  });
}
