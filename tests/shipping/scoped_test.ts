import assert from "node:assert/strict";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/deno.ts";
import { DENO, Folder, fromSource, ON_WINDOWS, run, succeeded } from "../support/processes.ts";

const EXAMPLE = join(ROOT, "examples", "scoped");
const SCOPE = ["--allow-read=src", "--allow-write=build/game.bin"];
/** What LWTOOLS 4.25 makes of the example. */
const GAME =
  "0000213f00308d0011a6802706ad9fa00220f6ad9fa00027fa3950524553532041204b455900ff00003f00";
const OBJECT = " section code\n export start\nstart rts\n";

function project(files: Record<string, string> = {}) {
  const folder = new Folder({ "private/key": "secret", ...files });
  cpSync(join(EXAMPLE, "src"), folder.at("src"), { recursive: true });
  mkdirSync(folder.at("build"));
  return folder;
}

function scoped(folder: Folder, command: string, scope = SCOPE) {
  const [tool, ...args] = command.split(" ");
  return run(DENO, [...fromSource(tool, scope), ...args], { cwd: folder.path });
}

function buildScript(folder: Folder, scope = SCOPE) {
  return run(DENO, ["run", ...scope, join(EXAMPLE, "build.ts")], { cwd: folder.path });
}

Deno.test("lwasm builds with leave to read one folder and write one file", () => {
  using folder = project();
  for (const old of [undefined, "short", "longer than the program ".repeat(9)]) {
    if (old) folder.write("build/game.bin", old);
    assert.equal(succeeded(scoped(folder, "lwasm -o build/game.bin src/game.asm")).stderr, "");
    assert.equal(folder.hex("build/game.bin"), GAME);
    assert.deepEqual(folder.names("build"), ["game.bin"]);
  }
});

Deno.test("lwar, lwlink, lwobjdump and lwts batch need no more than their files", () => {
  using folder = project({
    "src/a.asm": OBJECT,
    "src/jobs": "lwasm -o build/game.bin src/game.asm\n",
  });
  const only = (read: string, write: string) => [`--allow-read=${read}`, `--allow-write=${write}`];
  succeeded(scoped(folder, "lwasm --obj -o build/a.o src/a.asm", only("src", "build/a.o")));
  succeeded(scoped(folder, "lwar -c build/a.a build/a.o", only("build/a.o", "build/a.a")));
  succeeded(scoped(folder, "lwlink -r -o build/a.bin build/a.a", only("build/a.a", "build/a.bin")));
  assert.equal(folder.hex("build/a.bin"), "39");
  const dump = scoped(folder, "lwobjdump build/a.o", ["--allow-read=build/a.o"]);
  assert.match(succeeded(dump).text, /SECTION code/);
  succeeded(scoped(folder, "lwts batch src/jobs"));
  assert.equal(folder.hex("build/game.bin"), GAME);
});

Deno.test("a read outside the scope is refused at its line, with a flag that grants it", () => {
  using folder = project({ "src/spy.asm": " nop\n includebin ../private/key\n" });
  const command = "lwasm -r -o build/game.bin src/spy.asm";
  const { status, stderr } = scoped(folder, command);
  assert.equal(status, 1);
  assert.match(stderr, /^src\/spy.asm\(2\) : ERROR : .*'src\/..\/private\/key'/);
  assert.deepEqual(folder.names("build"), []);
  const [flag] = stderr.match(/--allow-read=\S+/)!;
  assert.equal(flag, "--allow-read=private/key");
  succeeded(scoped(folder, command, [...SCOPE, flag]));
  assert.equal(folder.text("build/game.bin"), "\x12secret");
});

Deno.test("a write outside the scope is refused with its flag, and nothing is written", () => {
  using folder = project();
  const command = "lwasm -o build/game.bin --list=game.lst src/game.asm";
  const { status, stderr } = scoped(folder, command);
  const flag = "--allow-write=game.lst";
  assert.equal(
    stderr,
    `Cannot write 'game.lst': no write permission; Deno grants it with ${flag}\n`,
  );
  assert.equal(status, 1);
  assert.deepEqual(folder.names("build"), []);
  succeeded(scoped(folder, command, [...SCOPE, flag]));
  assert.match(folder.text("game.lst"), /leax/);
  assert.match(scoped(folder, "lwasm -o build/a,b src/game.asm").stderr, /--allow-write=build\n/);
});

Deno.test("a denied folder is not passed over for a later one", () => {
  using folder = project({
    "src/a.asm": " include x.inc\n",
    "src/later/x.inc": " nop\n",
    "src/object.asm": OBJECT,
  });
  for (const extra of ["", "--dependnoerr "]) {
    const command = `lwasm ${extra}-I private -I src/later -o build/game.bin src/a.asm`;
    const { status, stderr } = scoped(folder, command);
    assert.equal(status, 1);
    assert.match(stderr, /^src\/a.asm\(1\) : ERROR : .*--allow-read=private\/x.inc/);
  }
  succeeded(scoped(folder, "lwasm --obj -o src/a.o src/object.asm", ["-RW"]));
  succeeded(scoped(folder, "lwar -c src/later/libx.a src/a.o", ["-RW"]));
  const linked = scoped(folder, "lwlink -L private -L src/later -lx -o build/game.bin src/a.o");
  assert.equal(linked.status, 1);
  assert.match(linked.stderr, /--allow-read=private\/libx.a/);
  assert.deepEqual(folder.names("build"), []);
});

Deno.test("each tool names the flag for an input that it may not read", () => {
  using folder = project();
  for (const tool of ["lwasm", "lwlink", "lwar -l", "lwobjdump", "lwts batch"]) {
    const { status, stderr } = scoped(folder, `${tool} private/key`);
    assert.equal(status, 1, tool);
    assert.match(stderr, /'private\/key'.*--allow-read=private\/key/);
  }
});

Deno.test("a symbolic link does not lead a read out of the scope", { ignore: ON_WINDOWS }, () => {
  using folder = project({ "src/spy.asm": " includebin logo\n" });
  symlinkSync("../private/key", folder.at("src/logo"));
  const { status, stderr } = scoped(folder, "lwasm -o build/game.bin src/spy.asm");
  assert.equal(status, 1);
  assert.match(stderr, /^src\/spy.asm\(1\) : ERROR : .*--allow-read=\/.*\/private\/key/);

  // Links that stay inside are fine, and so is a scope that is itself named through a link.
  symlinkSync("game.asm", folder.at("src/main.asm"));
  symlinkSync("src", folder.at("alias"));
  const scope = ["--allow-read=alias", SCOPE[1]];
  succeeded(scoped(folder, "lwasm -o build/game.bin alias/main.asm", scope));
  assert.equal(folder.hex("build/game.bin"), GAME);
});

Deno.test("the scoped example builds, and is refused beyond its scope", () => {
  using folder = project();
  assert.equal(succeeded(buildScript(folder)).stderr, "");
  assert.equal(folder.hex("build/game.bin"), GAME);

  const unwritable = buildScript(folder, [SCOPE[0]]);
  assert.equal(unwritable.status, 1);
  assert.match(unwritable.stderr, /^Cannot write .*--allow-write=build\/game.bin\n$/);

  folder.write("src/coco.inc", "POLCAT equ 0\nCHROUT equ 0\n includebin ../private/key\n");
  const spying = buildScript(folder);
  assert.equal(spying.status, 1);
  assert.match(spying.stderr, /coco.inc\(3\) : ERROR : .*--allow-read=private\/key/);
  assert.equal(folder.hex("build/game.bin"), GAME);
});
