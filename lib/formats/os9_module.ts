import { ByteBuffer } from "../files/byte_buffer.ts";
import { OS9_SYNC, os9Crc, os9HeaderParity } from "./os9.ts";

/** What a linked module says about itself. */
export interface Os9Header {
  /** A byte string, not empty. */
  name: string;
  typeAndLanguage: number;
  attributesAndRevision: number;
  edition?: number;
  entry: number;
  dataSize: number;
}

export const OS9_HEADER_SIZE = 13;
const CRC_SIZE = 3;

/** An OS-9 module as lwlink writes it: the header, the code, the name, any edition, the CRC. */
export function writeOs9Module(code: Uint8Array, header: Os9Header): Uint8Array {
  const { name, edition } = header;
  const nameOffset = OS9_HEADER_SIZE + code.length;
  const file = new ByteBuffer();
  file.word(OS9_SYNC);
  file.word(nameOffset + name.length + (edition === undefined ? 0 : 1) + CRC_SIZE);
  file.word(nameOffset);
  file.byte(header.typeAndLanguage);
  file.byte(header.attributesAndRevision);
  file.byte(os9HeaderParity(file.view()));
  file.word(header.entry);
  file.word(header.dataSize);
  file.bytes(code);
  file.text(name.slice(0, -1));
  file.byte(name.charCodeAt(name.length - 1) | 0x80);
  if (edition !== undefined) file.byte(edition);
  const crc = os9Crc(file.view());
  file.byte(crc >> 16);
  file.word(crc);
  return file.finish();
}
