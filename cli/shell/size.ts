// `--size`: where a program lies in memory.
import { hex, toBytes } from "../../lib/files/text.ts";
import type { Host } from "./host.ts";
import type { Option } from "./options.ts";
import { type Output, STDOUT } from "./outputs.ts";

export interface SizeSettings {
  showsSize?: boolean;
}

export const SIZE_OPTION: Option<SizeSettings> = {
  long: "size",
  help: "Print where each part of the program lies, the gaps and the total",
  apply: (settings) => settings.showsSize = true,
};

/** A segment or a section. */
export interface Region {
  name?: string;
  /** Absent if it is not yet placed, or lies in a space of its own. */
  address?: number;
  size: number;
  /** Whether it only takes room, and has no bytes in the file. */
  reserved?: boolean;
}

type Placed = Region & { address: number };

const MEMORY = 0x10000;
/** The bytes that one character of the bar stands for. */
const CELL = 1024;
const RULER = ["$0000", "$4000", "$8000", "$C000"].map((mark) => mark.padEnd(16)).join("");

function isPlaced(region: Region): region is Placed {
  return region.address !== undefined;
}

/** In the order of memory, with the neighbours of one name as one. */
function merged(regions: readonly Region[]): Region[] {
  const placed = regions.filter(isPlaced).sort((a, b) => a.address - b.address);
  const all: Region[] = [];
  for (const region of [...placed, ...regions.filter((each) => !isPlaced(each))]) {
    const last = all.at(-1);
    const next = last && isPlaced(last) ? last.address + last.size : undefined;
    const continues = last && last.name === region.name && last.reserved === region.reserved;
    if (continues && next === region.address) last.size += region.size;
    else all.push({ ...region });
  }
  return all;
}

function row(address: number | undefined, size: number, remark: string): string {
  const ends = address === undefined
    ? ["-", "-"]
    : [address, address + size - 1].map((at) => `$${hex(at, 4)}`);
  return `${ends[0].padEnd(6)} ${ends[1].padEnd(6)} ${String(size).padStart(6)}  ${remark}`
    .trimEnd();
}

function rowsOf(regions: readonly Region[]): string[] {
  let end: number | undefined;
  return regions.flatMap(({ name = "", address, size, reserved }) => {
    const gap = address === undefined || end === undefined ? 0 : address - end;
    const before = gap > 0 ? [row(end, gap, "(gap)")] : [];
    const remarks = [
      name,
      reserved && "(reserved)",
      gap < 0 && `(overlaps by ${Math.min(-gap, size)})`,
    ];
    if (address !== undefined) end = Math.max(end ?? address, address + size);
    return [...before, row(address, size, remarks.filter(Boolean).join(" "))];
  });
}

function barOf(regions: readonly Placed[]): string[] {
  const used = new Uint8Array(MEMORY);
  for (const { address, size } of regions) {
    used.fill(1, Math.max(address, 0), Math.max(address + size, 0));
  }
  const cells = Array.from({ length: MEMORY / CELL }, (_, index) => {
    const cell = used.subarray(index * CELL, (index + 1) * CELL);
    return !cell.includes(1) ? "·" : cell.includes(0) ? "▒" : "█";
  });
  return ["", cells.join(""), RULER.trimEnd()];
}

/** The table that `--size` asks for, if it does, with a bar for the 64 KB space on a terminal. */
export function sizeOutput(
  { showsSize }: SizeSettings,
  regionsOf: () => readonly Region[],
  host: Host,
): Output[] {
  if (!showsSize) return [];
  const regions = merged(regionsOf().filter(({ size }) => size > 0));
  const total = (reserved: boolean): number =>
    regions.reduce((sum, each) => !each.reserved === !reserved ? sum + each.size : sum, 0);
  const placed = regions.filter(isPlaced);
  const lines = [
    "Start  End     Bytes",
    ...rowsOf(regions),
    `Total ${String(total(false)).padStart(14)}${
      total(true) ? `  and ${total(true)} reserved` : ""
    }`,
    ...host.stdoutTerminal && placed.length > 0 ? barOf(placed) : [],
  ];
  return [{ path: STDOUT, bytes: toBytes(lines.join("\n") + "\n") }];
}
