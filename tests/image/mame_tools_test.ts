// Reads our images with MAME's imgtool and castool, and theirs with --list.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { listImage } from "../../lib/media/list.ts";
import { ROOT } from "../../scripts/deno.ts";
import { demodulate, hexOf, imageOf, pattern, tapeFiles } from "../media/support.ts";
import { DENO, Folder, fromSource, run, succeeded } from "../support/processes.ts";

const isMissing = ["imgtool", "castool"].some((tool) => spawnSync(tool).error);
const NEEDS_TOOLS = { ignore: isMissing && !Deno.env.get("CI") };
const DRIVERS = { dsk: "coco_jvc_rsdos", vdk: "coco_vdk_dgndos" };

const around = (...edges: number[]) => edges.flatMap((edge) => [edge - 1, edge, edge + 1]);
const read = (folder: Folder, name: string) => new Uint8Array(readFileSync(folder.at(name)));

function imgtool(folder: Folder, verb: string, image: string, ...args: string[]) {
  const driver = DRIVERS[image.slice(-3) as "dsk" | "vdk"];
  return succeeded(run("imgtool", [verb, driver, image, ...args], { cwd: folder.path })).text;
}

function fromDisk(folder: Folder, image: string, name: string) {
  imgtool(folder, "get", image, name, "out");
  return read(folder, "out");
}

/** castool finds the blocks of a .cas file and plays them, and we listen. */
function fromTape(folder: Folder, image: string) {
  succeeded(run("castool", ["convert", "coco", image, "out.wav"], { cwd: folder.path }));
  return tapeFiles(demodulate(read(folder, "out.wav")));
}

Deno.test(
  "imgtool reads files back at the edges of sectors, granules and extents",
  NEEDS_TOOLS,
  () => {
    const small = [0, 1, ...around(256, 512, 2048, 2304, 2560, 4608)];
    const large = {
      dsk: [...around(34 * 2304), 156672],
      vdk: [...around(255 * 256, 288 * 256, 597 * 256), 175104],
    };
    for (const format of ["dsk", "vdk"] as const) {
      for (const sizes of [small, ...large[format].map((size) => [size])]) {
        const files = sizes.map((size) => ({ path: `F${size}.DAT`, bytes: pattern(size) }));
        const name = `a.${format}`;
        const image = imageOf(format, ...files);
        using folder = new Folder({ [name]: image });
        for (const { path, bytes } of files) {
          assert.ok(hexOf(fromDisk(folder, name, path)) === hexOf(bytes), `${path} on ${name}`);
        }
        const [, free] = /(\d+) bytes free/.exec(imgtool(folder, "dir", name))!;
        assert.ok(listImage(image, format, name).endsWith(`(${free} bytes)\n`));
      }
    }
  },
);

Deno.test("imgtool adds to our disks without harm, and we list what it wrote", NEEDS_TOOLS, () => {
  for (const format of ["dsk", "vdk"] as const) {
    const name = `a.${format}`;
    const image = imageOf(format, { path: "old.dat", bytes: pattern(100000) });
    using folder = new Folder({ [name]: image, new: pattern(30001) });
    imgtool(folder, "put", name, "new", "NEW.DAT");
    assert.ok(hexOf(fromDisk(folder, name, "OLD.DAT")) === hexOf(pattern(100000)));
    assert.match(
      listImage(read(folder, name), format, name),
      /100000 bytes.*\n +NEW.DAT .* 30001 bytes/,
    );
  }
});

Deno.test("castool plays code and data back at the edges of blocks", NEEDS_TOOLS, () => {
  const files = [1, ...around(255, 510)].flatMap((size) => [
    { path: `C${size}`, bytes: pattern(size), load: 0x4000 },
    { path: `D${size}`, bytes: pattern(size) },
  ]);
  using folder = new Folder({ "a.cas": imageOf("cas", ...files) });
  assert.deepEqual(
    fromTape(folder, "a.cas").map(({ name, bytes }) => [name.trim(), hexOf(bytes)]),
    files.map(({ path, bytes }) => [path, hexOf(bytes)]),
  );
});

Deno.test("the disk example's one command makes images that read back", NEEDS_TOOLS, () => {
  using folder = new Folder();
  cpSync(join(ROOT, "examples", "disk"), folder.path, { recursive: true });
  const args = /^lwts (.*)/m.exec(folder.text("README.md"))![1].split(" ");
  const built = run(DENO, [...fromSource("lwts", ["-RW"]), ...args], { cwd: folder.path });
  assert.equal(succeeded(built).stderr, "");

  const code = "8e0400868fc640a7805a26fb8b1024f539";
  assert.equal(hexOf(fromDisk(folder, "bars.dsk", "BARS.BIN")), `0000113f00${code}ff00003f00`);
  assert.equal(hexOf(fromDisk(folder, "bars.vdk", "BARS.BIN")), `55023f0000113f00aa${code}`);
  fromDisk(folder, "bars.dsk", "START.BAS");
  assert.equal(folder.text("out"), folder.text("coco.bas").replace(/\r?\n/g, "\r"));
  fromDisk(folder, "bars.vdk", "START.BAS");
  assert.match(folder.text("out"), /\xdc"BARS.BIN":\xa4/);
  for (
    const tape of [fromTape(folder, "bars.cas"), tapeFiles(demodulate(read(folder, "bars.wav")))]
  ) {
    const files = tape.map(({ name, header, bytes }) => [name, header, hexOf(bytes)]);
    assert.deepEqual(files, [["BARS    ", "0200003f003f00", code]]);
  }
});
