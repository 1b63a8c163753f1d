import type { Segment } from "./segment.ts";

/** What a loader puts in memory. */
export interface LoadedProgram {
  /** In the file's order, in which later bytes win. The bytes are views of the file. */
  segments: Segment[];
  entry: number;
  /** How much of the file the loader reads. What follows is often padding. */
  length: number;
}

const HEADER = 5;

/** Reads a binary for LOADM, or says in a clause why the file is none. */
export function readDecb(file: Uint8Array): LoadedProgram | string {
  const word = (at: number): number => file[at] << 8 | file[at + 1];
  const segments: Segment[] = [];
  for (let at = 0;;) {
    if (at < file.length && file[at] !== 0x00 && file[at] !== 0xff) {
      return `no block starts at offset ${at}`;
    }
    const start = at + HEADER;
    if (start > file.length) return `it ends at offset ${file.length}, before its last block`;
    const size = word(at + 1);
    if (file[at] === 0xff) return { segments, entry: word(at + 3), length: start };
    if (start + size > file.length) {
      return `the block at offset ${at} has ${file.length - start} of its ${size} bytes`;
    }
    if (size > 0) {
      segments.push({ address: word(at + 3), bytes: file.subarray(start, start + size) });
    }
    at = start + size;
  }
}
