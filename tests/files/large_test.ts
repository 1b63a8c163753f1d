// Inputs that are huge, endless or not what they should be.
import assert from "node:assert/strict";
import { LARGEST_FILE, readToEnd } from "../../lib/files/reading.ts";
import { assemble, diskFiles, type FileReader } from "../../mod.ts";
import { shellWord } from "../../cli/batch/shell_word.ts";
import { Session } from "../shell/session.ts";
import { hexOf, object, section } from "../support/objects.ts";
import { DENO, Folder, fromSource, ON_WINDOWS, run } from "../support/processes.ts";

const GIB = 2 ** 30;

/** A file of zeros that takes no room, with `ab cd` after the first GiB. */
function sparse(folder: Folder, name: string, size: number) {
  using file = Deno.createSync(folder.at(name));
  file.truncateSync(size);
  file.seekSync(GIB, Deno.SeekMode.Start);
  file.writeSync(new Uint8Array([0xab, 0xcd]));
}

Deno.test("INCLUDEBIN takes a part of a 4 GiB file", { ignore: ON_WINDOWS }, () => {
  using folder = new Folder();
  sparse(folder, "huge", 4 * GIB);
  const built = (source: string) =>
    assemble({ source, sourcePath: folder.at("a.asm"), files: diskFiles(), format: "raw" });
  const { bytes, dependencies } = built(" includebin huge,at,3\n includebin huge,-1\nat equ 1<<30");
  assert.deepEqual([hexOf(bytes), dependencies.length], ["abcd0000", 1]);
  assert.match(built(" includebin huge").diagnostics[0].message, /over the limit of 128 MiB$/);
  assert.match(built(" includebin huge,1").diagnostics[0].message, /more than 16777216 bytes/);
});

Deno.test("a reader with readPart is asked for little, and one without still works", () => {
  const whole = Uint8Array.from({ length: 1 << 20 }, (_, index) => index >> 12);
  let asked = 0;
  const readPart: FileReader["readPart"] = (_, start, length) => {
    asked += length;
    return { bytes: whole.subarray(start, start + length), size: whole.length };
  };
  const source = " includebin big,$7FFF,2";
  for (
    const files of [{ read: () => whole }, { read: () => assert.fail("read whole"), readPart }]
  ) {
    assert.equal(hexOf(assemble({ source, files, format: "raw" }).bytes), "0708");
  }
  assert.ok(asked < 5000);
  const shrinking = {
    read: () => undefined,
    readPart: () => ({ bytes: new Uint8Array(), size: GIB }),
  };
  assert.match(assemble({ source, files: shrinking }).diagnostics[0].message, /changed while/);
});

Deno.test("a stream is read whole up to the limit, in pieces of any size", () => {
  const stream = (length: number) => (buffer: Uint8Array) => {
    const count = Math.min(length, buffer.length, 700_001);
    length -= count;
    buffer.fill(7, 0, count);
    return count;
  };
  assert.deepEqual(readToEnd(stream(3e6), "-", 10), new Uint8Array(3e6).fill(7));
  assert.equal(readToEnd(stream(LARGEST_FILE), "-").length, LARGEST_FILE);
  assert.throws(() => readToEnd(stream(LARGEST_FILE + 1), "-"), /over the limit/);
});

Deno.test(
  "each kind of input is refused at the limit in a few lines",
  { ignore: ON_WINDOWS },
  () => {
    using folder = new Folder({
      "a.o": object(section("code", "39")),
      "a.asm": " use /dev/zero\n",
    });
    sparse(folder, "huge", 4 * GIB);
    const lines = [
      "lwasm huge",
      "lwasm a.asm",
      "lwasm - </dev/zero",
      "lwlink /dev/zero",
      "lwlink -s huge a.o",
      "lwlink -L. -l:huge a.o",
      "lwar -c lib.a huge",
      "lwar -a huge a.o",
      "lwobjdump huge",
      "lwts batch huge",
    ];
    for (const line of lines) {
      const [tool, ...rest] = line.split(" ");
      const command = [DENO, ...fromSource(tool, ["-A"])].map(shellWord).concat(rest).join(" ");
      const { status, stderr } = run("sh", ["-c", command], { cwd: folder.path });
      assert.match(stderr, /^Cannot .*over the limit of 128 MiB\n|ERROR .*128 MiB\n/, line);
      assert.ok(status === 1 && stderr.length < 200, line);
    }
    assert.deepEqual(folder.names(), ["a.asm", "a.o", "huge"]);
  },
);

Deno.test("a binary given as the source gets one line", () => {
  let seed = 1;
  const noise = Uint8Array.from({ length: 50_000 }, () => (seed = seed * 48271 % 0x7fffffff) >> 8);
  const decb = new Uint8Array([0, 0, 1, 14, 0, 57, 255, 0, 0, 14, 0]);
  for (const bytes of [noise, decb, object(section("code", "39")), new Uint8Array(9999)]) {
    const session = new Session({ "game.bin": bytes, "a.asm": " use game.bin\n" });
    assert.equal(
      session.run("lwasm game.bin").stderr,
      "Cannot open file 'game.bin': it is binary data, not text\n",
    );
    assert.match(session.run("lwasm a.asm").stderr, /^a\.asm\(1\) .*binary data.*INCLUDEBIN\n\n$/s);
  }
});

Deno.test("a source with control characters in its strings or after its end is still one", () => {
  const sources = {
    " nop\n end\n": "\0\x01\xe5".repeat(80),
    "* title\n nop\n*": "\0".repeat(240),
    "": "*\x01\n nop\n",
    " nop ": "\x01".repeat(30),
  };
  for (const parts of Object.entries(sources)) {
    assert.equal(hexOf(assemble({ source: parts.join(""), format: "raw" }).bytes), "12");
  }
});
