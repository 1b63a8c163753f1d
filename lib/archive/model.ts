/** One file in an LWAR1V archive. */
export interface ArchiveMember {
  /** The name, as a byte string: one character, 1 to 255, for each byte. It need not be unique. */
  name: string;
  /** The contents: usually an object file, but an archive holds anything. */
  bytes: Uint8Array;
}

export const ARCHIVE_MAGIC = "LWAR1V";
