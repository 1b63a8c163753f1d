import { ByteBuffer } from "../files/byte_buffer.ts";
import { OBJECT_MAGIC, OPERATORS, RELOCATION_FLAG, SECTION_FLAG, TERM } from "./encoding.ts";
import { writeName } from "./fields.ts";
import type { ObjectFile, ObjectSection, ObjectSymbol, Relocation } from "./model.ts";

/** The most bytes that one section can have. */
export const LARGEST_SECTION = 0xffff;

function writeSymbols(file: ByteBuffer, symbols: readonly ObjectSymbol[]): void {
  for (const { name, value } of symbols) {
    writeName(file, name);
    file.word(value);
  }
  file.byte(0);
}

function writeRelocation(file: ByteBuffer, { offset, size, terms }: Relocation): void {
  if (terms.length === 0) throw new RangeError("A relocation needs at least one term");
  if (size < 2) {
    file.bytes([TERM.flags, size === 1 ? RELOCATION_FLAG.oneByte : RELOCATION_FLAG.noBytes]);
  }
  for (const term of terms) {
    file.byte(TERM[term.kind]);
    if (term.kind === "integer") file.word(term.value);
    else if (term.kind === "operator") file.byte(OPERATORS.indexOf(term.operator) + 1);
    else if (term.kind !== "base") writeName(file, term.name);
  }
  file.byte(TERM.end);
  file.word(offset);
}

function writeSection(file: ByteBuffer, section: ObjectSection): void {
  const size = section.bss ? section.size : section.code.length;
  if (size > LARGEST_SECTION) throw new RangeError(`Section ${section.name} has ${size} bytes`);
  writeName(file, section.name);
  if (section.bss) file.byte(SECTION_FLAG.bss);
  if (section.constant) file.byte(SECTION_FLAG.constant);
  file.byte(0);
  writeSymbols(file, section.locals);
  writeSymbols(file, section.exports);
  for (const relocation of section.relocations) writeRelocation(file, relocation);
  file.byte(0);
  file.word(size);
  if (!section.bss) file.bytes(section.code);
}

/** The bytes of an object file. Throws a `RangeError` for what the format cannot hold. */
export function encodeObject(object: ObjectFile): Uint8Array {
  const file = new ByteBuffer();
  file.text(OBJECT_MAGIC);
  for (const section of object.sections) writeSection(file, section);
  file.byte(0);
  return file.finish();
}
