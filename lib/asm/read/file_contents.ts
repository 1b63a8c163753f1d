// What a file must be to serve as source, and how a large one serves INCLUDEBIN.
import { asFileError, FileError, type FileReader, type Lookup } from "../../files/file_system.ts";
import { LARGEST_FILE, TOO_LARGE } from "../../files/reading.ts";
import { findFile } from "../../files/search.ts";
import { decodeTextFile, splitLines } from "../../files/text.ts";
import type { BinaryFile } from "../model/statement.ts";

/** How much of a file tells what it is. */
const SAMPLE = 4096;
/** Up to this size, reading a file whole costs no more than reading a part. */
const SMALL_FILE = 1 << 16;
// deno-lint-ignore no-control-regex
const CONTROLS = /[\0-\x08\x0e-\x19\x1c-\x1f]/g;
/** A comment, or an operation after an optional label. */
const LIKE_SOURCE = /^([*;#]([ -~]{8}|[ -~]*[\r\n])|[\w.@$:]*[ \t]+[a-z]{3})/im;

function isControl(byte: number): boolean {
  return byte < 9 || (byte > 13 && byte < 32);
}

/** Sources do hold control characters: in strings, and in the padding after their last line. */
function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, SAMPLE);
  if (!head.some(isControl)) return false;
  const text = decodeTextFile(head);
  const [before, ...rest] = text.split(CONTROLS);
  const hasFew = rest.length * 50 <= text.length || (rest.length < 8 && !text.includes("\0"));
  if (hasFew || LIKE_SOURCE.test(before)) return false;
  const plain = splitLines(text).filter((line) =>
    /^[\t -~]*$/.test(line) && LIKE_SOURCE.test(line)
  );
  return plain.join("\n").length * 3 < text.length;
}

/** The lookup, or a failure if what it found cannot be source. */
export function asSource<Given extends Lookup>(
  lookup: Given,
  helpIfBinary?: string,
): Given | { kind: "failed"; error: FileError } {
  if (lookup.kind !== "found") return lookup;
  const { path, bytes } = lookup;
  if (bytes.length > LARGEST_FILE) return { kind: "failed", error: new FileError(path, TOO_LARGE) };
  if (!isBinary(bytes)) return lookup;
  return {
    kind: "failed",
    error: new FileError(path, "it is binary data, not source", helpIfBinary),
  };
}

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
