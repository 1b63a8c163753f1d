import { decodeUtf8, hex } from "../files/text.ts";
import { escapeName } from "../object/names.ts";
import type { Program } from "./output.ts";

const SCRIPT_FILE = "<synthetic>";

function compare(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The map: the sections in the order of the output, then the symbols by name and file. */
export function writeMap({ sections, symbols: { fromScript } }: Program): string {
  const symbols = fromScript.map(({ name, value }) => ({ name, file: SCRIPT_FILE, value }));
  const lines: string[] = [];
  const label = (name: string, file: string): string => `${escapeName(name)} (${decodeUtf8(file)})`;
  for (const { source, unit, address, size } of sections) {
    const extent = `load at ${hex(address, 4)}, length ${hex(size, 4)}`;
    lines.push(`Section: ${label(source.name, unit.name)} ${extent}\n`);
    for (const { name, value } of source.locals.toReversed()) {
      symbols.push({ name, file: unit.name, value: address + value });
    }
  }
  symbols.sort((a, b) => compare(a.name, b.name) || compare(a.file, b.file));
  for (const { name, file, value } of symbols) {
    lines.push(`Symbol: ${label(name, file)} = ${hex(value, 4)}\n`);
  }
  return lines.join("");
}
