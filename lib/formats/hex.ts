import { fromByteString, hex } from "../files/text.ts";
import type { Segment } from "./segment.ts";
import { alignedRecords, hexBytes } from "./text_records.ts";

/** Lines of `address:byte,byte`. Each starts with its line end, as in LWTOOLS. */
export function writeHex(segments: readonly Segment[]): Uint8Array {
  const lines = alignedRecords(segments).map(({ address, bytes }) =>
    `\r\n${hex(address & 0xffff, 4)}:${hexBytes(bytes, ",")}`
  );
  return fromByteString(lines.join(""));
}
