import { argument, part, type Shape } from "../arguments/check.ts";
import { BYTES, choice, FLAG, integer, listOf, record, TEXT, where } from "../arguments/shapes.ts";
import { encodeObject } from "./encoder.ts";
import { OPERATORS } from "./encoding.ts";
import type {
  ObjectFile,
  ObjectSection,
  ObjectSymbol,
  Relocation,
  RelocationTerm,
} from "./model.ts";

const NAMED = { name: TEXT };
const TERM_FIELDS = {
  integer: { value: integer() },
  external: NAMED,
  local: NAMED,
  operator: { operator: choice(OPERATORS) },
  base: {},
};
const KIND = record<Pick<RelocationTerm, "kind">>({
  kind: choice(Object.keys(TERM_FIELDS) as RelocationTerm["kind"][]),
});

/** Which fields a term needs depends on its kind. */
const TERM: Shape<RelocationTerm> = {
  expected: KIND.expected,
  accept(value, place): RelocationTerm {
    const { kind } = part(KIND, value, place);
    return { kind, ...part(record<object>(TERM_FIELDS[kind]), value, place) } as RelocationTerm;
  },
};

const SYMBOLS = listOf(record<ObjectSymbol>({ name: TEXT, value: integer() }));
const RELOCATION = record<Relocation>({
  offset: integer(),
  size: where("0, 1 or 2", (size) => size === 0 || size === 1 || size === 2),
  terms: listOf(TERM),
});
const WHOLE_SECTION = record<ObjectSection>({
  name: TEXT,
  bss: FLAG,
  constant: FLAG,
  locals: SYMBOLS,
  exports: SYMBOLS,
  relocations: listOf(RELOCATION),
  size: integer(0),
  code: BYTES,
});

/** Flags and lists may be left out, and so may whichever of `size` and `code` is not written. */
const SECTION: Shape<ObjectSection> = {
  expected: "an object with a name, and its code or size",
  accept(value, place): ObjectSection | undefined {
    if (typeof value !== "object" || value === null) return undefined;
    const unused = (value as ObjectSection).bss ? { code: [] } : { size: 0 };
    const absent = { bss: false, constant: false, locals: [], exports: [], relocations: [] };
    const given = Object.entries(value).filter(([, field]) => field !== undefined);
    return WHOLE_SECTION.accept({ ...absent, ...Object.fromEntries(given), ...unused }, place);
  },
};

const OBJECT = record<ObjectFile>({ sections: listOf(SECTION) });

/**
 * The bytes of an object file. Throws a `RangeError` for what the format cannot hold: a section
 * of over 65,535 bytes, a relocation with no terms, or a name that is empty or not a byte string.
 * Throws a `TypeError` that names the field for a value of the wrong kind.
 *
 * ```ts
 * import { writeObject } from "@lwts/lwts";
 *
 * const bytes = writeObject({ sections: [] });
 * if (new TextDecoder().decode(bytes) !== "LWOBJ16\0\0") throw new Error("not an empty object");
 * ```
 */
export function writeObject(object: ObjectFile): Uint8Array {
  return encodeObject(argument("object", object, OBJECT));
}
