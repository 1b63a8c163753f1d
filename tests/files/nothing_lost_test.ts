// The real commands on a real disk, with the permissions that the executables have.
import assert from "node:assert/strict";
import { chmodSync, lstatSync, statSync, utimesSync } from "node:fs";
import { shellWord } from "../../cli/batch/shell_word.ts";
import { PERMISSIONS } from "../../scripts/tools.ts";
import { DENO, Folder, fromSource, ON_WINDOWS, run, succeeded } from "../support/processes.ts";
import { lacks } from "../support/programs.ts";

const FILES = {
  "one.asm": " nop\n",
  "big.asm": " section code\n fill 1,60000\n",
  "flat.asm": " fill 1,60000\n",
  "long.asm": " nop\n".repeat(20000),
  out: "old",
};
/** 48 KiB: Deno needs 32 to open its caches, and must not add compiled code to them. */
const SMALL_DISK = "ulimit -f 48; flags=--no-code-cache;";
/** Root may write any file, unless it gives that right up. */
const AS_USER = Deno.uid() === 0 ? "launcher='setpriv --bounding-set=-dac_override';" : "";
const ON_LINUX = Deno.build.os === "linux";

function test(name: string, body: (folder: Folder) => void, isPossible = true) {
  Deno.test(name, { ignore: ON_WINDOWS || !isPossible || lacks("bash") }, () => {
    using folder = new Folder(FILES);
    body(folder);
  });
}

/** Runs a shell script in which the tools are commands. */
function shell(folder: Folder, script: string, permissions = PERMISSIONS) {
  const quoted = (words: string[]) => words.map(shellWord).join(" ");
  const functions = ["lwasm", "lwlink", "lwar", "lwobjdump", "lwts"].map((tool) => {
    const [subcommand, ...rest] = fromSource(tool, permissions);
    return `${tool}() { $launcher '${DENO}' ${subcommand} $flags ${quoted(rest)} "$@"; }\n`;
  });
  return run("bash", ["-c", functions.join("") + script], { cwd: folder.path });
}

/** The script must fail with just that message, and leave every name and `out` as they were. */
function refuses(folder: Folder, script: string, message: RegExp, permissions = PERMISSIONS) {
  const before = [folder.names(), folder.text("out")];
  const { status, stderr } = shell(folder, script, permissions);
  assert.match(stderr, message);
  assert.equal(status, 1);
  assert.deepEqual([folder.names(), folder.text("out")], before);
}

const TOO_LARGE = /^Cannot write '\w+': File too large\n$/;

test("with no room, each tool keeps the old file and leaves no new one", (folder) => {
  succeeded(shell(folder, "lwasm --obj -o big.o big.asm; lwlink -V; lwar -V"));
  for (const command of ["lwasm -r flat.asm -o out", "lwlink big.o -o out", "lwar -c out big.o"]) {
    refuses(folder, SMALL_DISK + command, TOO_LARGE);
  }
  refuses(folder, `${SMALL_DISK} lwasm -r flat.asm -o new`, TOO_LARGE);
});

test("with no room for the listing, the program is not replaced either", (folder) => {
  succeeded(shell(folder, "lwasm -V"));
  refuses(folder, `${SMALL_DISK} lwasm -r -o out --list=listing long.asm`, TOO_LARGE);
});

test("with no room, a file that is written in place keeps its content and time", (folder) => {
  succeeded(shell(folder, "ln -s out link; ln -s absent dangling; lwasm -V"));
  utimesSync(folder.at("out"), 1000, 1000);
  refuses(folder, `${SMALL_DISK} lwasm -r -o link flat.asm`, TOO_LARGE);
  assert.equal(statSync(folder.at("out")).mtimeMs, 1000_000);
  refuses(folder, `${SMALL_DISK} lwasm -r -o dangling flat.asm`, TOO_LARGE);
  const oneFile = ["--allow-read=flat.asm", "--allow-write=out,new"];
  refuses(folder, `${SMALL_DISK} lwasm -r -o out flat.asm`, TOO_LARGE, oneFile);
  refuses(folder, `${SMALL_DISK} lwasm -r -o new flat.asm`, TOO_LARGE, oneFile);
  folder.write("out", "x".repeat(70000));
  refuses(folder, `${SMALL_DISK} lwasm -r -o link flat.asm`, TOO_LARGE);
});

test("a full device is reported", (folder) => {
  const full = (name: string) => new RegExp(`^Cannot write '${name}': No space left on device\n$`);
  refuses(folder, "lwasm -r -o out --list=/dev/full one.asm", full("/dev/full"), ["-A"]);
  refuses(folder, "lwasm -r -o /dev/stdout one.asm >/dev/full", full("standard output"));
  refuses(folder, "lwasm -r -o /dev/full one.asm", /^Cannot write .* only under --allow-all\n$/);
}, ON_LINUX);

test("/dev/null and /dev/stdout are outputs that need no permission", (folder) => {
  const script = "lwasm -r -o /dev/null --map=/dev/null one.asm && lwasm -r -o /dev/stdout one.asm";
  assert.equal(succeeded(shell(folder, script, ["--allow-read=one.asm"])).text, "\x12");
  succeeded(shell(folder, "lwasm -r -o /dev/stdout one.asm >>out"));
  assert.equal(folder.text("out"), "old\x12");
  assert.ok(lstatSync("/dev/null").isCharacterDevice());
});

test("links stay links, and their targets get the output", (folder) => {
  succeeded(shell(
    folder,
    `set -e; ln -s out link; ln -s made dangling; ln -s /dev/null sink; echo old >a; ln a twin
    for name in link dangling sink a; do lwasm -r -o $name one.asm; done`,
  ));
  for (const name of ["link", "dangling", "sink"]) {
    assert.ok(lstatSync(folder.at(name)).isSymbolicLink(), name);
  }
  for (const name of ["out", "made", "twin"]) assert.equal(folder.hex(name), "12", name);
});

test("the parent of a linked folder is its real parent", (folder) => {
  folder.write("real/src/main.asm", " include ../defs.inc\n");
  folder.write("real/defs.inc", " rts\n");
  folder.write("defs.inc", " nop\n");
  succeeded(shell(folder, "ln -s real/src src; lwasm -r -o src/../out src/main.asm"));
  assert.deepEqual([folder.hex("real/out"), folder.text("out")], ["39", "old"]);
});

test("a named pipe stays one, and a replaced file keeps its mode", (folder) => {
  const script = "mkfifo pipe; lwasm -r -o pipe one.asm & cat pipe; wait $!";
  assert.equal(succeeded(shell(folder, script)).text, "\x12");
  assert.ok(lstatSync(folder.at("pipe")).isFIFO());
  chmodSync(folder.at("out"), 0o751);
  succeeded(shell(folder, "lwasm -r -o out one.asm"));
  assert.deepEqual([folder.hex("out"), statSync(folder.at("out")).mode & 0o777], ["12", 0o751]);
});

test("a writable file in a read-only folder is written, and a read-only file is not", (folder) => {
  folder.write("locked/out", "old");
  succeeded(
    shell(folder, `${AS_USER} chmod 555 locked; lwasm -r -o locked/out one.asm; chmod 755 locked`),
  );
  assert.equal(folder.hex("locked/out"), "12");
  refuses(folder, `${AS_USER} chmod 444 out; lwasm -r -o out one.asm`, /Permission denied/);
}, !lacks("setpriv") && ON_LINUX || Deno.uid() !== 0);

test("an output that is an input is refused, under any of its names", (folder) => {
  folder.write("out", " nop\n");
  folder.write("uses.asm", " includebin out\n");
  succeeded(shell(folder, "ln -s out link; ln out twin; lwasm --obj -o big.o big.asm"));
  const object = folder.hex("big.o");
  const commands = [
    "lwasm -o ./out out",
    "lwasm -o link out",
    "lwasm --list=twin out",
    "lwasm -o out uses.asm",
    "lwlink -o big.o big.o",
    "lwar -c big.o big.o",
  ];
  for (const command of commands) refuses(folder, command, /it is also an input/);
  assert.equal(folder.hex("big.o"), object);
  refuses(folder, "lwasm -o out --list=link one.asm", /it is named for two outputs/);
});

test("a closed pipe ends the command quietly, with its files written", (folder) => {
  const script = "set -o pipefail; lwasm -r -o out -l long.asm | head -n 1";
  const { text, stderr } = succeeded(shell(folder, script));
  assert.match(text, /^0000 12 .*nop\n$/);
  assert.deepEqual([stderr, folder.text("out").length], ["", 20000]);
});

test("what cannot be read or written gets one plain line", (folder) => {
  refuses(folder, "lwasm -o . one.asm", /^Cannot write '.': Is a directory\n$/);
  refuses(
    folder,
    "lwasm -o no/out one.asm",
    /^Cannot write 'no\/out': No such file or directory\n$/,
  );
  refuses(folder, "lwasm -o out - <.", /^Cannot read standard input: Is a directory\n/);
  refuses(folder, "lwts batch - <.", /^Cannot read standard input: Is a directory\n/);
});

test("DTS and DTB follow SOURCE_DATE_EPOCH, in any time zone", (folder) => {
  folder.write("time.asm", " dts\n dtb\n");
  succeeded(shell(folder, "TZ=Asia/Tokyo SOURCE_DATE_EPOCH=1000000000 lwasm -r -o out time.asm"));
  assert.equal(folder.text("out"), "Sun Sep  9 01:46:40 2001\x65\x09\x09\x01\x2e\x28");
  refuses(folder, "SOURCE_DATE_EPOCH=soon lwasm -r -o out time.asm", /Invalid SOURCE_DATE_EPOCH/);
});
