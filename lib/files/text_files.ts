// What a file must be to be read as text. Anything else would give an error for each of its lines.
import { FileError, type Lookup } from "./file_system.ts";
import { LARGEST_FILE, TOO_LARGE } from "./reading.ts";
import { decodeTextFile, splitLines } from "./text.ts";

/** How much of a file tells what it is. */
const SAMPLE = 4096;
// deno-lint-ignore no-control-regex
const CONTROLS = /[\0-\x08\x0e-\x19\x1c-\x1f]/g;
/** A comment, or the start of a line of source, of a link script or of a job list. */
const LIKE_TEXT = /^([*;#]([ -~]{8}|[ -~]*[\r\n])|[\w.@$:]*[ \t]+([a-z]{3}|--?[a-z]))/im;

function hasControls(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] < 32 && (bytes[i] < 9 || bytes[i] > 13)) return true;
  }
  return false;
}

/** Sources do hold control characters: in strings, and in the padding after their last line. */
function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, SAMPLE);
  if (!hasControls(head)) return false;
  const text = decodeTextFile(head);
  const [before, ...rest] = text.split(CONTROLS);
  const hasFew = rest.length * 50 <= text.length || (rest.length < 8 && !text.includes("\0"));
  if (hasFew || LIKE_TEXT.test(before)) return false;
  const plain = splitLines(text).filter((line) => /^[\t -~]*$/.test(line) && LIKE_TEXT.test(line));
  return plain.join("\n").length * 3 < text.length;
}

/** The lookup, or a failure if what it found is too large or not text. */
export function asText<Given extends Lookup>(
  lookup: Given,
  helpIfBinary?: string,
): Given | { kind: "failed"; error: FileError } {
  if (lookup.kind !== "found") return lookup;
  const { path, bytes } = lookup;
  if (bytes.length > LARGEST_FILE) return { kind: "failed", error: new FileError(path, TOO_LARGE) };
  if (!isBinary(bytes)) return lookup;
  return {
    kind: "failed",
    error: new FileError(path, "it is binary data, not text", helpIfBinary),
  };
}
