// The rules of Windows, on any system.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { writeStream } from "../../cli/shell/process.ts";
import { DiskWorkspace } from "../../lib/files/disk.ts";
import { DENO_SYSTEM } from "../../lib/files/disk_deno.ts";
import { normalizeOn, resolve } from "../../lib/files/paths.ts";
import { Session } from "../shell/session.ts";
import { object, section } from "../support/objects.ts";
import { Folder } from "../support/processes.ts";

Deno.test("a share or a drive stays the root of a normalised path", () => {
  const paths = {
    "\\\\nas\\coco\\p": "//nas/coco/p",
    "//nas/coco/p/../../../q": "//nas/coco/q",
    "\\\\nas\\coco\\": "//nas/coco",
    "\\\\wsl.localhost\\Debian\\.\\home": "//wsl.localhost/Debian/home",
    "\\\\?\\C:\\a\\..\\b": "//?/C:/b",
    "C:\\a\\..\\..\\b": "C:/b",
    "C:\\": "C:/",
    "a\\..\\..\\b": "../b",
  };
  for (const [path, normal] of Object.entries(paths)) assert.equal(normalizeOn(true, path), normal);
  assert.equal(resolve("\\\\nas\\coco\\p", "..\\a.asm", true), "//nas/coco/a.asm");
  assert.equal(resolve("/", "a/b", true), "/a/b");
});

Deno.test("elsewhere, only backslashes start a share", () => {
  assert.equal(normalizeOn(false, "//usr/lib/.."), "/usr");
  assert.equal(normalizeOn(false, "\\\\nas\\coco\\p"), "//nas/coco/p");
});

/** Like a disk that is not Windows', it takes a backslash for an ordinary character. */
function literalSession(files: Record<string, Uint8Array | string>) {
  const session = new Session(files, { windows: false });
  const read = session.files.read.bind(session.files);
  session.files.read = (path) => path.includes("\\") ? undefined : read(path);
  return session;
}

Deno.test("inputs and include folders may be named with backslashes on any system", () => {
  const session = literalSession({
    "src/game/a.asm": " use near.inc\n use FAR.INC\n",
    "src/game/near.inc": " nop\n",
    "lib/inc/far.inc": " rts\n",
    "obj/a.o": object(section("code", "39")),
  });
  assert.equal(session.run("lwasm -r -I lib\\inc src\\game\\a.asm").stderr, "");
  assert.equal(session.hex("a.out"), "1239");
  assert.equal(session.run("lwar -c lib.a obj\\a.o").stderr, "");
  assert.match(session.run("lwobjdump obj\\a.o").stdout, /^SECTION code/);
  assert.match(
    session.run("lwasm -o src/game/a.asm -Ilib/inc src\\game\\a.asm").stderr,
    /also an input/,
  );
});

Deno.test("NUL and CON are devices on Windows, and plain names elsewhere", () => {
  const files = { "a.asm": " fcc /hi/\n" };
  const windows = new Session(files, { windows: true });
  for (const name of ["NUL", "nul:", "\\\\.\\NUL"]) {
    assert.equal(windows.run(`lwasm -o ${name} --map=${name} ${name} a.asm`).status, 0);
    assert.equal(windows.run(`lwar -c ${name} a.asm`).status, 0);
  }
  assert.equal(windows.run("lwasm -r -o CON a.asm").stdout, "hi");
  assert.deepEqual([...windows.files.contents.keys()], ["a.asm"]);
  const other = new Session(files, { windows: false });
  other.run("lwasm -r -o NUL a.asm");
  assert.equal(other.text("NUL"), "hi");
});

Deno.test("--nopaths drops folders that backslashes mark only on Windows", () => {
  const listed = (windows: boolean) => {
    const session = new Session({ "obj/a.o": "1" }, { windows });
    session.run("lwar -cn lib.a obj\\a.o");
    return session.run("lwar -l lib.a").stdout;
  };
  assert.deepEqual([listed(true), listed(false)], ["a.o: 0001 bytes\n", "obj\\a.o: 0001 bytes\n"]);
});

Deno.test("only a console on Windows gets other text as UTF-8", () => {
  const mixed = Buffer.concat([Buffer.from("café\n", "latin1"), Buffer.from("né\n")]);
  const written = (windows: boolean, isTerminal: boolean) => {
    const chunks: Uint8Array[] = [];
    const writeSync = (bytes: Uint8Array) => (chunks.push(bytes), bytes.length);
    writeStream({ writeSync, isTerminal: () => isTerminal }, mixed, windows);
    return Buffer.concat(chunks);
  };
  assert.deepEqual(written(true, true), Buffer.from("café\nné\n"));
  assert.deepEqual([written(true, false), written(false, true)], [mixed, mixed]);
});

Deno.test("a folder is no file, although Windows only says that access is denied", () => {
  using folder = new Folder({ "secret.inc": "" });
  const readFile = () => assert.fail("Access is denied.");
  const files = new DiskWorkspace({ ...DENO_SYSTEM, windows: true, readFile });
  assert.equal(files.read(folder.path), undefined);
  assert.throws(() => files.read(folder.at("secret.inc")), /Access is denied/);
});
