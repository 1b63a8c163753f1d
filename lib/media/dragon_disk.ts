// DragonDOS's file system. Track 20 has a bitmap of free sectors and the directory, and track 16
// is its copy. A directory entry lists extents, which are runs of sectors, and may go on in another.
import { ByteBuffer } from "../files/byte_buffer.ts";
import { fromByteString } from "../files/text.ts";
import { writeDragon } from "../formats/dragon.ts";
import { DRAGON_KIND, hasDragonHeader, readDragon } from "../formats/dragon_reader.ts";
import { tokensFor } from "./content.ts";
import { BASIC_START, tokeniseForDragon } from "./dragon_basic.ts";
import {
  type Content,
  counted,
  damaged,
  type FileName,
  fullName,
  type ListedFile,
  type Listing,
  type Medium,
  Refusal,
  sum,
  tooFull,
} from "./model.ts";
import { paddedName, readName } from "./names.ts";
import { oneBlock } from "./one_block.ts";
import {
  claim,
  type Disk,
  SECTOR,
  SECTORS_PER_TRACK,
  TRACK,
  trackOf,
  writeVdk,
} from "./sectors.ts";

const TITLE = "a DragonDOS disk";
const TRACKS = 40;
const DIRECTORY_TRACK = 20;
const COPY_TRACK = 16;
/** In the first sector: the tracks, the sectors of each on all sides, and both complemented. */
const GEOMETRY = 0xfc;
const BITS_PER_SECTOR = 1440;
const ENTRY = 25;
const ENTRIES = 160;
/** An entry's flags. Its last byte is the next entry, or else the bytes in the last sector. */
const [CONTINUATION, END, CONTINUED, DELETED] = [0x01, 0x08, 0x20, 0x80];
const FIRST_EXTENTS = 4;
const LONGEST_EXTENT = 255;
/** The entry that SAVE gives a BASIC program, so that EXEC ends in ?FC ERROR. */
const FC_ERROR = 0x8b8d;

type Extent = [first: number, count: number];

function entryOf(directory: Uint8Array, index: number): Uint8Array {
  const start = (2 + Math.floor(index / 10)) * SECTOR + index % 10 * ENTRY;
  return directory.subarray(start, start + ENTRY);
}

/** The byte of the bitmap that has a sector's bit, which is set if the sector is free. */
function bitmapByte(sector: number): number {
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
  title: TITLE,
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
      throw tooFull(needs, free.length, (n) => `${counted(n, "sector")} (${n * SECTOR} bytes)`);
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

/** The disk with the shape that its DragonDOS directory gives it, or nothing if it has none. */
export function asDragonDisk({ sectors }: Disk): Disk | undefined {
  // A .dsk file need not say that it has two sides.
  for (const sides of [1, 2]) {
    const directory = trackOf({ sectors, tracks: 0, sides }, DIRECTORY_TRACK);
    const [tracks, perTrack, notTracks, notPerTrack] = directory.subarray(GEOMETRY);
    const isChecked = (tracks ^ notTracks) === 0xff && (perTrack ^ notPerTrack) === 0xff;
    if (isChecked && perTrack === sides * SECTORS_PER_TRACK) return { sectors, tracks, sides };
  }
}

export function listDragonDisk(disk: Disk): Listing {
  const total = disk.tracks * disk.sides * SECTORS_PER_TRACK;
  if (total * SECTOR > disk.sectors.length) {
    throw damaged(
      `it has ${disk.sectors.length} bytes of sectors, and its directory names ${total * SECTOR}`,
    );
  }
  const directory = trackOf(disk, DIRECTORY_TRACK);
  const isFree = (sector: number): boolean => (directory[bitmapByte(sector)] >> sector % 8 & 1) > 0;
  const sectorOwners = new Map<number, string>();
  const entryOwners = new Map<number, string>();

  const listFile = (entry: Uint8Array): ListedFile => {
    const name = readName(entry.subarray(1, 12));
    const shown = fullName(name);
    const sectors = new ByteBuffer();
    for (let start = 12;; start = 1) {
      for (let at = start; at + 3 < ENTRY; at += 3) {
        const first = entry[at] << 8 | entry[at + 1];
        for (let sector = first; sector < first + entry[at + 2]; sector++) {
          if (sector >= total) throw damaged(`${shown} leads to sector ${sector} of ${total}`);
          if (isFree(sector)) throw damaged(`${shown} has sector ${sector}, which is marked free`);
          claim(sectorOwners, "sector", sector, shown);
          sectors.bytes(disk.sectors.subarray(sector * SECTOR, (sector + 1) * SECTOR));
        }
      }
      if (!(entry[0] & CONTINUED)) break;
      const next = entry[ENTRY - 1];
      entry = entryOf(directory, next);
      if (next >= ENTRIES || (entry[0] & (DELETED | CONTINUATION)) !== CONTINUATION) {
        throw damaged(`${shown} goes on in directory entry ${next}, which is no continuation`);
      }
      claim(entryOwners, "directory entry", next, shown);
    }
    const size = Math.max(0, sectors.length - SECTOR + (entry[ENTRY - 1] || SECTOR));
    const bytes = sectors.view(0, size);
    const program = readDragon(bytes);
    const otherType = hasDragonHeader(bytes, DRAGON_KIND.basic) ? "basic" : "data";
    return {
      ...name,
      size,
      space: counted(sectors.length / SECTOR, "sector"),
      ...typeof program === "string" ? { type: otherType } : { type: "code", program },
    };
  };

  const files: ListedFile[] = [];
  for (let index = 0; index < ENTRIES; index++) {
    const entry = entryOf(directory, index);
    if (entry[0] & END) break;
    if (!(entry[0] & (DELETED | CONTINUATION))) files.push(listFile(entry));
  }
  const free = Array.from({ length: total }).filter((_, sector) => isFree(sector)).length;
  const room = total - 2 * SECTORS_PER_TRACK;
  return {
    title: `DragonDOS, ${disk.tracks} tracks${disk.sides > 1 ? ", 2 sides" : ""}`,
    files,
    free: `${free} of ${room} sectors free (${free * SECTOR} bytes)`,
  };
}
