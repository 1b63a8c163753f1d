// The files that hold a floppy's sectors: JVC (.dsk), whose header is optional, and VDK.
import { damaged, Refusal } from "./model.ts";

export const SECTOR = 256;
export const SECTORS_PER_TRACK = 18;
export const TRACK = SECTOR * SECTORS_PER_TRACK;
const VDK_HEADER = 12;
const FEWEST_TRACKS = 35;

/** A disk's sectors in order: by track, then by side. */
export interface Disk {
  sectors: Uint8Array;
  tracks: number;
  sides: number;
}

/** A VDK file of one side, without a name or write protection. */
export function writeVdk(sectors: Uint8Array): Uint8Array {
  const file = new Uint8Array(VDK_HEADER + sectors.length);
  const version = 0x10;
  file.set([0x64, 0x6b, VDK_HEADER, 0, version, version, 0, 0, sectors.length / TRACK, 1]);
  file.set(sectors, VDK_HEADER);
  return file;
}

function disk(sectors: Uint8Array, tracks: number, sides: number): Disk {
  if (sides < 1 || sides > 2) throw damaged(`its header names ${sides} sides`);
  if (tracks < FEWEST_TRACKS) throw damaged(`its header names ${tracks} tracks`);
  const size = tracks * sides * TRACK;
  if (sectors.length >= size) return { sectors, tracks, sides };
  throw damaged(`it has ${sectors.length} bytes of sectors, and ${tracks} tracks take ${size}`);
}

export function readVdk(file: Uint8Array): Disk {
  const start = file[2] | file[3] << 8;
  if (file[0] !== 0x64 || file[1] !== 0x6b || start < VDK_HEADER || file.length < start) {
    throw damaged("it does not start with a VDK header");
  }
  if (file[11] & 7) throw new Refusal("unknown-image", "it is a compressed VDK image");
  return disk(file.subarray(start), file[8], file[9]);
}

export function readJvc(file: Uint8Array): Disk {
  // Nothing marks the header but that it is left over, so a file cut short seems to have one.
  const header = file.length < FEWEST_TRACKS * TRACK ? 0 : file.length % SECTOR;
  const [perTrack = SECTORS_PER_TRACK, sides = 1, sizeCode = 1] = file.subarray(0, header);
  if (perTrack !== SECTORS_PER_TRACK || sizeCode !== 1) {
    throw damaged(`its ${file.length} bytes are not tracks of 18 sectors of ${SECTOR} bytes`);
  }
  const sectors = file.subarray(header);
  const tracks = Math.floor(sectors.length / TRACK / sides);
  return disk(sectors, Math.max(tracks, FEWEST_TRACKS), sides);
}

/** The first side of a track, as a view. */
export function trackOf({ sectors, sides }: Disk, track: number): Uint8Array {
  return sectors.subarray(track * sides * TRACK, (track * sides + 1) * TRACK);
}

/** Marks a unit of space as a file's. A second claim is a loop in its chain, or a crossing. */
export function claim(
  owners: Map<number, string>,
  unit: string,
  number: number,
  name: string,
): void {
  const owner = owners.get(number);
  if (owner === name) throw damaged(`${name} has ${unit} ${number} twice`);
  if (owner !== undefined) throw damaged(`${name} and ${owner} both have ${unit} ${number}`);
  owners.set(number, name);
}
