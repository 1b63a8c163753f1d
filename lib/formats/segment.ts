/** A run of adjacent bytes in the target's memory. */
export interface Segment {
  /** Where the first byte goes. As in LWTOOLS, it may lie outside 0 to $FFFF. */
  address: number;
  /** The bytes. There is at least one. */
  bytes: Uint8Array;
}

/** Cuts segments into records. `room` gives the most bytes for a record at an address. */
export function splitSegments(
  segments: readonly Segment[],
  room: (address: number) => number,
): Segment[] {
  const records: Segment[] = [];
  for (const { address, bytes } of segments) {
    for (let start = 0; start < bytes.length;) {
      const end = start + room(address + start);
      records.push({ address: address + start, bytes: bytes.subarray(start, end) });
      start = end;
    }
  }
  return records;
}
