import type { LoadedProgram } from "./decb_reader.ts";

const HEADER = 9;

/** The second byte of a DragonDOS file's header. */
export const DRAGON_KIND = { basic: 1, code: 2 } as const;

/** Whether the file starts with a DragonDOS header of that kind. */
export function hasDragonHeader(file: Uint8Array, kind: number = DRAGON_KIND.code): boolean {
  return file[0] === 0x55 && file[1] === kind && file[HEADER - 1] === 0xaa;
}

/** Reads a DragonDOS binary, or says in a clause why the file is none. */
export function readDragon(
  file: Uint8Array,
  kind: number = DRAGON_KIND.code,
): LoadedProgram | string {
  if (!hasDragonHeader(file, kind)) return "it has no DragonDOS header";
  const word = (at: number): number => file[at] << 8 | file[at + 1];
  const size = word(4);
  const bytes = file.subarray(HEADER, HEADER + size);
  if (bytes.length < size) {
    return `it has ${bytes.length} of the ${size} bytes that its header names`;
  }
  const segments = size > 0 ? [{ address: word(2), bytes }] : [];
  return { segments, entry: word(6), length: HEADER + size };
}
