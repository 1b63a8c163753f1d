import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { exec } from "../../cli/exec/command.ts";
import { lwtsCommandLine } from "../../cli/exec/self.ts";
import { permissionsOf } from "../../scripts/tools.ts";
import { Project } from "../batch/project.ts";
import { DENO, fromSource, run, succeeded } from "../support/processes.ts";
import { LWTS, posixTest, SERVED_ONLY, Workshop } from "./workshop.ts";

const SOURCE = { "a.asm": " fcc /A/\n" };

posixTest("the command has our streams, variables and arguments, and gives our status", () => {
  using shop = new Workshop();
  const script = `'cat; echo "$0 $1 $KEPT" >&2; exit 42'`;
  const { status, text, stderr } = shop.shell(
    `echo in | KEPT=yes ${LWTS} exec sh -c ${script} --record -- `,
  );
  assert.deepEqual([status, text, stderr], [42, "in\n", "--record -- yes\n"]);
  assert.equal(shop.exec("kill -9 $$").status, 137);
  assert.deepEqual([shop.names(), shop.leftovers()], [[], []]);
});

posixTest("a command that is missing or cannot run gets a shell's status and one line", () => {
  using shop = new Workshop(SOURCE);
  for (
    const [args, status, message] of [
      [["exec", "--", "absent"], 127, "Cannot run 'absent': there is no such program\n"],
      [["exec", "./a.asm"], 126, "Cannot run './a.asm': Permission denied\n"],
      [["exec", "--"], 1, "No command given\n  help: write lwts exec -- COMMAND\n"],
    ] as const
  ) {
    const outcome = shop.lwts(...args);
    assert.deepEqual([outcome.status, outcome.stderr], [status, message]);
  }
  assert.match(shop.lwts("exec", "--recrod", "true").stderr, /did you mean --record/);
  assert.match(succeeded(shop.lwts("make", "--help")).text, /^Usage: lwts make.*--record\[=FILE/s);
  assert.deepEqual(shop.leftovers(), []);
});

Deno.test("without Deno's permission to start programs, the error names the flags", () => {
  using shop = new Workshop();
  const args = [...fromSource("lwts", ["--allow-read", "--no-prompt"]), "make"];
  const { status, stderr } = run(DENO, args, { cwd: shop.path });
  assert.equal(status, 1);
  assert.match(stderr, /^No permission to run 'make'\n.*--allow-run.*--allow-env=PATH/);
});

posixTest("the folder of stubs is private, and comes first on PATH", () => {
  using shop = new Workshop();
  const { text } = succeeded(shop.exec(`ls -ld "\${PATH%%:*}/.."; echo "$PATH"`));
  assert.match(text, /^drwx------.*\n.*it's temporary\/lwts-\w+\/bin:\/usr\/bin:\/bin\n$/);
});

posixTest("a TMPDIR that is missing, or that PATH cannot hold, is passed over", () => {
  using shop = new Workshop(SOURCE);
  mkdirSync(shop.at("a:b"));
  for (const folder of ["absent", "a:b"]) {
    shop.env.TMPDIR = shop.at(folder);
    assert.equal(succeeded(shop.exec(`${SERVED_ONLY}; lwasm -r -o /dev/stdout a.asm`)).text, "A");
  }
});

posixTest("a call needs nothing from the caller's PATH", () => {
  using shop = new Workshop(SOURCE);
  const script =
    `PATH=\${PATH%%:*}; lwasm -r -o /dev/stdout a.asm; lwasm -r -o /dev/stdout - <a.asm`;
  assert.equal(succeeded(shop.exec(script)).text, "AA");
});

posixTest("one lwts exec runs inside another, and each outlives the other's calls", () => {
  using shop = new Workshop(SOURCE);
  const build = `(${SERVED_ONLY}; lwasm -r -o /dev/stdout a.asm)`;
  shop.write("inner.sh", `${build}; ${LWTS} exec lwasm -r -o /dev/stdout a.asm; exit 7`);
  const { text } = succeeded(shop.exec(`${build}; ${LWTS} exec sh inner.sh; echo $?; ${build}`));
  assert.deepEqual([text, shop.leftovers()], ["AAA7\nA", []]);
});

posixTest("more calls at once than there are slots are all answered, and lwar loses none", () => {
  using shop = new Workshop();
  const numbers = Array.from({ length: 60 }, (_, index) => index);
  for (const number of numbers) shop.write(`${number}.asm`, ` fcc /${number}/\n`);
  // The second lwts takes the archive's lock from another process.
  shop.write("add.sh", "for n; do lwar -a all.a $n.bin & done; wait");
  const { stderr } = succeeded(shop.exec(`
    for n in ${numbers.join(" ")}; do lwasm -r -o $n.bin -l $n.asm >$n.lst & done; wait
    ${LWTS} exec sh add.sh ${numbers.slice(30).join(" ")} & sh add.sh ${
    numbers.slice(0, 30).join(" ")
  }
    wait; lwar -l all.a >members`));
  assert.equal(stderr, "");
  for (const number of numbers) {
    assert.equal(shop.text(`${number}.bin`), `${number}`);
    assert.match(shop.text(`${number}.lst`), new RegExp(`^[^\n]*fcc /${number}/\n$`));
  }
  assert.equal(new Set(shop.text("members").trim().split("\n")).size, numbers.length);
});

posixTest("slots that dead callers have left taken do not hang a call", () => {
  using shop = new Workshop(SOURCE);
  const script = `for pipe in "\${PATH%%/bin:*}"/*.reply; do : >"\${pipe%.reply}.call"; done
    lwasm -r -o /dev/stdout a.asm`;
  assert.equal(succeeded(shop.exec(script)).text, "A");
});

posixTest("lwts make passes on its arguments, and a parent's job server", () => {
  // Each of two recipes waits for the other, so they end only if they run at once.
  using shop = new Workshop({
    ...SOURCE,
    Makefile: `all:\n\t+@${LWTS} make -s -C sub 'FLAGS=-r -I ..'\n`,
    "sub/Makefile": `all: one two
one two:
\t${SERVED_ONLY}; lwasm $(FLAGS) -o $@ ../a.asm
\tn=0; until [ -f one -a -f two ]; do [ $$((n += 1)) -lt 600 ] || exit 1; sleep 0.1; done
`,
  });
  const { stderr } = succeeded(shop.lwts("make", "-j2"));
  assert.deepEqual([stderr, shop.text("sub/one"), shop.text("sub/two")], ["", "A", "A"]);
  assert.equal(shop.lwts("make", "absent").status, 2);
}, ["make"]);

Deno.test("on Windows the command runs with no stubs, and --record says that it cannot", async () => {
  using project = new Project([]);
  const host = { ...project.host, windows: true };
  const code = "Deno.exit(Deno.env.get('PATH') === Deno.args[0] ? 42 : 1)";
  const command = ["--", DENO, "eval", code, Deno.env.get("PATH")!];
  assert.deepEqual([await exec(command, host), project.stderr], [42, ""]);
  assert.equal(await exec([`--record=${project.list}`, ...command], host), 42);
  assert.match(project.stderr, /^Warning: Nothing can be recorded.*WSL/s);
});

posixTest("a call that is not served runs with the permissions of the classic tools", () => {
  assert.deepEqual(
    lwtsCommandLine().filter((word) => /^--(allow|no-prompt)/.test(word)),
    permissionsOf("lwasm"),
  );
});
