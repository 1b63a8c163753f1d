// Gives a source with sections its addresses.
import type { FileReader } from "../../lib/files/file_system.ts";
import { decodeUtf8 } from "../../lib/files/text.ts";
import type { Segment } from "../../lib/formats/segment.ts";
import { link } from "../../lib/link/link.ts";
import { labelsInMap, readInput } from "./binary.ts";
import type { Program } from "./program.ts";
import { Refusal } from "./refusal.ts";

/** An object, placed with whatever else it needs. */
export interface Linked {
  segments: readonly Segment[];
  /** The labels of all the objects. */
  labels: Program["labels"];
  /** Where the object's part of a section starts. */
  baseOf(section: string): number;
  /** The value of an export. */
  valueOf(name: string): number | undefined;
}

/** `others` are objects and archives. The layout is that of a DECB binary. Throws a `Refusal`. */
export function linkObject(
  object: { name: string; bytes: Uint8Array },
  others: readonly string[],
  files: FileReader,
): Linked {
  const isArchive = (path: string): boolean => path.endsWith(".a");
  const { ok, diagnostics, segments, symbols, map } = link({
    inputs: [object, ...others.filter((path) => !isArchive(path))],
    libraries: others.filter(isArchive).map((path) => ({
      name: path,
      bytes: readInput(path, files),
    })),
    files,
  });
  if (!ok) throw new Refusal(...diagnostics);
  const placed = [...map.matchAll(/^Section: (\S+) \((.*)\) load at ([\dA-F]{4})/gm)]
    .filter(([, , file]) => file === object.name);
  const bases = new Map(placed.map(([, section, , digits]) => [section, parseInt(digits, 16)]));
  return {
    segments,
    labels: labelsInMap(map),
    baseOf: (section) => bases.get(decodeUtf8(section)) ?? 0,
    valueOf: (name) => symbols.get(decodeUtf8(name)),
  };
}
