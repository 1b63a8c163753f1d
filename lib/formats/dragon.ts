import { ByteBuffer } from "../files/byte_buffer.ts";
import { imageBase, writeAbs } from "./image.ts";
import type { Segment } from "./segment.ts";

/** A DragonDOS binary: a nine-byte header, then one image of memory. */
export function writeDragon(segments: readonly Segment[], entry: number): Uint8Array {
  const image = writeAbs(segments);
  const file = new ByteBuffer();
  file.bytes([0x55, 0x02]);
  file.word(image.length > 0 ? imageBase(segments) : 0);
  file.word(image.length);
  file.word(entry);
  file.byte(0xaa);
  file.bytes(image);
  return file.finish();
}
