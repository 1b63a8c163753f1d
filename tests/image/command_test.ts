import assert from "node:assert/strict";
import { image } from "../../cli/image/command.ts";
import { MemoryWorkspace } from "../../lib/files/memory.ts";
import { decb, imageOf, pattern, textOf } from "../media/support.ts";

const GAME = decb([0x4000, "39"]);

function project(contents: Record<string, string | Uint8Array> = {}) {
  const files = new MemoryWorkspace({ "game.bin": GAME, ...contents });
  const run = (...args: string[]) => {
    const result = { status: 0, stdout: "", stderr: "" };
    result.status = image(args, {
      files,
      color: false,
      terminal: false,
      readStdin: () => new Uint8Array(),
      stdout: (bytes) => result.stdout += textOf(bytes),
      stderr: (text) => result.stderr += text,
      env: () => undefined,
      cwd: () => "/project",
    });
    return result;
  };
  return { files, run };
}

Deno.test("the extension, in any case, or --format chooses the kind of image", () => {
  const { files, run } = project();
  for (const format of ["dsk", "vdk", "cas", "wav"] as const) {
    const path = `A.${format.toUpperCase()}`;
    assert.deepEqual(run("-o", path, "game.bin"), { status: 0, stdout: "", stderr: "" });
    run("-o", "other", `--format=${format}`, "game.bin");
    const expected = imageOf(format, { path: "game.bin", bytes: GAME });
    assert.deepEqual([files.read(path), files.read("other")], [expected, expected]);
  }
});

Deno.test("overrides follow the path, which may have commas of its own", () => {
  const { run } = project({ "a,b=c/x,y.raw": "99" });
  const operands = ["0x400", "$400", "&h400", "1024"]
    .map((address, index) => `a,b=c/x,y.raw,name=t${index},LOAD=${address},exec=1025`);
  assert.equal(run("-o", "a.dsk", ...operands, "game.bin,type=DATA").stderr, "");
  const { status, stdout } = run("--list", "a.dsk");
  assert.equal(status, 0);
  assert.equal(stdout.match(/T\d.BIN +code .* \$0400-\$0401, exec \$0401/g)?.length, 4);
  assert.match(stdout, /GAME.BIN +data/);
});

Deno.test("a mistake gets a message and status 1, and the old image stays whole", () => {
  const { files, run } = project({ "a.dsk": "old", "big.dat": pattern(160000), "art/a": "" });
  const cases: [string, RegExp][] = [
    ["game.bin", /Give either -o IMAGE/],
    ["--list -o a.dsk game.bin", /Give either -o IMAGE/],
    ["--list", /No image to list/],
    ["-o a.dsk", /No input files/],
    ["-o a.img game.bin", /Cannot tell the kind of image.*\n.*\.dsk, \.vdk/],
    ["-o a.os9 game.bin", /toolshed/],
    ["-o a.dsk none.bin", /Cannot open 'none.bin': No such file/],
    ["-o a.dsk game", /No such file.*\n.*did you mean game.bin/],
    ["-o a.dsk art", /Cannot open 'art': it is a folder/],
    ["--list aa.dsk", /No such file.*\n.*did you mean a.dsk/],
    ["-o a.dsk game.bin,nmae=A", /Unknown override 'nmae='.*\n.*did you mean name=/],
    ["-o a.dsk game.bin,type=rom", /Invalid type: rom\n.*code, basic, text, data/],
    ["-o a.dsk game.bin,exec=3F00", /Invalid address: 3F00/],
    ["-o a.dsk game.bin,exec=65536", /Invalid address: 65536/],
    ["-o a.dsk game.bin,exec=", /Invalid address/],
    ["-o a.dsk game.bin,name=", /is empty/],
    ["-o a.dsk game.bin game.bin", /has the name GAME.BIN/],
    ["-o a.dsk big.dat", /take 70 granules/],
    ["-o a.dsk ./a.dsk", /it is also an input/],
    ["--list a.dsk", /^Cannot list 'a.dsk': the image is damaged: it has 3 bytes/],
  ];
  for (const [args, message] of cases) {
    const { status, stderr } = run(...args.split(" "));
    assert.match(stderr, message);
    assert.deepEqual([status, textOf(files.read("a.dsk")!)], [1, "old"], args);
  }
});

Deno.test("--list goes on after an image that it cannot read", () => {
  const { run } = project({ "a.cas": imageOf("cas", { path: "game.bin", bytes: GAME }) });
  const { status, stdout, stderr } = run("--list", "none.dsk", "a.cas");
  assert.equal(status, 1);
  assert.match(stdout, /^a.cas: tape\n {2}GAME /);
  assert.match(stderr, /Cannot open 'none.dsk'/);
});

Deno.test("a disk that starts with a source is replaced, and a source is not", () => {
  const { run } = project({ "a.asm": " nop\n".repeat(2000) });
  assert.equal(run("-o", "a.dsk", "a.asm").stderr, "");
  assert.equal(run("-o", "a.dsk", "game.bin").stderr, "");
  assert.match(run("-fdsk", "-o", "a.asm", "game.bin").stderr, /holds source code/);
});
