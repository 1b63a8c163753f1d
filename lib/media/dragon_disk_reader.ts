import { ByteBuffer } from "../files/byte_buffer.ts";
import { DRAGON_KIND, hasDragonHeader, readDragon } from "../formats/dragon_reader.ts";
import {
  bitmapByte,
  CONTINUATION,
  CONTINUED,
  DELETED,
  DIRECTORY_TRACK,
  END,
  ENTRIES,
  ENTRY,
  entryOf,
  GEOMETRY,
} from "./dragon_disk.ts";
import { damaged, fullName, type ListedFile, type Listing } from "./model.ts";
import { readName } from "./names.ts";
import { claim, type Disk, SECTOR, SECTORS_PER_TRACK, trackOf } from "./sectors.ts";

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
      units: sectors.length / SECTOR,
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
    unit: "sector",
    files,
    free: `${free} of ${room} sectors free (${free * SECTOR} bytes)`,
  };
}
