// The cassette format of both machines: a block that names the file, blocks of its bytes, and a
// block that ends it.
import { ByteBuffer } from "../files/byte_buffer.ts";
import { fromByteString } from "../files/text.ts";
import { writeDecb } from "../formats/decb.ts";
import {
  addressRange,
  type Code,
  type Content,
  type Medium,
  sum,
  tooFull,
  TYPE_BYTE,
  type Warn,
} from "./model.ts";
import { STEM_LENGTH } from "./names.ts";
import { gapsIn, oneBlock } from "./one_block.ts";
import { secondsOf, writeWave } from "./wave.ts";

export const LEADER_BYTE = 0x55;
export const SYNC_BYTE = 0x3c;
export const BLOCK = { name: 0x00, data: 0x01, end: 0xff };
/** One side of a C90 cassette. */
export const SIDE_SECONDS = 45 * 60;
/**
 * Twice what a CoCo writes. The ROM does not listen for 0.6 s after it starts the motor, which is
 * most of 128 bytes, and a .cas file has no silence to cover that.
 */
const LEADER = 256;
const LONGEST_BLOCK = 255;
const ROM_START = 0x8000;

interface Stored {
  type: number;
  ascii: boolean;
  /** Whether the motor stops after each block, while BASIC works through it. */
  gapped: boolean;
  entry?: number;
  load?: number;
  bytes: Uint8Array;
}

function storeCode(code: Code, warn: Warn): Stored {
  const { segments, entry } = code;
  const header = { type: TYPE_BYTE.code, ascii: false, entry };
  const inRom = segments.find(({ address, bytes }) => address + bytes.length > ROM_START);
  if (inRom) {
    const range = addressRange(
      Math.max(inRom.address, ROM_START),
      inRom.address + inRom.bytes.length,
    );
    warn(
      "loads-into-rom",
      `loads into ${range}, where CLOADM fails unless the machine has RAM there`,
    );
  }
  if (code.gaps === "keep" && gapsIn(code).length > 0) {
    // Extended BASIC reads a gapped file of machine code as LOADM reads one from a disk.
    return {
      ...header,
      gapped: true,
      load: segments[0].address,
      bytes: writeDecb(segments, entry),
    };
  }
  const otherWay = "gaps=keep for a slower form that needs Extended BASIC";
  const { address, bytes } = oneBlock(code, "a plain tape file", otherWay);
  return { ...header, gapped: false, load: address, bytes };
}

function store(content: Content, warn: Warn): Stored {
  if (content.kind === "code") return storeCode(content, warn);
  // OPEN takes only a file that is marked as ASCII, whatever its bytes are.
  const ascii = content.kind !== "tokens";
  return { type: TYPE_BYTE[content.kind], ascii, gapped: ascii, bytes: content.bytes };
}

/** A file as the stretches that the machine records without stopping its motor. */
function recordings(stem: string, file: Stored): Uint8Array[] {
  const { type, ascii, gapped, entry = 0, load = 0, bytes } = file;
  const stretches: ByteBuffer[] = [];
  const block = (kind: number, data: Uint8Array, startsMotor: boolean): void => {
    if (startsMotor) stretches.push(new ByteBuffer());
    const tape = stretches[stretches.length - 1];
    tape.fill(LEADER_BYTE, startsMotor ? LEADER + 1 : 1);
    tape.bytes([SYNC_BYTE, kind, data.length, ...data]);
    tape.bytes([data.reduce((total, byte) => total + byte, kind + data.length), LEADER_BYTE]);
  };
  const name = fromByteString(stem.padEnd(STEM_LENGTH));
  const fields = [type, ascii ? 0xff : 0, gapped ? 0xff : 0, entry >> 8, entry, load >> 8, load];
  block(BLOCK.name, Uint8Array.of(...name, ...fields), true);
  for (let at = 0; at < bytes.length; at += LONGEST_BLOCK) {
    block(BLOCK.data, bytes.subarray(at, at + LONGEST_BLOCK), gapped || at === 0);
  }
  block(BLOCK.end, new Uint8Array(), gapped);
  return stretches.map((stretch) => stretch.view());
}

/** A playing time, rounded up to a second. */
export function playingTime(seconds: number): string {
  const whole = Math.ceil(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

function tape(encode: (stretches: Uint8Array[]) => Uint8Array): Medium<Stored> {
  return {
    title: "a tape",
    hasExtensions: false,
    badInName: /[^ -~]|"/u,
    store,
    write(files): Uint8Array {
      const needs = files.map((file) => {
        const stretches = recordings(file.stem, file);
        return { ...file, stretches, amount: secondsOf(stretches) };
      });
      if (sum(needs.map(({ amount }) => amount)) > SIDE_SECONDS) {
        throw tooFull(needs, SIDE_SECONDS, playingTime);
      }
      return encode(needs.flatMap(({ stretches }) => stretches));
    },
  };
}

export const WAV_TAPE = tape(writeWave);
export const CAS_TAPE = tape((stretches) => {
  const file = new ByteBuffer();
  for (const stretch of stretches) file.bytes(stretch);
  return file.finish();
});
