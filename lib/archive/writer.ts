import { ByteBuffer } from "../files/byte_buffer.ts";
import { writeName } from "../object/fields.ts";
import { ARCHIVE_MAGIC, type ArchiveMember } from "./model.ts";

export function encodeArchive(members: readonly ArchiveMember[]): Uint8Array {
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
