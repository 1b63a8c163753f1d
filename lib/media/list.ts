import { hex } from "../files/text.ts";
import type { ImageFormat } from "./options.ts";
import { listCocoDisk } from "./coco_disk.ts";
import { asDragonDisk, listDragonDisk } from "./dragon_disk_reader.ts";
import {
  addressRange,
  counted,
  damaged,
  fullName,
  type ListedFile,
  type Listing,
  Refusal,
} from "./model.ts";
import { readJvc, readVdk, SECTORS_PER_TRACK } from "./sectors.ts";
import { listTape } from "./tape_reader.ts";

const SEGMENTS_SHOWN = 3;

/** OS-9's first sector gives the disk's sectors, and twice a track's. Its image may stop short. */
function isOs9(image: Uint8Array): boolean {
  const word = (at: number): number => image[at] << 8 | image[at + 1];
  return image[0] === 0 && word(1) % SECTORS_PER_TRACK === 0 &&
    image[3] === SECTORS_PER_TRACK && word(0x11) === SECTORS_PER_TRACK;
}

function listingOf(image: Uint8Array, format: ImageFormat): Listing {
  if (format === "cas") return listTape(image);
  if (format === "wav") {
    throw new Refusal("unknown-image", "it is sound", "make a .cas file too, and list that");
  }
  if (isOs9(image)) {
    throw new Refusal("unknown-image", "it is an OS-9 disk", "use toolshed's os9 dir");
  }
  const disk = format === "vdk" ? readVdk(image) : readJvc(image);
  // Dragon users keep their disks in both kinds of file.
  const dragon = asDragonDisk(disk);
  if (dragon) return listDragonDisk(dragon);
  if (format === "vdk") throw damaged("track 20 has no DragonDOS directory");
  return listCocoDisk(disk);
}

function addresses({ program }: ListedFile): string {
  if (!program) return "";
  const { segments, entry } = program;
  const parts = segments.slice(0, SEGMENTS_SHOWN)
    .map(({ address, bytes }) => addressRange(address, address + bytes.length));
  if (segments.length > SEGMENTS_SHOWN) parts.push(`${segments.length - SEGMENTS_SHOWN} more`);
  return [...parts, `exec $${hex(entry, 4)}`].join(", ");
}

/** The text of `lwts image --list`. Throws a `Refusal` for an image that cannot be read. */
export function listImage(image: Uint8Array, format: ImageFormat, path: string): string {
  const { title, unit, files, free } = listingOf(image, format);
  const rows = files.map((file) => {
    const size = `${file.size}`.padStart(6) + (file.size === 1 ? " byte " : " bytes");
    const space = `${file.units}`.padStart(3) + ` ${unit}${file.units === 1 ? "" : "s"}`.padEnd(9);
    return ["", fullName(file).padEnd(12), file.type.padEnd(10), size, space, addresses(file)]
      .join("  ").trimEnd();
  });
  return [`${path}: ${title}`, ...rows, `${counted(files.length, "file")}, ${free}`, ""].join("\n");
}
