import { FileError } from "./file_system.ts";

/** Far above any real input, and low enough that an endless one cannot use up the memory. */
export const LARGEST_FILE = 128 << 20;
const CHUNK = 1 << 20;

/** Why a longer file is refused. */
export const TOO_LARGE = `it is over the limit of ${LARGEST_FILE >> 20} MiB`;

/** Reads the next bytes into a buffer, and returns their number: none at the end. */
export type ReadInto = (buffer: Uint8Array) => number | null;

/** The part of `buffer` that the next bytes fill: all of it, unless the end comes first. */
export function fill(buffer: Uint8Array, read: ReadInto): Uint8Array {
  let done = 0;
  for (let count; done < buffer.length && (count = read(buffer.subarray(done)));) done += count;
  return buffer.subarray(0, done);
}

/** All of a file or a stream, of which `head` was read before. `size` is a hint, as files grow. */
export function readToEnd(read: ReadInto, path: string, size = 0, head?: Uint8Array): Uint8Array {
  const chunks = head ? [head] : [];
  let total = head?.length ?? 0;
  // One byte more than is expected shows whether the end has come.
  for (let wanted = size + 1; Math.max(size, total) <= LARGEST_FILE; wanted = CHUNK) {
    const chunk = fill(new Uint8Array(wanted), read);
    chunks.push(chunk);
    total += chunk.length;
    if (chunk.length < wanted && total <= LARGEST_FILE) return joined(chunks, total);
  }
  throw new FileError(path, TOO_LARGE);
}

function joined(chunks: readonly Uint8Array[], total: number): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const all = new Uint8Array(total);
  let at = 0;
  for (const chunk of chunks) {
    all.set(chunk, at);
    at += chunk.length;
  }
  return all;
}
