// The tools work on byte strings: one character, 0 to 255, for each byte. A string constant in any
// code page then comes out as it went in. Paths and messages are ordinary Unicode strings.

const NOT_ASCII = /[\u0080-\uffff]/;
const CONTROL_Z = 0x1a;
/** Few enough arguments for one `fromCharCode` call on any engine. */
const CHUNK = 8192;
/** Up to this length, V8 keeps a string flat as characters are added to it. */
const SHORT = 12;
const WORTH_DECODING = 1024;

/** One character for each byte. `TextDecoder("latin1")` is Windows-1252, and would not do. */
export function toByteString(bytes: Uint8Array): string {
  if (bytes.length <= SHORT) {
    let text = "";
    for (let i = 0; i < bytes.length; i++) text += String.fromCharCode(bytes[i]);
    return text;
  }
  if (bytes.length > WORTH_DECODING) {
    // Decoding is much the fastest way, and is exact when every byte turns out to be ASCII.
    const decoded = new TextDecoder().decode(bytes);
    if (decoded.length === bytes.length && !decoded.includes("\ufffd")) return decoded;
  }
  const chunks: string[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK) {
    chunks.push(Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + CHUNK)));
  }
  return chunks.join("");
}

/** The inverse of `toByteString`. */
export function fromByteString(text: string): Uint8Array {
  if (text.length > CHUNK && !NOT_ASCII.test(text)) return new TextEncoder().encode(text);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Bytes as they are, and text as UTF-8. */
export function toBytes(content: Uint8Array | string): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

/** The UTF-8 form of Unicode text, as a byte string. */
export function encodeUtf8(text: string): string {
  return NOT_ASCII.test(text) ? toByteString(new TextEncoder().encode(text)) : text;
}

/** A byte string as Unicode text: UTF-8 if it is valid as such, else Latin-1. */
export function decodeUtf8(byteString: string): string {
  if (!NOT_ASCII.test(byteString)) return byteString;
  const decoded = new TextDecoder("utf-8", { ignoreBOM: true }).decode(fromByteString(byteString));
  return decoded.includes("\ufffd") ? byteString : decoded;
}

/** Which UTF-16 a file is in, by its mark or else by where ASCII text would leave its zeros. */
function utf16Kind(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length % 2 !== 0) return undefined;
  const zeros = [0, 0];
  const sample = Math.min(bytes.length, 64);
  for (let i = 0; i < sample; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (zeros[1] > sample / 4 && zeros[0] < sample / 8) return "utf-16le";
  if (zeros[0] > sample / 4 && zeros[1] < sample / 8) return "utf-16be";
  return undefined;
}

/**
 * The byte string of a text file as people save them: UTF-16 becomes UTF-8, a byte-order mark and
 * the DOS end-of-file mark go, and all other bytes stay.
 */
export function decodeTextFile(file: Uint8Array): string {
  const utf16 = utf16Kind(file);
  const bytes = utf16 ? new TextEncoder().encode(new TextDecoder(utf16).decode(file)) : file;
  const start = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  // CP/M pads with a run of the mark, and later editors add a line end after it.
  let end = bytes.length;
  for (let i = end - 1; i >= start; i--) {
    if (bytes[i] === CONTROL_Z) end = i;
    else if (bytes[i] !== 0x0a && bytes[i] !== 0x0d) break;
  }
  return toByteString(bytes.subarray(start, end));
}

/** The text with each line end, be it CR, LF, CR LF or LF CR, as LF. */
export function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?|\n\r/g, "\n") : text;
}

/** Splits at line ends of any kind. A final one starts no further line. */
export function splitLines(text: string): string[] {
  const lines = withLineFeeds(text).split("\n");
  if (lines[lines.length - 1] === "") lines.pop();
  return lines;
}

/** `value` in upper-case hexadecimal, as 32 bits without a sign, with at least `digits` digits. */
export function hex(value: number, digits: number): string {
  return (value >>> 0).toString(16).toUpperCase().padStart(digits, "0");
}

/** Whether two files hold the same bytes. */
export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  // Every reuse of an include compares all of it, so this goes by words where it can.
  const words = (a.byteOffset | b.byteOffset) % 4 === 0 ? a.length >> 2 : 0;
  const [left, right] = [a, b].map(({ buffer, byteOffset }) =>
    new Int32Array(buffer, words && byteOffset, words)
  );
  for (let i = 0; i < words; i++) if (left[i] !== right[i]) return false;
  for (let i = 4 * words; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
