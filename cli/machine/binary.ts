import type { Cpu } from "../../lib/cpu/instructions.ts";
import { plainError } from "../../lib/diagnostics/diagnostic.ts";
import type { FileReader } from "../../lib/files/file_system.ts";
import { cannotOpen } from "../../lib/files/required.ts";
import { findFile } from "../../lib/files/search.ts";
import { decodeTextFile, decodeUtf8 } from "../../lib/files/text.ts";
import { type LoadedProgram, readDecb } from "../../lib/formats/decb_reader.ts";
import { hasDragonHeader, readDragon } from "../../lib/formats/dragon_reader.ts";
import { hasRecords, readRecords } from "../../lib/formats/records_reader.ts";
import type { Program } from "./program.ts";
import { Refusal } from "./refusal.ts";

interface Format {
  name: string;
  fits(file: Uint8Array): boolean;
  read(file: Uint8Array): LoadedProgram | string;
}

/** A source in big-endian UTF-16 with no mark also starts with a zero. */
function isDecb(file: Uint8Array): boolean {
  if (file[0] === 0xff) return file[1] === 0;
  return file[0] === 0 && (typeof readDecb(file) !== "string" || decodeTextFile(file)[0] === "\0");
}

const FORMATS: readonly Format[] = [
  { name: "a DECB binary", fits: isDecb, read: readDecb },
  { name: "a DragonDOS binary", fits: (file) => hasDragonHeader(file), read: readDragon },
  { name: "S-records or Intel hex", fits: hasRecords, read: readRecords },
];

/** The program in a binary, or `undefined` if the file is none, and so is for the assembler. */
export function readBinary(path: string, file: Uint8Array, cpu: Cpu): Program | undefined {
  const format = FORMATS.find(({ fits }) => fits(file));
  if (!format) return undefined;
  const loaded = format.read(file);
  if (typeof loaded === "string") {
    throw new Refusal(
      plainError("bad-binary", `Cannot load '${path}' as ${format.name}: ${loaded}`),
    );
  }
  // Each format writes 0 for a program that names no entry.
  const entry = loaded.entry || undefined;
  return { cpu, segments: loaded.segments, entry, labels: [], lines: [], inputs: [path] };
}

/** Throws a `Refusal`. */
export function readInput(path: string, files: FileReader): Uint8Array {
  const lookup = findFile(files, path, [""]);
  if (lookup.kind !== "found") throw new Refusal(cannotOpen(path, lookup));
  return lookup.bytes;
}

/** The symbols in a map of lwlink's or lwasm's. Those that a compiler or a script made come last. */
export function labelsInMap(text: string): Program["labels"] {
  const rank = ([, name, file]: RegExpMatchArray): number =>
    Number(file === "<synthetic>" || /^\\|[@?]|^(L\d+$|func(end|size)_)/.test(name));
  return [...text.matchAll(/^Symbol: (\S+) \((.*)\) = ([\dA-F]{4})\s*$/gm)]
    .sort((a, b) => rank(a) - rank(b))
    .map(([, name, , digits]) => [name, parseInt(digits, 16)]);
}

export function withLabels(program: Program, map: string, files: FileReader): Program {
  const labels = labelsInMap(decodeUtf8(decodeTextFile(readInput(map, files))));
  if (labels.length === 0) {
    const help = "name the file that --map of lwlink or lwasm wrote";
    throw new Refusal(plainError("bad-map", `'${map}' lists no symbols`, help));
  }
  return { ...program, labels: [...program.labels, ...labels], inputs: [...program.inputs, map] };
}

/** A binary at another address, where only position-independent code still works. */
export function moved(program: Program, offset: number): Program {
  const move = (address: number): number => address + offset & 0xffff;
  return {
    ...program,
    segments: program.segments.map(({ address, bytes }) => ({ address: move(address), bytes })),
    entry: program.entry === undefined ? undefined : move(program.entry),
    labels: program.labels.map(([name, address]) => [name, move(address)]),
  };
}
