import { decodeUtf8, toByteString } from "../files/text.ts";
import { catchDamage, Damage, FieldReader, startsWith } from "../object/fields.ts";
import { ARCHIVE_MAGIC, type ArchiveMember } from "./model.ts";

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
