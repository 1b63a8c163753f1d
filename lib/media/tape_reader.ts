// Lists a .cas file. One captured from a real tape is a stream of bits, with noise in its pauses,
// and its blocks need not start on a byte.
import { ByteBuffer } from "../files/byte_buffer.ts";
import { toByteString } from "../files/text.ts";
import { readDecb } from "../formats/decb_reader.ts";
import { damaged, type ListedFile, type Listing, TYPE_BYTE } from "./model.ts";
import { readName, STEM_LENGTH } from "./names.ts";
import { BLOCK, LEADER_BYTE, playingTime, SIDE_SECONDS, SYNC_BYTE } from "./tape.ts";
import { secondsOf } from "./wave.ts";

const NAME_BLOCK = 15;
const GAPPED = 10;
/** What a leader or a pause reads as, at any alignment. */
const FILLERS = [LEADER_BYTE, 0xaa, 0x00, 0xff];
/** More other bytes than this between two blocks of a file are a block that lost its start. */
const NOISE = 16;

interface Block {
  kind: number;
  data: Uint8Array;
  offset: number;
  /** The bytes since the block before that are neither leader nor pause. */
  noise: number;
}

function* blocksOf(tape: Uint8Array): Generator<Block> {
  const byteAt = (bit: number): number =>
    (tape[bit >> 3] | tape[(bit >> 3) + 1] << 8) >> bit % 8 & 0xff;
  let noise = 0;
  for (let bit = 0; bit + 16 <= tape.length * 8;) {
    if (byteAt(bit) !== LEADER_BYTE || byteAt(bit + 8) !== SYNC_BYTE) {
      if (bit % 8 === 0 && !FILLERS.includes(byteAt(bit))) noise++;
      bit++;
      continue;
    }
    const offset = bit >> 3;
    const [kind, length] = [byteAt(bit + 16), byteAt(bit + 24)];
    const data = Uint8Array.from({ length }, (_, at) => byteAt(bit + 32 + at * 8));
    bit += (length + 5) * 8;
    if (bit > tape.length * 8) throw damaged(`it ends inside the block at offset ${offset}`);
    if (data.reduce((total, byte) => total + byte, kind + length) % 256 !== byteAt(bit - 8)) {
      throw damaged(`the block at offset ${offset} has a wrong checksum`);
    }
    yield { kind, data, offset, noise };
    noise = 0;
  }
}

function listFile(header: Uint8Array, bytes: Uint8Array, blocks: number): ListedFile {
  const [type, ascii] = header.subarray(STEM_LENGTH);
  const word = (at: number): number => header[at] << 8 | header[at + 1];
  const inSegments = header[GAPPED] ? readDecb(bytes) : "";
  const program = typeof inSegments !== "string"
    ? inSegments
    : { segments: bytes.length > 0 ? [{ address: word(13), bytes }] : [], entry: word(11) };
  return {
    ...readName(header.subarray(0, STEM_LENGTH)),
    type: [ascii ? "basic text" : "basic", "data", "code"][type] ?? `type ${type}`,
    size: bytes.length,
    units: blocks,
    ...type === TYPE_BYTE.code && { program },
  };
}

/** The tape without the notes on timing that XRoar appends. */
function withoutCue(file: Uint8Array): Uint8Array {
  if (toByteString(file.subarray(-4)) !== "CUE]") return file;
  return file.subarray(0, toByteString(file).lastIndexOf("[CUE"));
}

export function listTape(file: Uint8Array): Listing {
  const tape = withoutCue(file);
  const files: ListedFile[] = [];
  let pauses = 0;
  let open: { header: Uint8Array; name: string; bytes: ByteBuffer; blocks: number } | undefined;
  for (const { kind, data, offset, noise } of blocksOf(tape)) {
    if (open && kind === BLOCK.name) break;
    if (open) {
      if (noise > NOISE) throw damaged(`${open.name} has lost a block before offset ${offset}`);
      open.bytes.bytes(data);
      if (data.length > 0) open.blocks++;
      if (kind !== BLOCK.end) continue;
      pauses += open.header[GAPPED] ? open.blocks + 2 : 2;
      files.push(listFile(open.header, open.bytes.view(), open.blocks));
      open = undefined;
    } else if (kind === BLOCK.name && data.length >= NAME_BLOCK) {
      const name = readName(data.subarray(0, STEM_LENGTH)).stem;
      open = { header: data, name, bytes: new ByteBuffer(), blocks: 0 };
    } else throw damaged(`the block at offset ${offset} belongs to no file`);
  }
  if (open) throw damaged(`${open.name} has no last block`);
  if (files.length === 0) throw damaged(`there is no file in its ${file.length} bytes`);
  const left = Math.max(0, Math.floor(SIDE_SECONDS - secondsOf([tape], pauses)));
  return {
    title: "tape",
    unit: "block",
    files,
    free: `${playingTime(left)} free on a side of 45 min`,
  };
}
