import { ByteBuffer } from "../files/byte_buffer.ts";
import { writeName } from "../object/fields.ts";
import { ARCHIVE_MAGIC, type ArchiveMember } from "./model.ts";

/**
 * The bytes of an archive, which the linker takes as a library. Throws a `RangeError` for a name
 * that is empty or not a byte string.
 *
 * ```ts
 * import { writeArchive, writeObject } from "@lwts/lwts";
 *
 * const library = writeArchive([{ name: "empty.o", bytes: writeObject({ sections: [] }) }]);
 * if (new TextDecoder().decode(library.subarray(0, 6)) !== "LWAR1V") throw new Error("no archive");
 * ```
 */
export function writeArchive(members: readonly ArchiveMember[]): Uint8Array {
  const file = new ByteBuffer();
  file.text(ARCHIVE_MAGIC);
  for (const { name, bytes } of members) {
    writeName(file, name);
    file.word(bytes.length >>> 16);
    file.word(bytes.length);
    file.bytes(bytes);
  }
  file.byte(0);
  return file.finish();
}
