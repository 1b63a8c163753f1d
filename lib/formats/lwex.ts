import { ByteBuffer } from "../files/byte_buffer.ts";

const HEADER_SIZE = 32;

/** An LWOS executable: a header, then one image of memory, which `bssSize` bytes follow. */
export function writeLwex(
  image: Uint8Array,
  header: { stackSize: number; bssSize: number; entry: number },
): Uint8Array {
  const file = new ByteBuffer();
  file.text("LWEX\0\0");
  file.word(header.stackSize);
  file.word(header.bssSize);
  file.word(image.length);
  file.word(header.entry);
  file.fill(0, HEADER_SIZE - file.length);
  file.bytes(image);
  return file.finish();
}
