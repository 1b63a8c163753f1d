// DragonDOS's file system. Track 20 has a bitmap of free sectors and the directory, and track 16
// is its copy. A directory entry lists extents, which are runs of sectors, and may go on in another.
import { fromByteString } from "../files/text.ts";
import { writeDragon } from "../formats/dragon.ts";
import { DRAGON_KIND } from "../formats/dragon_reader.ts";
import { tokensFor } from "./content.ts";
import { BASIC_START, tokeniseForDragon } from "./dragon_basic.ts";
import {
  type Content,
  counted,
  type FileName,
  type Medium,
  Refusal,
  sum,
  tooFull,
} from "./model.ts";
import { paddedName } from "./names.ts";
import { oneBlock } from "./one_block.ts";
import { SECTOR, SECTORS_PER_TRACK, TRACK, trackOf, writeVdk } from "./sectors.ts";

const TRACKS = 40;
export const DIRECTORY_TRACK = 20;
const COPY_TRACK = 16;
/** In the first sector: the tracks, the sectors of each on all sides, and both complemented. */
export const GEOMETRY = 0xfc;
const BITS_PER_SECTOR = 1440;
export const ENTRY = 25;
export const ENTRIES = 160;
/** An entry's flags. Its last byte is the next entry, or else the bytes in the last sector. */
export const [CONTINUATION, END, CONTINUED, DELETED] = [0x01, 0x08, 0x20, 0x80];
const FIRST_EXTENTS = 4;
const LONGEST_EXTENT = 255;
/** The entry that SAVE gives a BASIC program, so that EXEC ends in ?FC ERROR. */
const FC_ERROR = 0x8b8d;

type Extent = [first: number, count: number];

export function entryOf(directory: Uint8Array, index: number): Uint8Array {
  const start = (2 + Math.floor(index / 10)) * SECTOR + index % 10 * ENTRY;
  return directory.subarray(start, start + ENTRY);
}

/** The byte of the bitmap that has a sector's bit, which is set if the sector is free. */
export function bitmapByte(sector: number): number {
  return Math.floor(sector / BITS_PER_SECTOR) * SECTOR + (sector % BITS_PER_SECTOR >> 3);
}

function withHeader(kind: number, address: number, bytes: Uint8Array, entry: number): Uint8Array {
  if (bytes.length > 0xffff) {
    throw new Refusal("cannot-store", `it has ${bytes.length} bytes, and DragonDOS loads 65535`);
  }
  return writeDragon([{ address, bytes }], entry).with(1, kind);
}

function fileBytes(content: Content): Uint8Array {
  if (content.kind === "code") {
    const { address, bytes } = oneBlock(content, "DragonDOS", "make a file of each part");
    return withHeader(DRAGON_KIND.code, address, bytes, content.entry);
  }
  if (content.kind === "text" || content.kind === "data") return content.bytes;
  const program = content.kind === "tokens"
    ? tokensFor("Dragon", content)
    : tokeniseForDragon(content.bytes);
  return withHeader(DRAGON_KIND.basic, BASIC_START, program, FC_ERROR);
}

function extentsOf(sectors: readonly number[]): Extent[] {
  const extents: Extent[] = [];
  for (const sector of sectors) {
    const last = extents.at(-1);
    if (last && last[0] + last[1] === sector && last[1] < LONGEST_EXTENT) last[1]++;
    else extents.push([sector, 1]);
  }
  return extents;
}

/** A file's entries, the first of which will be number `index`. No file has over five extents. */
function entriesFor(name: FileName, size: number, extents: Extent[], index: number): Uint8Array[] {
  const entry = (flags: number, head: string, part: Extent[], last: number): Uint8Array => {
    const fields = part.flatMap(([first, count]) => [first >> 8, first, count]);
    const bytes = new Uint8Array(ENTRY).fill(last, ENTRY - 1);
    bytes.set([flags, ...fromByteString(head), ...fields]);
    return bytes;
  };
  const head = paddedName(name, "\0");
  if (extents.length <= FIRST_EXTENTS) return [entry(0, head, extents, size % SECTOR)];
  return [
    entry(CONTINUED, head, extents.slice(0, FIRST_EXTENTS), index + 1),
    entry(CONTINUATION, "", extents.slice(FIRST_EXTENTS), size % SECTOR),
  ];
}

export const DRAGON_DISK: Medium<{ bytes: Uint8Array }> = {
  title: "a DragonDOS disk",
  hasExtensions: true,
  badInName: /[^A-Z0-9-]/u,
  store: (content) => ({ bytes: fileBytes(content) }),
  write(files): Uint8Array {
    const free = Array.from({ length: TRACKS * SECTORS_PER_TRACK }, (_, sector) => sector)
      .filter((sector) =>
        ![DIRECTORY_TRACK, COPY_TRACK].includes(Math.floor(sector / SECTORS_PER_TRACK))
      );
    const needs = files.map((file) => ({ ...file, amount: Math.ceil(file.bytes.length / SECTOR) }));
    if (sum(needs.map(({ amount }) => amount)) > free.length) {
      throw tooFull(needs, free.length, (n) => counted(n, "sector"), SECTOR);
    }
    const disk = { sectors: new Uint8Array(TRACKS * TRACK).fill(0xe5), tracks: TRACKS, sides: 1 };
    const entries: Uint8Array[] = [];
    for (const { bytes, amount, ...name } of needs) {
      const sectors = free.splice(0, amount);
      sectors.forEach((sector, part) => {
        disk.sectors.set(bytes.subarray(part * SECTOR, (part + 1) * SECTOR), sector * SECTOR);
      });
      entries.push(...entriesFor(name, bytes.length, extentsOf(sectors), entries.length));
    }
    if (entries.length > ENTRIES) {
      const clause = `the files take ${entries.length} directory entries, and there are ${ENTRIES}`;
      throw new Refusal("image-full", clause);
    }
    const directory = trackOf(disk, DIRECTORY_TRACK).fill(0);
    for (const sector of free) directory[bitmapByte(sector)] |= 1 << sector % 8;
    directory.set([TRACKS, SECTORS_PER_TRACK, ~TRACKS, ~SECTORS_PER_TRACK], GEOMETRY);
    for (let index = 0; index < ENTRIES; index++) {
      entryOf(directory, index).set(entries[index] ?? [DELETED | END | CONTINUATION]);
    }
    trackOf(disk, COPY_TRACK).set(directory);
    return writeVdk(disk.sectors);
  },
};
