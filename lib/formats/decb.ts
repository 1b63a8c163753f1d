import { ByteBuffer } from "../files/byte_buffer.ts";
import { type Segment, splitSegments } from "./segment.ts";

const LONGEST_BLOCK = 0xffff;

/** A binary for LOADM in Disk Extended Color BASIC: a block for each segment, then the entry. */
export function writeDecb(segments: readonly Segment[], entry: number): Uint8Array {
  const file = new ByteBuffer();
  for (const { address, bytes } of splitSegments(segments, () => LONGEST_BLOCK)) {
    file.byte(0x00);
    file.word(bytes.length);
    file.word(address);
    file.bytes(bytes);
  }
  file.byte(0xff);
  file.word(0);
  file.word(entry);
  return file.finish();
}
