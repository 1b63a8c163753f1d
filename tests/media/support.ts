import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { writeDecb } from "../../lib/formats/decb.ts";
import { type ImageFile, type ImageFormat, makeImage } from "../../mod.ts";

export const bytesOf = (hex: string) => new Uint8Array(Buffer.from(hex.replaceAll(" ", ""), "hex"));
export const hexOf = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
export const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");

/** Bytes in which no two sectors or blocks are alike. */
export function pattern(size: number) {
  return Uint8Array.from({ length: size }, (_, at) => (at * 7 + (at >> 8) + size) % 251);
}

/** A DECB binary that starts at its first segment. */
export function decb(...segments: [address: number, hex: string][]) {
  const parts = segments.map(([address, hex]) => ({ address, bytes: bytesOf(hex) }));
  return writeDecb(parts, segments[0]?.[0] ?? 0);
}

/** An image that is made without any message. */
export function imageOf(format: ImageFormat, ...inputs: ImageFile[]) {
  const { bytes, diagnostics } = makeImage({ format, inputs });
  assert.deepEqual(diagnostics, []);
  return bytes;
}

/** The one error for these inputs, as `code: message (help)`. */
export function refusal(format: ImageFormat, ...inputs: ImageFile[]) {
  const { ok, bytes, diagnostics } = makeImage({ format, inputs });
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  assert.deepEqual([ok, bytes.length, errors.length], [false, 0, 1]);
  return `${errors[0].code}: ${errors[0].message} (${errors[0].help})`;
}

/** The files of a tape: the name, the rest of the name block in hex, and the bytes. */
export function tapeFiles(tape: Uint8Array) {
  const files: { name: string; header: string; bytes: Uint8Array }[] = [];
  for (let at = tape.indexOf(0x3c); at >= 0; at = tape.indexOf(0x3c, at)) {
    const [kind, length] = tape.subarray(at + 1);
    const data = tape.subarray(at + 3, at + 3 + length);
    assert.equal(tape[at - 1], 0x55);
    assert.equal(tape[at + 3 + length], data.reduce((a, b) => a + b, kind + length) & 0xff);
    at += length + 4;
    if (kind === 0) {
      const [name, header] = [textOf(data.subarray(0, 8)), hexOf(data.subarray(8))];
      files.push({ name, header, bytes: new Uint8Array() });
    } else files.at(-1)!.bytes = new Uint8Array(Buffer.concat([files.at(-1)!.bytes, data]));
  }
  return files;
}

/** The bytes in a WAV file, heard as the ROM hears them: by the time between rising edges. */
export function demodulate(wave: Uint8Array) {
  const file = Buffer.from(wave);
  const [rate, width] = [file.readUInt32LE(24), file.readUInt16LE(32)];
  const levelAt = (at: number) => width === 1 ? file[at] - 128 : file.readInt16LE(at);
  const bits: number[] = [];
  let [high, low] = [0, 0];
  for (let at = file.indexOf("data") + 8; at <= file.length; at += width) {
    const level = at < file.length ? levelAt(at) : 0;
    if (low > 0 && level >= 0) {
      bits.push(rate / (high + low) > 1600 ? 1 : 0);
      [high, low] = [0, 0];
    }
    if (level > 0) high++;
    if (level < 0) low++;
  }
  assert.equal(bits.length % 8, 0);
  return Uint8Array.from(
    { length: bits.length / 8 },
    (_, at) => bits.slice(at * 8, at * 8 + 8).reduceRight((byte, bit) => byte * 2 + bit, 0),
  );
}
