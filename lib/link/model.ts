import { decodeUtf8 } from "../files/text.ts";
import type { Damage } from "../object/fields.ts";
import type { ObjectSection, Relocation } from "../object/model.ts";
import { escapeName } from "../object/names.ts";

/** A named place in a section. */
export interface Definition {
  section: Section;
  offset: number;
}

/** An object or an archive, and the archive that it is in, if any. */
export interface Scope {
  outer?: Scope;
  /** Whether an empty member came before what is being read of it. LWTOOLS stops at one. */
  afterEmpty: boolean;
}

/** One object file in a link. */
export interface Unit extends Scope {
  /** Its name in the map and in messages, as a byte string. */
  name: string;
  /** Its path through any archives, such as `libio.a(putc.o)`. */
  place: string;
  sections: Section[];
  /** Whether `-l` named it, or the archive that it is in. */
  inLibrary: boolean;
  /** False for a library member until something needs it. */
  linked: boolean;
  unusable?: ReadonlyMap<Relocation, Damage>;
}

/** One object's part of a named section. */
export interface Section {
  unit: Unit;
  source: ObjectSection;
  placed: boolean;
  /** As in LWTOOLS, it may lie outside 0 to $FFFF, and is 0 until the section is placed. */
  address: number;
  /** The length in memory, with any padding. */
  size: number;
  /** The code with any padding, in which relocations are filled in. Empty for bss. */
  bytes: Uint8Array;
}

/** A symbol that the script defines for a section's address or length. */
export interface ScriptSymbol {
  name: string;
  value: number;
}

/** `main.o:code`, as messages name a section. */
export function placeOf({ unit, source }: Section): string {
  return `${decodeUtf8(unit.name)}:${escapeName(source.name)}`;
}

export function totalSize(sections: readonly Section[]): number {
  return sections.reduce((total, { size }) => total + size, 0);
}

/** The sections of the objects that are linked, whether the script places them or not. */
export function linkedSections(units: readonly Unit[]): Section[] {
  return units.flatMap((unit) => unit.linked ? unit.sections : []);
}
