// Tells machine code, BASIC, text and data apart.
import { decodeTextFile, splitLines } from "../files/text.ts";
import { type LoadedProgram, readDecb } from "../formats/decb_reader.ts";
import { DRAGON_KIND, hasDragonHeader, readDragon } from "../formats/dragon_reader.ts";
import type { ImageFile } from "./options.ts";
import { basicText, looksLikeBasic, textLines, withReturns } from "./basic_text.ts";
import { addressRange, type Code, type Content, Refusal, type Tokens, type Warn } from "./model.ts";

const RAW_HELP = "for a raw binary, give load=ADDRESS; for data, give type=data";

/** A binary with addresses, or why the file is none. Only a likely one may have padding. */
function readProgram(file: Uint8Array, mayBePadded: boolean): LoadedProgram | string {
  const program = hasDragonHeader(file) ? readDragon(file) : readDecb(file);
  if (typeof program === "string" || program.length === file.length) return program;
  // Any five bytes that start with $FF read as a DECB binary without blocks.
  if (mayBePadded && program.segments.length > 0) return program;
  return `it goes on after its end, at offset ${program.length}`;
}

function rawProgram(file: Uint8Array, load: number): LoadedProgram {
  const own = readProgram(file, false);
  if (typeof own !== "string" && own.segments.length > 0) {
    throw new Refusal("wrong-type", "it has a load address of its own", "leave out load=");
  }
  const segments = file.length > 0 ? [{ address: load, bytes: file }] : [];
  return { segments, entry: load, length: file.length };
}

function code(file: Uint8Array, { load, exec, gaps }: ImageFile): Code {
  const program = load === undefined ? readProgram(file, true) : rawProgram(file, load);
  if (typeof program === "string") {
    throw new Refusal("wrong-type", `it is no whole DECB or Dragon binary: ${program}`, RAW_HELP);
  }
  const { segments, entry } = program;
  for (const { address, bytes } of segments) {
    if (address + bytes.length <= 0x10000) continue;
    const range = addressRange(address, address + bytes.length);
    throw new Refusal("cannot-store", `its ${bytes.length} bytes at ${range} go past $FFFF`);
  }
  const isUnchanged = load === undefined && exec === undefined && !hasDragonHeader(file);
  return { kind: "code", segments, entry: exec ?? entry, gaps, ...isUnchanged && { decb: file } };
}

/** Whether the bytes are lines of BASIC in memory: each points at the next, and the last at 0. */
function isLineChain(bytes: Uint8Array): boolean {
  let start: number | undefined;
  for (let at = 0; at + 2 <= bytes.length;) {
    const link = bytes[at] << 8 | bytes[at + 1];
    if (link === 0) return at > 0 || bytes.length === 2;
    at = bytes.indexOf(0, at + 4) + 1;
    start ??= link - at;
    if (at === 0 || link !== start + at) return false;
  }
  return false;
}

/** Tokenised BASIC as either machine's disk has it or, if it is known to be BASIC, as a tape has. */
function tokens(file: Uint8Array, isBasic: boolean): Tokens | undefined {
  const dragon = readDragon(file, DRAGON_KIND.basic);
  if (typeof dragon !== "string" && dragon.segments.length > 0) {
    return { kind: "tokens", bytes: dragon.segments[0].bytes, machine: "Dragon" };
  }
  const end = 3 + (file[1] << 8 | file[2]);
  const bytes = file.subarray(3, end);
  if (file[0] === 0xff && (isBasic ? end <= file.length : end === file.length)) {
    // Programs that hide code in their lines break the chain, and still load.
    if (isLineChain(bytes) || isBasic && end === file.length) {
      return { kind: "tokens", bytes, machine: "CoCo" };
    }
  }
  return isBasic && isLineChain(file) ? { kind: "tokens", bytes: file } : undefined;
}

function basic(file: Uint8Array, warn: Warn): Content {
  const tokenised = tokens(file, true);
  if (tokenised) return tokenised;
  const lines = textLines(file);
  if (lines) return { kind: "basic", bytes: basicText(lines, warn) };
  const help = "to store it as it is, give type=data";
  throw new Refusal("wrong-type", "it is neither BASIC text nor whole tokenised BASIC", help);
}

/** What the user says the file is, or else what its bytes and its `extension` say. */
export function contentOf(
  file: Uint8Array,
  extension: string,
  wishes: ImageFile,
  warn: Warn,
): Content {
  const { type, load, exec, gaps } = wishes;
  const hasCodeWishes = (load ?? exec ?? gaps) !== undefined;
  if (type === "code" || type === undefined && hasCodeWishes) return code(file, wishes);
  if (hasCodeWishes) {
    throw new Refusal("wrong-type", `load=, exec= and gaps= are for code, not for type=${type}`);
  }
  if (type === "data") return { kind: "data", bytes: file };
  if (type === "text") {
    return { kind: "text", bytes: withReturns(splitLines(decodeTextFile(file))) };
  }
  if (type === "basic") return basic(file, warn);

  const program = readProgram(file, extension === "BIN");
  const isCode = typeof program !== "string" &&
    (extension === "BIN" || program.segments.length > 0);
  if (isCode || hasDragonHeader(file)) return code(file, wishes);
  if (extension === "BAS") return basic(file, warn);
  const tokenised = tokens(file, false);
  if (tokenised) return tokenised;
  const lines = textLines(file);
  if (lines && looksLikeBasic(lines)) return { kind: "basic", bytes: basicText(lines, warn) };
  if (lines && extension === "TXT") return { kind: "text", bytes: withReturns(lines) };
  if (extension === "BIN") {
    warn(
      "stored-as-data",
      `is stored as data, being no DECB or Dragon binary: ${program}`,
      RAW_HELP,
    );
  }
  return { kind: "data", bytes: file };
}

/** The bytes of tokenised BASIC for the disk of `machine`. */
export function tokensFor(machine: Tokens["machine"], content: Tokens): Uint8Array {
  if ((content.machine ?? machine) === machine) return content.bytes;
  throw new Refusal(
    "cannot-store",
    `it is tokenised for the ${content.machine}, and the ${machine} has other tokens`,
    "give the program as text",
  );
}
