import { ByteBuffer } from "../files/byte_buffer.ts";
import type { Segment } from "./segment.ts";

const LOADER = `10 READ A,B
20 IF A=-1 THEN 70
30 FOR C = A TO B
40 READ D:POKE C,D
50 NEXT C
60 GOTO 10
`;
const FIRST_DATA_LINE = 80;
/** A line takes no more values once it is longer than this. Color BASIC reads 249 characters. */
const FULL_LINE = 240;

/** A Color BASIC program that pokes the segments into memory, and runs them if `entry` is not 0. */
export function writeBasic(segments: readonly Segment[], entry: number): Uint8Array {
  const file = new ByteBuffer();
  file.text(`${LOADER}70 ${entry === 0 ? "END" : `EXEC ${entry}`}`);
  let lineNumber = FIRST_DATA_LINE;
  let lineStart = -Infinity;
  const data = (value: number): void => {
    if (file.length - lineStart <= FULL_LINE) return file.text(`,${value}`);
    lineStart = file.length + 1;
    file.text(`\n${lineNumber} DATA ${value}`);
    lineNumber += 10;
  };
  for (const { address, bytes } of segments) {
    data(address);
    data(address + bytes.length - 1 | 0);
    for (const byte of bytes) data(byte);
  }
  data(-1);
  data(-1);
  file.text("\n");
  return file.finish();
}
