// Disk BASIC's file system. Track 17 has the table of granules and the directory. Every other
// track is two granules, and the table chains those of a file.
import { ByteBuffer } from "../files/byte_buffer.ts";
import { fromByteString } from "../files/text.ts";
import { writeDecb } from "../formats/decb.ts";
import { readDecb } from "../formats/decb_reader.ts";
import { tokensFor } from "./content.ts";
import {
  type Content,
  counted,
  damaged,
  fullName,
  type ListedFile,
  type Listing,
  type Medium,
  sum,
  tooFull,
  TYPE_BYTE,
} from "./model.ts";
import { paddedName, readName } from "./names.ts";
import { claim, type Disk, SECTOR, TRACK, trackOf } from "./sectors.ts";

const TRACKS = 35;
const DIRECTORY_TRACK = 17;
const GRANULE = TRACK / 2;
const GRANULES = (TRACKS - 1) * 2;
/** What the patched ROMs for 80 tracks use. */
const MOST_GRANULES = 156;
/** In the table: a free granule, and a file's last one, plus the number of its sectors in use. */
const FREE = 0xff;
const LAST = 0xc0;
const ENTRY = 32;
const ENTRIES = 72;
/** The first byte of an entry that was deleted, and of the one after the last. */
const DELETED = 0x00;
const UNUSED = 0xff;

interface Stored {
  kind: Content["kind"];
  bytes: Uint8Array;
}

function granuleOf(disk: Disk, granule: number): Uint8Array {
  const track = granule >> 1;
  const start = granule % 2 * GRANULE;
  return trackOf(disk, track < DIRECTORY_TRACK ? track : track + 1).subarray(
    start,
    start + GRANULE,
  );
}

function tableOf(disk: Disk): Uint8Array {
  return trackOf(disk, DIRECTORY_TRACK).subarray(SECTOR, 2 * SECTOR);
}

function entryOf(disk: Disk, index: number): Uint8Array {
  const start = 2 * SECTOR + index * ENTRY;
  return trackOf(disk, DIRECTORY_TRACK).subarray(start, start + ENTRY);
}

/** Even an empty file takes one, so the granules run out before the directory does. */
function granulesFor(bytes: Uint8Array): number {
  return Math.ceil(bytes.length / GRANULE) || 1;
}

function fileBytes(content: Content): Uint8Array {
  if (content.kind === "code") return content.decb ?? writeDecb(content.segments, content.entry);
  if (content.kind !== "tokens") return content.bytes;
  const program = tokensFor("CoCo", content);
  const file = new ByteBuffer();
  file.byte(0xff);
  file.word(program.length);
  file.bytes(program);
  return file.finish();
}

export const COCO_DISK: Medium<Stored> = {
  title: "a Disk BASIC disk",
  hasExtensions: true,
  badInName: /[^ -~]|["./:]/u,
  store: (content) => ({ kind: content.kind, bytes: fileBytes(content) }),
  write(files): Uint8Array {
    const needs = files.map((file) => ({ ...file, amount: granulesFor(file.bytes) }));
    if (sum(needs.map(({ amount }) => amount)) > GRANULES) {
      throw tooFull(needs, GRANULES, (n) => counted(n, "granule"), GRANULE);
    }
    const disk = { sectors: new Uint8Array(TRACKS * TRACK).fill(0xff), tracks: TRACKS, sides: 1 };
    const table = tableOf(disk).fill(0, GRANULES);
    let granule = 0;
    needs.forEach(({ kind, bytes, amount, ...name }, index) => {
      const inLastGranule = bytes.length - (amount - 1) * GRANULE;
      // An empty file has no sector. The ROM gives it one of no bytes, which imgtool takes as full.
      const sectors = Math.ceil(inLastGranule / SECTOR);
      const inLastSector = sectors && inLastGranule - (sectors - 1) * SECTOR;
      const ascii = kind === "basic" || kind === "text" ? 0xff : 0;
      const fields = [TYPE_BYTE[kind], ascii, granule, inLastSector >> 8, inLastSector];
      entryOf(disk, index).fill(0).set([...fromByteString(paddedName(name, " ")), ...fields]);
      for (let part = 0; part < amount; part++, granule++) {
        granuleOf(disk, granule).set(bytes.subarray(part * GRANULE, (part + 1) * GRANULE));
        table[granule] = part < amount - 1 ? granule + 1 : LAST + sectors;
      }
    });
    return disk.sectors;
  },
};

function listFile(
  disk: Disk,
  table: Uint8Array,
  entry: Uint8Array,
  owners: Map<number, string>,
): ListedFile {
  const name = readName(entry.subarray(0, 11));
  const shown = fullName(name);
  const [type, ascii, first, high, low] = entry.subarray(11);
  const granules = new ByteBuffer();
  let link = first;
  do {
    if (link >= table.length) throw damaged(`${shown} leads to granule ${link} of ${table.length}`);
    if (table[link] === FREE) throw damaged(`${shown} has granule ${link}, which is marked free`);
    claim(owners, "granule", link, shown);
    granules.bytes(granuleOf(disk, link));
    link = table[link];
  } while (link < LAST);
  const sectors = link - LAST;
  const inLastSector = high << 8 | low;
  if (sectors * SECTOR > GRANULE) throw damaged(`${shown} ends in a granule of ${sectors} sectors`);
  if (inLastSector > SECTOR) throw damaged(`${shown} ends in a sector of ${inLastSector} bytes`);
  const size = granules.length - GRANULE + (sectors && (sectors - 1) * SECTOR + inLastSector);
  const program = type === TYPE_BYTE.code ? readDecb(granules.view(0, size)) : "";
  return {
    ...name,
    type: (ascii ? ["basic text", "text", "code"] : ["basic", "data", "code"])[type] ?? "text",
    size,
    units: granules.length / GRANULE,
    ...typeof program !== "string" && { program },
  };
}

export function listCocoDisk(disk: Disk): Listing {
  const table = tableOf(disk).subarray(0, Math.min((disk.tracks - 1) * 2, MOST_GRANULES));
  const owners = new Map<number, string>();
  const files: ListedFile[] = [];
  for (let index = 0; index < ENTRIES; index++) {
    const entry = entryOf(disk, index);
    if (entry[0] === UNUSED) break;
    if (entry[0] !== DELETED) files.push(listFile(disk, table, entry, owners));
  }
  const free = table.filter((link) => link === FREE).length;
  if (files.length === 0 && free === 0) throw damaged("it has neither a file nor a free granule");
  return {
    title: `Disk BASIC, ${disk.tracks} tracks`,
    unit: "granule",
    files,
    free: `${free} of ${table.length} granules free (${free * GRANULE} bytes)`,
  };
}
