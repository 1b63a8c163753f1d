import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { decodeUtf8, toByteString } from "../files/text.ts";
import { catchDamage, Damage, FieldReader, startsWith } from "../object/fields.ts";
import { ARCHIVE_MAGIC, type ArchiveMember } from "./model.ts";

/** What {@linkcode readArchive} found. */
export interface ReadArchiveResult {
  /** Whether the bytes are a whole archive. The members' contents are not checked. */
  ok: boolean;
  /** The members, in order. There are none unless `ok`. */
  members: ArchiveMember[];
  /** What is wrong, and at which offset. */
  diagnostics: Diagnostic[];
}

/** An archive as far as it could be read. */
export interface DecodedArchive {
  members: ArchiveMember[];
  damage?: Damage;
  /** What there is of the name of a member that is cut off, and otherwise empty. */
  cutName: string;
}

export function isArchive(bytes: Uint8Array): boolean {
  return startsWith(bytes, ARCHIVE_MAGIC);
}

/** Reads an archive. The members' bytes are views of `bytes`. */
export function decodeArchive(bytes: Uint8Array): DecodedArchive {
  const members: ArchiveMember[] = [];
  if (!isArchive(bytes)) {
    return { members, damage: new Damage(0, "it is not an archive"), cutName: "" };
  }
  const file = new FieldReader(bytes, ARCHIVE_MAGIC.length);
  let start = file.offset;
  const damage = catchDamage(() => {
    // The NUL after the last member is optional.
    for (; start < bytes.length && bytes[start] !== 0; start = file.offset) {
      const name = file.name("a member's name");
      const what = `member ${decodeUtf8(name)}`;
      const size = file.word(what) * 0x10000 + file.word(what);
      members.push({ name, bytes: file.bytes(size, what) });
    }
  });
  const nameEnd = bytes.indexOf(0, start);
  const cutName = toByteString(bytes.subarray(start, nameEnd < 0 ? undefined : nameEnd));
  return { members, damage, cutName };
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
  const { members, damage } = decodeArchive(new Uint8Array(bytes));
  if (damage) return { ok: false, members: [], diagnostics: [damage.describe(name)] };
  return { ok: true, members, diagnostics: [] };
}
