import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { listImage } from "../../lib/media/list.ts";
import { Refusal } from "../../lib/media/model.ts";
import type { ImageFormat } from "../../mod.ts";
import { bytesOf, decb, imageOf, pattern } from "./support.ts";

const FILES = [
  { path: "game.bin", bytes: decb([0x4000, "1239"], [0x4004, "00"]) },
  { path: "run.bas", bytes: "10 END" },
  { path: "map.dat", bytes: pattern(2400) },
];
const [DSK, VDK, CAS] = (["dsk", "vdk", "cas"] as const).map((format) => imageOf(format, ...FILES));
const TABLE = 17 * 4608 + 256;
const ENTRIES = TABLE + 256;
const BITMAP = 12 + 20 * 4608;
const DRAGON_ENTRIES = BITMAP + 512;

const list = (image: Uint8Array, format: ImageFormat) => listImage(image, format, "x");

function patched(image: Uint8Array, ...patches: [at: number, hex: string][]) {
  const copy = image.slice();
  for (const [at, hex] of patches) copy.set(bytesOf(hex), at);
  return copy;
}

Deno.test("a listing shows each file's type, size and addresses, and the free space", () => {
  assert.equal(
    list(DSK, "dsk") + list(VDK, "vdk") + list(CAS, "cas"),
    `x: Disk BASIC, 35 tracks
  GAME.BIN      code            18 bytes    1 granule   $4000-$4001, $4004-$4004, exec $4000
  RUN.BAS       basic text       7 bytes    1 granule
  MAP.DAT       data          2400 bytes    2 granules
3 files, 64 of 68 granules free (147456 bytes)
x: DragonDOS, 40 tracks
  GAME.BIN      code            14 bytes    1 sector    $4000-$4004, exec $4000
  RUN.BAS       basic           17 bytes    1 sector
  MAP.DAT       data          2400 bytes   10 sectors
3 files, 672 of 684 sectors free (172032 bytes)
x: tape
  GAME          code             5 bytes    1 block     $4000-$4004, exec $4000
  RUN           basic text       7 bytes    1 block
  MAP           data          2400 bytes   10 blocks
3 files, 44 min 16 s free on a side of 45 min
`,
  );
});

Deno.test("a listing gives the exact size at the edges of sectors and granules", () => {
  for (const format of ["dsk", "vdk", "cas"] as const) {
    for (const size of [0, 255, 256, 257, 2303, 2304, 2305, format === "vdk" ? 175104 : 156672]) {
      const image = imageOf(format, { path: "a", bytes: pattern(size), type: "data" });
      assert.match(list(image, format), new RegExp(` ${size} bytes `));
    }
  }
});

Deno.test("images of other programs are listed: headers, deleted files, bit streams", () => {
  assert.equal(list(Buffer.concat([bytesOf("1201"), DSK]), "dsk"), list(DSK, "dsk"));
  assert.equal(list(VDK.subarray(12), "dsk"), list(VDK, "vdk"));
  assert.doesNotMatch(list(patched(DSK, [ENTRIES, "00"]), "dsk"), /AME/);
  assert.doesNotMatch(list(patched(VDK, [DRAGON_ENTRIES, "81"]), "vdk"), /GAME/);
  assert.match(list(patched(DSK, [ENTRIES, "1b"]), "dsk"), /\?AME/);
  const shifted = Uint8Array.from([...CAS, 0], (byte, at) => byte << 3 | (CAS[at - 1] ?? 0) >> 5);
  const withCue = Buffer.concat([CAS, Buffer.from("[CUEU<\x01\x09CUE]")]);
  for (const tape of [shifted, withCue]) assert.equal(list(tape, "cas"), list(CAS, "cas"));
});

Deno.test("a damaged image gets an error that says what is wrong", () => {
  const lastData = Buffer.from(CAS).lastIndexOf(bytesOf("553c01"));
  const cases: [ImageFormat, Uint8Array, RegExp][] = [
    ["dsk", new Uint8Array(), /has 0 bytes of sectors, and 35 tracks take 161280/],
    ["dsk", DSK.subarray(0, 161279), /has 161279 bytes of sectors/],
    ["dsk", new Uint8Array(161280), /neither a file nor a free granule/],
    ["dsk", new Uint8Array(161283), /are not tracks of 18 sectors/],
    ["dsk", patched(DSK, [TABLE + 3, "02"]), /MAP.DAT has granule 2 twice/],
    ["dsk", patched(DSK, [TABLE + 1, "00"]), /RUN.BAS and GAME.BIN both have granule 0/],
    ["dsk", patched(DSK, [TABLE + 3, "ff"]), /MAP.DAT has granule 3, which is marked free/],
    ["dsk", patched(DSK, [ENTRIES + 13, "44"]), /GAME.BIN leads to granule 68 of 68/],
    ["dsk", patched(DSK, [TABLE, "ca"]), /a granule of 10 sectors/],
    ["dsk", patched(DSK, [ENTRIES + 14, "0101"]), /a sector of 257 bytes/],
    ["dsk", patched(new Uint8Array(2816), [0, "00027612"], [0x11, "0012"]), /an OS-9 disk/],
    ["vdk", DSK, /does not start with a VDK header/],
    ["vdk", VDK.subarray(0, 100012), /has 100000 bytes of sectors, and 40 tracks take 184320/],
    ["vdk", patched(VDK, [9, "00"]), /names 0 sides/],
    ["vdk", patched(VDK, [11, "01"]), /compressed/],
    ["vdk", patched(VDK, [BITMAP + 254, "00"]), /no DragonDOS directory/],
    ["vdk", patched(VDK, [BITMAP + 252, "5012afed"]), /its directory names 368640/],
    ["vdk", patched(VDK, [BITMAP, "01"]), /GAME.BIN has sector 0, which is marked free/],
    ["vdk", patched(VDK, [DRAGON_ENTRIES + 12, "02d0"]), /leads to sector 720 of 720/],
    ["vdk", patched(VDK, [DRAGON_ENTRIES + 14, "02"]), /RUN.BAS and GAME.BIN both have sector 1/],
    ["vdk", patched(VDK, [DRAGON_ENTRIES, "20"]), /entry 14, which is no continuation/],
    [
      "vdk",
      patched(VDK, [DRAGON_ENTRIES, "20"], [DRAGON_ENTRIES + 24, `01 21${"00".repeat(23)}01`]),
      /GAME.BIN has directory entry 1 twice/,
    ],
    ["cas", new Uint8Array(), /no file in its 0 bytes/],
    ["cas", CAS.subarray(0, 265), /ends inside the block at offset 256/],
    ["cas", CAS.subarray(0, -6), /MAP has no last block/],
    ["cas", CAS.subarray(280), /belongs to no file/],
    ["cas", patched(CAS, [260, "00"]), /block at offset 256 has a wrong checksum/],
    ["cas", patched(CAS, [lastData + 1, "00"]), /MAP has lost a block/],
    ["wav", CAS, /it is sound/],
  ];
  for (const [format, image, message] of cases) {
    assert.throws(() => list(image, format), message, `${message}`);
  }
});

Deno.test("any change to a directory gives a listing or a refusal, and nothing else", () => {
  let seed = 1;
  const random = (below: number) => (seed = seed * 48271 % 0x7fffffff) % below;
  const places = [["dsk", DSK, TABLE], ["vdk", VDK, 0], ["vdk", VDK, BITMAP + 240], [
    "cas",
    CAS,
    250,
  ]] as const;
  for (const [format, image, start] of places) {
    for (let round = 0; round < 200; round++) {
      const copy = image.slice();
      for (let count = 0; count < 8; count++) copy[start + random(360)] = random(256);
      try {
        assert.doesNotMatch(list(copy, format), /NaN|undefined| -\d/);
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
      }
    }
  }
});
