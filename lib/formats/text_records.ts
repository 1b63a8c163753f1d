import { hex } from "../files/text.ts";
import { type Segment, splitSegments } from "./segment.ts";

const RECORD_SIZE = 16;
/** The digits of each byte that has been written so far. */
const PAIRS = new Array<string | undefined>(256);

/** lwasm's records, which end at multiples of 16. */
export function alignedRecords(segments: readonly Segment[]): Segment[] {
  return splitSegments(segments, (address) => RECORD_SIZE - (address & (RECORD_SIZE - 1)));
}

/** lwlink's records, which hold 16 bytes each from the start of a segment. */
export function unalignedRecords(segments: readonly Segment[]): Segment[] {
  return splitSegments(segments, () => RECORD_SIZE);
}

/** Two hex digits for the low byte of each value. */
export function hexBytes(values: ArrayLike<number>, separator = ""): string {
  const pairs = new Array<string>(values.length);
  for (let i = 0; i < values.length; i++) {
    const byte = values[i] & 0xff;
    pairs[i] = PAIRS[byte] ??= hex(byte, 2);
  }
  return pairs.join(separator);
}

/** The fields in hex, then the checksum that makes the low byte of their sum equal `total`. */
export function withChecksum(fields: readonly number[], total: number): string {
  return hexBytes([...fields, fields.reduce((rest, field) => rest - field, total)]);
}
