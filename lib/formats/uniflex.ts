import { ByteBuffer } from "../files/byte_buffer.ts";

const HEADER_SIZE = 24;
const EXECUTABLE = 0x0200;

/** A UniFLEX executable: a header of sizes, then the text, then the data. It asks for no stack. */
export function writeUniflex(
  text: Uint8Array,
  data: Uint8Array,
  header: { bssSize: number; entry: number },
): Uint8Array {
  const file = new ByteBuffer();
  for (const field of [EXECUTABLE, text.length, data.length, header.bssSize, 0, header.entry]) {
    file.word(field);
  }
  file.fill(0, HEADER_SIZE - file.length);
  file.bytes(text);
  file.bytes(data);
  return file.finish();
}
