import { fromByteString } from "../files/text.ts";
import type { Segment } from "./segment.ts";
import { alignedRecords, unalignedRecords, withChecksum } from "./text_records.ts";

const LONGEST_HEADER = 50;

function record(type: number, address: number, data: Uint8Array = new Uint8Array()): string {
  return `S${type}${withChecksum([data.length + 3, address >> 8, address, ...data], 0xff)}\r\n`;
}

function dataRecords(records: readonly Segment[]): string {
  return records.map(({ address, bytes }) => record(1, address, bytes)).join("");
}

/** Motorola S-records as lwasm writes them. `header` is the S0 text, as a byte string. */
export function writeSrec(segments: readonly Segment[], entry: number, header: string): Uint8Array {
  const records = alignedRecords(segments);
  if (records.length === 0) return new Uint8Array();
  const title = record(0, 0, fromByteString(header.slice(0, LONGEST_HEADER)));
  const count = record(5, records.length);
  return fromByteString(title + dataRecords(records) + count + record(9, entry));
}

/** Motorola S-records as lwlink writes them: unaligned, with no header and no count. */
export function writeLinkedSrec(segments: readonly Segment[], entry: number): Uint8Array {
  return fromByteString(dataRecords(unalignedRecords(segments)) + record(9, entry));
}
