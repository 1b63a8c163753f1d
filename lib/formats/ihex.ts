import { fromByteString } from "../files/text.ts";
import type { Segment } from "./segment.ts";
import { alignedRecords, unalignedRecords, withChecksum } from "./text_records.ts";

const DATA = 0;
const END_OF_FILE = 1;

function record(type: number, address: number, data: Uint8Array = new Uint8Array()): string {
  return `:${withChecksum([data.length, address >> 8, address, type, ...data], 0)}`;
}

function writeRecords(records: readonly Segment[], entry: number, lastLineEnd: string): Uint8Array {
  if (records.length === 0) return new Uint8Array();
  const lines = records.map(({ address, bytes }) => `${record(DATA, address, bytes)}\r\n`);
  return fromByteString(lines.join("") + record(END_OF_FILE, entry) + lastLineEnd);
}

/** Intel hex as lwasm writes it. The end record holds the entry, and has no line end. */
export function writeIhex(segments: readonly Segment[], entry: number): Uint8Array {
  return writeRecords(alignedRecords(segments), entry, "");
}

/** Intel hex as lwlink writes it: unaligned, and with every line ended. */
export function writeLinkedIhex(segments: readonly Segment[], entry: number): Uint8Array {
  return writeRecords(unalignedRecords(segments), entry, "\r\n");
}
