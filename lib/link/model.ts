import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Damage } from "../object/fields.ts";
import type { ObjectSection, Relocation } from "../object/model.ts";

/** An exported symbol. */
export interface Definition {
  section: Section;
  offset: number;
}

/** An object, an archive or the whole link, with the exports of all that is in it, in order. */
export interface Scope {
  outer?: Scope;
  exports: Map<string, Definition[]>;
}

/** One object file in a link. */
export interface Unit {
  /** Its name in the map and in messages, as a byte string. */
  name: string;
  /** Its path through any archives, such as `libio.a(putc.o)`. */
  place: string;
  sections: Section[];
  scope: Scope;
  /** False for a library member until something needs it. */
  linked: boolean;
  unusable: ReadonlyMap<Relocation, Damage>;
}

/** One object's part of a named section. */
export interface Section {
  unit: Unit;
  source: ObjectSection;
  placed: boolean;
  /** As in LWTOOLS, it may lie outside 0 to $FFFF. */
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

/** A warning on one line: build tools take any other line from the linker for an error. */
export function linkWarning(code: string, message: string): Diagnostic {
  return { severity: "warning", code, message, notes: [] };
}
