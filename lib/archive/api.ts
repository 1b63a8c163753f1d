import { argument, checkArgument } from "../arguments/check.ts";
import { BYTES, listOf, record, TEXT } from "../arguments/shapes.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { ArchiveMember } from "./model.ts";
import { decodeArchive } from "./reader.ts";
import { encodeArchive } from "./writer.ts";

/** What {@linkcode readArchive} found. */
export interface ReadArchiveResult {
  /** Whether the bytes are a whole archive. The members' contents are not checked. */
  ok: boolean;
  /** The members, in order. There are none unless `ok`. */
  members: ArchiveMember[];
  /** What is wrong, and at which offset. */
  diagnostics: Diagnostic[];
}

/**
 * Reads an LWAR1V archive. The result shares no memory with `bytes`.
 *
 * ```ts
 * import { readArchive, writeArchive } from "@lwts/lwts";
 *
 * const archive = writeArchive([{ name: "logo.bin", bytes: new Uint8Array([1, 2, 3]) }]);
 * const { members } = readArchive(archive, "assets.a");
 * if (members[0].name !== "logo.bin") throw new Error("the member is missing");
 * ```
 *
 * @param bytes The file's contents.
 * @param name What to call the file in a diagnostic.
 */
export function readArchive(bytes: Uint8Array, name = "archive"): ReadArchiveResult {
  const { value, diagnostics } = checkArgument("bytes", bytes, BYTES);
  if (!value) return { ok: false, members: [], diagnostics };
  const { members, damage } = decodeArchive(new Uint8Array(value));
  if (damage) return { ok: false, members: [], diagnostics: [damage.describe(name)] };
  return { ok: true, members, diagnostics: [] };
}

/**
 * The bytes of an archive, which the linker takes as a library. Throws a `RangeError` for a name
 * that is empty or not a byte string, and a `TypeError` for an argument of the wrong type.
 *
 * ```ts
 * import { writeArchive, writeObject } from "@lwts/lwts";
 *
 * const library = writeArchive([{ name: "empty.o", bytes: writeObject({ sections: [] }) }]);
 * if (new TextDecoder().decode(library.subarray(0, 6)) !== "LWAR1V") throw new Error("no archive");
 * ```
 */
export function writeArchive(members: readonly ArchiveMember[]): Uint8Array {
  const member = record<ArchiveMember>({ name: TEXT, bytes: BYTES });
  return encodeArchive(argument("members", members, listOf(member)));
}
