import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { assemble, type ImageFile, makeImage, memoryFiles } from "../../mod.ts";
import { bytesOf, decb, hexOf, imageOf, refusal, tapeFiles, textOf } from "./support.ts";

const DIRECTORY = 17 * 4608 + 512;
/** `10 END` as a CoCo and as a Dragon keep it in memory. */
const COCO_TOKENS = "2607000a8a000000";
const DRAGON_TOKENS = "2407000a8a000000";

/** A small file as Disk BASIC gets it: the name, the type and ASCII flag, and the bytes. */
function onDisk(file: ImageFile) {
  const disk = Buffer.from(imageOf("dsk", file));
  const entry = disk.subarray(DIRECTORY);
  const bytes = disk.subarray(0, entry.readUInt16BE(14));
  return { name: textOf(entry.subarray(0, 11)), type: hexOf(entry.subarray(11, 13)), bytes };
}

/** A small file as DragonDOS gets it, in hex. */
function onDragon(file: ImageFile) {
  const sectors = imageOf("vdk", file).subarray(12);
  return hexOf(sectors.subarray(0, sectors[20 * 4608 + 512 + 24]));
}

function onTape(file: ImageFile) {
  const [{ header, bytes }] = tapeFiles(imageOf("cas", file));
  return `${header} ${hexOf(bytes)}`;
}

Deno.test("DECB, Dragon and raw binaries of one program are stored alike on each medium", () => {
  const source = " org $3F00\n nop\nstart rts\n end start";
  const [coco, dragon, raw] = (["decb", "dragon", "raw"] as const)
    .map((format) => ({ path: "a", bytes: assemble({ source, format }).bytes }));
  for (const file of [coco, dragon, { ...raw, load: 0x3f00, exec: 0x3f01 }]) {
    const { name, type, bytes } = onDisk(file);
    assert.deepEqual([name, type, hexOf(bytes)], [
      "A       BIN",
      "0200",
      "0000023f001239ff00003f01",
    ]);
    assert.equal(onDragon(file), "55023f0000023f01aa1239");
    assert.equal(onTape(file), "0200003f013f00 1239");
  }
});

Deno.test("exec= replaces a binary's entry, and a raw binary starts where it loads", () => {
  const file = { path: "a.bin", bytes: decb([0x4000, "39"]), exec: 0x1234 };
  assert.equal(hexOf(onDisk(file).bytes), "000001400039ff00001234");
  assert.equal(onTape({ path: "a", bytes: "9", load: 0x600 }), "02000006000600 39");
});

Deno.test("a binary that was padded to a sector is still code", () => {
  const bytes = bytesOf("000001400039ff00004000 ffffff");
  assert.equal(onTape({ path: "a.bin", bytes }), "02000040004000 39");
  assert.equal(hexOf(onDisk({ path: "a.bin", bytes }).bytes), hexOf(bytes));
  assert.equal(onDisk({ path: "a.dat", bytes }).type, "0100");
});

Deno.test("small gaps are filled where one block is loaded, and later segments win", () => {
  const file = { path: "a.bin", bytes: decb([0x4004, "0102"], [0x4000, "03"], [0x4005, "04"]) };
  assert.equal(onTape(file), "02000040044000 030000000104");
  assert.equal(onDragon(file), "5502400000064004aa030000000104");
});

Deno.test("a large gap, or one in BASIC's variables, is refused with its place", () => {
  const far = { path: "a.bin", bytes: decb([0x4000, "01"], [0x4102, "02"]) };
  const hooks = { path: "a.bin", bytes: decb([0x176, "01"], [0x182, "02"]) };
  for (const format of ["cas", "wav", "vdk"] as const) {
    assert.match(
      refusal(format, far),
      /\$4000-\$4102 has a gap of 257 bytes at \$4001-\$4101.*gaps=fill/,
    );
    assert.match(refusal(format, hooks), /gap of 11 bytes at \$0177-\$0181/);
  }
  imageOf("cas", { path: "a.bin", bytes: decb([0x4000, "01"], [0x4101, "02"]) });
  assert.equal(hexOf(onDisk(far).bytes), hexOf(far.bytes));
  assert.equal(onTape({ ...far, gaps: "fill" }), `02000040004000 01${"00".repeat(257)}02`);
  assert.equal(onTape({ ...far, gaps: "keep" }), `0200ff40004000 ${hexOf(far.bytes)}`);
  assert.match(refusal("vdk", { ...far, gaps: "keep" }), /DragonDOS loads one block/);
});

Deno.test("code that cannot be loaded is refused", () => {
  const cases: [Partial<ImageFile>, RegExp][] = [
    [{ bytes: decb() }, /the program has no bytes/],
    [{ bytes: "", load: 0 }, /the program has no bytes/],
    [{ bytes: "abc", load: 0xfffe }, /3 bytes at \$FFFE-\$10000 go past \$FFFF/],
    [{ bytes: decb([0x4000, "39"]), load: 0 }, /has a load address of its own/],
    [{ bytes: "9", type: "code" }, /no block starts at offset 0.*load=ADDRESS/],
    [{ bytes: bytesOf("000001400039"), type: "code" }, /ends at offset 6, before its last block/],
    [{ bytes: bytesOf("550240000003 4000aa39") }, /has 1 of the 3 bytes/],
    [{ bytes: "9", type: "data", load: 0 }, /are for code, not for type=data/],
  ];
  for (const [file, message] of cases) {
    assert.match(refusal("cas", { path: "a.bin", ...file }), message);
  }
  const all = { path: "a", bytes: new Uint8Array(65536), load: 0 };
  assert.match(refusal("vdk", all), /65536 bytes, and DragonDOS loads 65535/);
});

Deno.test("what will probably not load as the user expects gets a warning", () => {
  const cases: [ImageFile, string, RegExp][] = [
    [{ path: "a.bin", bytes: "9" }, "stored-as-data", /^'a.bin' is stored as data/],
    [{ path: "a.bin", bytes: bytesOf("0000094000 39") }, "stored-as-data", /has 1 of its 9 bytes/],
    [{ path: "a", bytes: "99", load: 0x7fff }, "loads-into-rom", /\$8000-\$8000/],
    [{ path: "a.bas", bytes: "10 CLS\n20 ?“A”" }, "foreign-character", /'“' in line 2/],
  ];
  for (const [file, code, message] of cases) {
    const { ok, diagnostics } = makeImage({ format: "cas", inputs: [file] });
    assert.deepEqual([ok, ...diagnostics.map((each) => each.code)], [true, code]);
    assert.match(diagnostics[0].message, message);
  }
});

Deno.test("BASIC text is stored alike however it was saved", () => {
  const lines = ['10 PRINT "Hi"', "20 GOTO 10"];
  const forms = [
    lines.join("\n"),
    lines.join("\r") + "\r",
    lines.join("\r\n") + "\r\n\x1a",
    "\ufeff" + lines.join("\r\n"),
    Buffer.from("\ufeff" + lines.join("\r\n"), "utf16le"),
    '10\tprint "Hi"\n20 goto 10\n',
  ];
  for (const path of ["a.bas", "a.txt", "a"]) {
    for (const form of forms) {
      const { type, bytes } = onDisk({ path, bytes: form });
      assert.deepEqual([type, textOf(bytes)], ["00ff", '10 PRINT "Hi"\r20 GOTO 10\r']);
    }
  }
  assert.equal(onTape({ path: "a.bas", bytes: "1 A\n" }), "00ffff00000000 3120410d");
});

Deno.test("strings, remarks and DATA keep their letter case", () => {
  const { bytes } = onDisk({
    path: "a.bas",
    bytes: `1 data a,"b:c":x=1:rem it\n2 a$="q"'it\n3 ?"x`,
  });
  assert.equal(textOf(bytes), `1 DATA a,"b:c":X=1:REM it\r2 A$="q"'it\r3 ?"x\r`);
});

Deno.test("BASIC at which loading would stop is refused with its line", () => {
  const refused = (bytes: string | Uint8Array) => refusal("dsk", { path: "a.bas", bytes });
  assert.match(refused("10 CLS\n\nPRINT"), /^bad-basic: .*line 3 has no line number/);
  assert.match(refused("64000 CLS"), /line 1 has the number 64000/);
  assert.match(refused("1 '".padEnd(250, "X")), /line 1 has 250 characters, and BASIC reads 249/);
  assert.match(refused(bytesOf("ff0008 2607000a8a")), /neither BASIC text nor whole tokenised/);
  imageOf("dsk", { path: "a.bas", bytes: "63999 '".padEnd(249, "X") });
});

Deno.test("lwasm's BASIC loader is taken as BASIC", () => {
  const { bytes } = assemble({ source: " org 20000\n fill 255,2000", format: "basic" });
  assert.equal(onDisk({ path: "loader", bytes }).name, "LOADER  BAS");
});

Deno.test("BASIC text is tokenised for DragonDOS", () => {
  const tokens = (line: string) => onDragon({ path: "a.bas", bytes: `1 ${line}` }).slice(26, -6);
  assert.equal(tokens("GOTO 10"), "81bc203130");
  assert.equal(tokens('?"TO";LEN(A$)'), "8722544f223bff8d28412429");
  assert.equal(tokens("IFATHEN1 ELSE2'OR"), "85415448454e31203a84323a834f52");
  assert.equal(tokens('DATA ON,":":REM ON:ON'), "86204f4e2c223a223a82204f4e3a4f4e");
  assert.equal(tokens("SWAP USING FRE$ USR=<"), "e720cd20ffa820ffa1cbcc");
  assert.equal(
    onDragon({ path: "a.bas", bytes: "30 A\n20 B\n\n10 END\n30\n20 C" }),
    "55012401000e8b8daa" + "2407000a8a00" + "240d00144300" + "0000",
  );
});

Deno.test("tokenised BASIC gets each medium's header, but not the other machine's disk", () => {
  const coco = { path: "a", bytes: bytesOf(`ff0008${COCO_TOKENS}`) };
  const dragon = { path: "a", bytes: bytesOf(`5501240100088b8daa${DRAGON_TOKENS}`) };
  for (const file of [coco, { path: "a.bas", bytes: bytesOf(COCO_TOKENS) }]) {
    const { name, type, bytes } = onDisk(file);
    assert.deepEqual([name, type, hexOf(bytes)], ["A       BAS", "0000", hexOf(coco.bytes)]);
    assert.equal(onTape(file), `00000000000000 ${COCO_TOKENS}`);
  }
  assert.equal(onDragon(dragon), hexOf(dragon.bytes));
  assert.equal(onTape(dragon), `00000000000000 ${DRAGON_TOKENS}`);
  assert.match(refusal("vdk", coco), /tokenised for the CoCo/);
  assert.match(refusal("dsk", dragon), /tokenised for the Dragon/);
});

Deno.test("only text gets the machine's line ends, and data stays as it is", () => {
  const stored = (file: Partial<ImageFile>) => {
    const { type, bytes } = onDisk({ path: "a.dat", bytes: "10 20\r\n30 40\n", ...file });
    return `${type} ${textOf(bytes)}`;
  };
  assert.equal(stored({}), "0100 10 20\r\n30 40\n");
  assert.equal(stored({ path: "a.txt" }), "01ff 10 20\r30 40\r");
  assert.equal(stored({ type: "text" }), "01ff 10 20\r30 40\r");
  assert.equal(stored({ type: "basic" }), "00ff 10 20\r30 40\r");
  assert.equal(stored({ path: "a.bas", type: "data" }), "0100 10 20\r\n30 40\n");
  assert.equal(stored({ bytes: bytesOf("ff00000000") }), "0100 \xff\0\0\0\0");
  assert.equal(onTape({ path: "a", bytes: bytesOf("000aff") }), "01ffff00000000 000aff");
});

Deno.test("a name is the path's last part in capitals, with the usual extension if it has none", () => {
  const named = (path: string, name?: string) => onDisk({ path, name, bytes: "x" }).name;
  assert.equal(named("C:\\my.games\\Level_1.map"), "LEVEL_1 MAP");
  assert.equal(named("../a.b/abcdefgh"), "ABCDEFGHDAT");
  assert.equal(named("a very long name.data", "b.c"), "B       C  ");
  assert.equal(named("a.map", "b."), "B          ");
  const [{ name }] = tapeFiles(imageOf("cas", { path: "game.decb", bytes: "x" }));
  assert.equal(name, "GAME    ");
});

Deno.test("a name that does not fit is refused, with one that would", () => {
  for (
    const [format, path, message] of [
      [
        "dsk",
        "spaceship.dat",
        /'SPACESHIP.DAT' has 9 characters before the dot.*name=SPACESHI.DAT/,
      ],
      ["cas", "spaceship.dat", /'SPACESHIP' has 9 characters, and 8 fit.*name=SPACESHI\)/],
      ["dsk", "a.data", /an extension of 4 characters, and 3 fit.*name=A.DAT/],
      ["dsk", "a.v2.dat", /has '\.'.*name=AV2.DAT/],
      ["dsk", "straße", /has 'ß'/],
      ["vdk", "a_b.dat", /has '_', which a name on a DragonDOS disk cannot have/],
      ["cas", ".dat", /is empty/],
    ] as const
  ) assert.match(refusal(format, { path, bytes: "x" }), message);
});

Deno.test("two files of one name are refused, and a tape has no extensions", () => {
  const files = (...paths: string[]) => paths.map((path) => ({ path, bytes: "x" }));
  assert.match(refusal("dsk", ...files("a/x.dat", "b/X")), /'b\/X': 'a\/x.dat' has the name X.DAT/);
  assert.match(refusal("cas", ...files("x.a", "x.b")), /^duplicate-name: .* the name X on a tape/);
  imageOf("vdk", ...files("x.a", "x.b"));
});

Deno.test("makeImage reads paths, lists them, and reports the mistakes of all inputs", () => {
  const files = memoryFiles({ "art/a.dat": "x", "much too long": "y" });
  const made = makeImage({ format: "dsk", inputs: ["art/A.DAT"], files });
  assert.deepEqual(made.dependencies, ["art/a.dat"]);
  assert.deepEqual(made.bytes, imageOf("dsk", { path: "a.dat", bytes: "x" }));
  const { diagnostics } = makeImage({ format: "dsk", inputs: ["none", "much too long"], files });
  assert.deepEqual(diagnostics.map(({ code }) => code), ["cannot-read", "bad-name"]);
});

Deno.test("makeImage answers wrong arguments with a diagnostic", () => {
  for (
    const [options, message] of [
      [undefined, /^options must be an object/],
      [{ format: "os9", inputs: [] }, /^options.format must be one of "dsk"/],
      [{ format: "dsk" }, /^options.inputs must be/],
      [{ format: "dsk", inputs: [new Uint8Array(1)] }, /^options.inputs\[0\] must be/],
      [{ format: "dsk", inputs: [{ path: "a", load: 65536 }] }, /^options.inputs\[0\].load must/],
    ] as const
  ) {
    const { ok, diagnostics } = makeImage(options as never);
    assert.equal(ok, false);
    assert.match(diagnostics[0].message, message);
  }
});
