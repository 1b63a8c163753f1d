import { decodeUtf8, hex } from "../files/text.ts";
import {
  OBJECT_MAGIC,
  OPERATORS,
  RELOCATION_FLAG,
  SECTION_FLAG,
  signed,
  TERM,
} from "./encoding.ts";
import { catchDamage, Damage, FieldReader, startsWith } from "./fields.ts";
import type { ObjectSection, ObjectSymbol, Relocation } from "./model.ts";

/** An object as far as it could be read. */
export interface DecodedObject {
  sections: ObjectSection[];
  damage?: Damage;
  /**
   * The relocations that lost an unknown operator. LWTOOLS' assembler writes one for a shift, and
   * its linker minds only if the section is placed.
   */
  unusable?: Map<Relocation, Damage>;
}

/** A reader at the first section. Throws `Damage` for any other kind of file. */
export function openObject(bytes: Uint8Array): FieldReader {
  if (startsWith(bytes, OBJECT_MAGIC)) return new FieldReader(bytes, OBJECT_MAGIC.length);
  throw new Damage(0, bytes.length === 0 ? "the file is empty" : "it is not an object file");
}

function unknown(what: string, code: number, file: FieldReader): Damage {
  return new Damage(file.offset - 1, `unknown ${what} $${hex(code, 2)}`);
}

function readSymbols(file: FieldReader): ObjectSymbol[] {
  const what = "a symbol table";
  const symbols: ObjectSymbol[] = [];
  for (let name; (name = file.name(what));) symbols.push({ name, value: file.word(what) });
  return symbols;
}

function sizeForFlags(flags: number): Relocation["size"] {
  return flags & RELOCATION_FLAG.oneByte ? 1 : flags & RELOCATION_FLAG.noBytes ? 0 : 2;
}

function readRelocations(file: FieldReader, decoded: DecodedObject): Relocation[] {
  const what = "a relocation";
  const relocations: Relocation[] = [];
  for (let type; (type = file.byte(what)) !== TERM.end;) {
    const relocation: Relocation = { offset: 0, size: 2, terms: [] };
    const { terms } = relocation;
    for (; type !== TERM.end; type = file.byte(what)) {
      if (type === TERM.integer) terms.push({ kind: "integer", value: signed(file.word(what)) });
      else if (type === TERM.external) terms.push({ kind: "external", name: file.name(what) });
      else if (type === TERM.local) terms.push({ kind: "local", name: file.name(what) });
      else if (type === TERM.base) terms.push({ kind: "base" });
      else if (type === TERM.flags) relocation.size = sizeForFlags(file.byte(what));
      else if (type !== TERM.operator) throw unknown("relocation term", type, file);
      else {
        const code = file.byte(what);
        const operator = OPERATORS[code - 1];
        if (operator) terms.push({ kind: "operator", operator });
        else (decoded.unusable ??= new Map()).set(relocation, unknown("operator", code, file));
      }
    }
    if (terms.length === 0) terms.push({ kind: "integer", value: 0 });
    relocation.offset = file.word(what);
    relocations.push(relocation);
  }
  return relocations;
}

function readSection(
  name: string,
  file: FieldReader,
  decoded: DecodedObject,
): ObjectSection {
  let bss = false;
  let constant = false;
  for (let flag; (flag = file.byte("a section's flags"));) {
    if (flag === SECTION_FLAG.bss) bss = true;
    else if (flag === SECTION_FLAG.constant) constant = true;
    else throw unknown("section flag", flag, file);
  }
  const locals = readSymbols(file);
  const exports = readSymbols(file);
  const relocations = readRelocations(file, decoded);
  const what = `the code of section ${decodeUtf8(name)}`;
  const size = file.word(what);
  const code = file.bytes(bss ? 0 : size, what);
  return { name, bss, constant, locals, exports, relocations, size, code };
}

/** Reads an object for the linker. The code of its sections is a view of `bytes`. */
export function decodeObject(bytes: Uint8Array): DecodedObject {
  const decoded: DecodedObject = { sections: [] };
  decoded.damage = catchDamage(() => {
    const file = openObject(bytes);
    for (let name; (name = file.name("the list of sections"));) {
      decoded.sections.push(readSection(name, file, decoded));
    }
  });
  return decoded;
}
