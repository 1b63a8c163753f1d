import type { Segment } from "./segment.ts";

/** The address of the first byte of an `abs` image: the lowest in use, but at most $FFFF. */
export function imageBase(segments: readonly Segment[]): number {
  return segments.reduce((lowest, { address }) => Math.min(lowest, address >>> 0), 0xffff);
}

/** A segment below the base has no offset of its own. LWTOOLS puts it after the one before. */
function atOffsets(segments: readonly Segment[], base: number): Segment[] {
  let end = 0;
  return segments.map(({ address, bytes }) => {
    const offset = address < base ? end : address - base;
    end = offset + bytes.length;
    return { address: offset, bytes };
  });
}

/** The length of the image that starts at `base`. A stray ORG can make it gigabytes: ask first. */
export function imageSize(segments: readonly Segment[], base: number): number {
  const placed = atOffsets(segments, base);
  return placed.reduce((size, { address, bytes }) => Math.max(size, address + bytes.length), 0);
}

function writeImage(segments: readonly Segment[], base: number): Uint8Array {
  const image = new Uint8Array(imageSize(segments, base));
  for (const { address, bytes } of atOffsets(segments, base)) image.set(bytes, address);
  return image;
}

/** Memory from address 0. Holes are zeros, and later bytes win. */
export function writeRawrel(segments: readonly Segment[]): Uint8Array {
  return writeImage(segments, 0);
}

/** Memory from the lowest address in use. */
export function writeAbs(segments: readonly Segment[]): Uint8Array {
  return writeImage(segments, imageBase(segments));
}
