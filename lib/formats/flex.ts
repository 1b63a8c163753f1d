import { ByteBuffer } from "../files/byte_buffer.ts";
import { type Segment, splitSegments } from "./segment.ts";

const LOAD_RECORD = 0x02;
const TRANSFER_RECORD = 0x16;
const LONGEST_RECORD = 192;

/** A binary for TSC FLEX: load records, then the transfer address. */
export function writeFlex(segments: readonly Segment[], entry: number): Uint8Array {
  const file = new ByteBuffer();
  for (const { address, bytes } of splitSegments(segments, () => LONGEST_RECORD)) {
    file.byte(LOAD_RECORD);
    file.word(address);
    file.byte(bytes.length);
    file.bytes(bytes);
  }
  file.byte(TRANSFER_RECORD);
  file.word(entry);
  return file.finish();
}
