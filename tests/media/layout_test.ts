import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decb, demodulate, hexOf, imageOf, pattern, refusal, tapeFiles } from "./support.ts";

const TRACK = 4608;
const data = (path: string, size: number) => ({
  path,
  bytes: pattern(size),
  type: "data" as const,
});
const many = (count: number, size: number) =>
  Array.from({ length: count }, (_, index) => data(`f${index}`, size));

Deno.test("a Disk BASIC disk has its table and directory as the ROM writes them", () => {
  const disk = imageOf("dsk", data("a", 2304), data("b", 2305), data("c", 0));
  const track = disk.subarray(17 * TRACK);
  assert.equal(disk.length, 161280);
  assert.equal(hexOf(track.subarray(256, 512)), "c902c1c0" + "ff".repeat(64) + "00".repeat(188));
  const entry = (letter: string, fields: string) =>
    `${letter}${"20".repeat(7)}444154${fields}${"00".repeat(16)}`;
  assert.equal(
    hexOf(track.subarray(512, 512 + 97)),
    entry("41", "0100000100") + entry("42", "0100010001") + entry("43", "0100030000") + "ff",
  );
});

Deno.test("a DragonDOS disk has its header, bitmap, directory and the copy of both", () => {
  const file = imageOf("vdk", data("a", 512), data("b", 1));
  assert.equal(file.length, 12 + 40 * TRACK);
  assert.equal(hexOf(file.subarray(0, 12)), "646b0c001010000028010000");
  const track = (number: number) => file.subarray(12 + number * TRACK, 12 + (number + 1) * TRACK);
  const bitmap = ["f8", "ff".repeat(35), "0000fc", "ff".repeat(6), "0000fc", "ff".repeat(42)];
  assert.equal(hexOf(track(20).subarray(0, 256)), bitmap.join("").padEnd(504, "0") + "2812d7ed");
  assert.equal(
    hexOf(track(20).subarray(512, 512 + 51)),
    `0041${"00".repeat(7)}444154000002${"00".repeat(9)}00` +
      `0042${"00".repeat(7)}444154000201${"00".repeat(9)}0189`,
  );
  assert.deepEqual(track(16), track(20));
});

Deno.test("a disk can be filled to its last byte, and one more is refused with the figures", () => {
  imageOf("dsk", data("a", 156672));
  imageOf("dsk", ...many(68, 0));
  imageOf("vdk", data("a", 175104));
  imageOf("vdk", ...many(160, 1));
  assert.equal(
    refusal("dsk", data("a", 1), data("b", 156672)),
    "image-full: Too much for a Disk BASIC disk: the files take 69 granules, and " +
      "there is room for 68 granules (156672 bytes) (save 1 granule; the largest: " +
      "B.DAT (68 granules), A.DAT (1 granule))",
  );
  assert.match(refusal("dsk", ...many(69, 0)), /take 69 granules/);
  assert.match(refusal("vdk", data("a", 175105)), /take 685 sectors, .* room for 684 sectors/);
  assert.match(refusal("vdk", ...many(161, 1)), /161 directory entries, and there are 160/);
  assert.match(refusal("wav", data("a", 300000)), /take \d+ min \d+ s, .* room for 45 min 0 s/);
});

Deno.test("code on a tape has two leaders, and a file that BASIC reads has one for each block", () => {
  const leader = "55".repeat(256);
  assert.equal(
    hexOf(imageOf("cas", { path: "a", bytes: decb([0x4000, "39"]) })),
    `${leader}553c000f41${"20".repeat(7)}02000040004000b255${leader}553c0101393b55553cff00ff55`,
  );
  const leaders = (tape: Uint8Array) => hexOf(tape).split(leader).length - 1;
  assert.equal(leaders(imageOf("cas", { path: "a", bytes: pattern(600), load: 0 })), 2);
  assert.equal(leaders(imageOf("cas", data("a", 600))), 5);
  assert.deepEqual(tapeFiles(imageOf("cas", data("a", 600)))[0].bytes, pattern(600));
});

Deno.test("a WAV file plays the bytes of the .cas file, with a pause before each leader", () => {
  const files = [data("a", 300), { path: "b", bytes: pattern(300), load: 0x4000 }];
  const wave = Buffer.from(imageOf("wav", ...files));
  assert.equal(wave.toString("latin1", 0, 4) + wave.toString("latin1", 8, 16), "RIFFWAVEfmt ");
  assert.equal(hexOf(wave.subarray(16, 40)), "100000000100010080bb000080bb00000100080064617461");
  assert.deepEqual([wave.readUInt32LE(4), wave.readUInt32LE(40)], [
    wave.length - 8,
    wave.length - 44,
  ]);
  assert.deepEqual(demodulate(wave), imageOf("cas", ...files));
  const pauses = wave.toString("latin1", 44).match(/\x80+/g)!.map((pause) => pause.length / 48000);
  assert.deepEqual(pauses, Array(7).fill(0.5));
});
