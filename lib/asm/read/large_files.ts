// How a large file serves INCLUDEBIN without being read whole.
import { asFileError, FileError, type FileReader, type Lookup } from "../../files/file_system.ts";
import { findFile } from "../../files/search.ts";
import type { BinaryFile } from "../model/statement.ts";

/** Enough of two files whose names differ only in letter case to tell whether they are one. */
const SAMPLE = 4096;
/** Up to this size, reading a file whole costs no more than reading a part. */
const SMALL_FILE = 1 << 16;

/** As `findFile`, but of a large file only the start is read, and `inParts` gives the rest. */
export function findInParts(
  files: FileReader,
  name: string,
  folders: readonly string[],
): { lookup: Lookup; size?: number } {
  const sizes = new Map<string, number>();
  const read = (path: string): Uint8Array | undefined => {
    const part = files.readPart?.(path, 0, SAMPLE);
    if (!part || part.size <= SMALL_FILE) return files.read(path);
    sizes.set(path, part.size);
    return part.bytes;
  };
  const lookup = findFile({ read, list: files.list?.bind(files) }, name, folders);
  return { lookup, size: lookup.kind === "found" ? sizes.get(lookup.path) : undefined };
}

/** A file that is read only where its bytes are wanted. */
export function inParts(
  files: FileReader,
  path: string,
  length: number,
  fail: (error: FileError) => never,
): BinaryFile {
  const subarray = (start: number, end: number): Uint8Array => {
    try {
      const bytes = files.readPart!(path, start, end - start)?.bytes;
      if (bytes?.length !== end - start) throw new FileError(path, "it changed while it was read");
      return bytes;
    } catch (thrown) {
      return fail(asFileError(path, thrown));
    }
  };
  return { length, subarray };
}
