import { plainError } from "../diagnostics/diagnostic.ts";
import { hex } from "../files/text.ts";
import type { Relocation, RelocationOperator, RelocationTerm } from "../object/model.ts";
import { escapeName } from "../object/names.ts";
import { evaluate } from "./arithmetic.ts";
import type { Causes } from "./checks/causes.ts";
import { dollarHex, type Messages } from "./messages.ts";
import { placeOf, type Section } from "./model.ts";
import type { Symbols } from "./symbols.ts";

type Operand = Exclude<RelocationTerm, { kind: "operator" }>;

/** What LWTOOLS makes of these, as it takes their operands in the wrong order. */
const MIRRORED: Readonly<Partial<Record<RelocationOperator, RelocationOperator>>> = {
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

function mirrored(term: RelocationTerm): RelocationTerm {
  const operator = term.kind === "operator" && MIRRORED[term.operator];
  return operator ? { kind: "operator", operator } : term;
}

/** Fills in the relocations of placed sections. */
export class Relocator {
  constructor(
    private readonly symbols: Symbols,
    private readonly causes: Causes,
    private readonly messages: Messages,
  ) {}

  /** The error for a name that has no value. CMOC relies on these words. */
  reportMissing(kind: "external" | "local", name: string, user?: Section): void {
    const symbol = `${kind === "local" ? "Local" : "External"} symbol ${escapeName(name)}`;
    const message = `${symbol} not found${user ? ` in ${placeOf(user)}` : ""}`;
    const help = kind === "external" ? this.causes.helpFor(name) : undefined;
    this.messages.add(plainError("undefined-symbol", message, help));
  }

  relocate(section: Section): void {
    const missing: string[] = [];
    const valueOf = (term: Operand): number => {
      if (term.kind === "integer") return term.value;
      if (term.kind === "base") return section.address & 0xffff;
      const value = this.symbols[term.kind](term.name, section);
      if (value !== undefined || missing.includes(term.name)) return value ?? 0;
      missing.push(term.name);
      this.reportMissing(term.kind, term.name, section);
      return 0;
    };
    // Objects hold them last first, so this is the order of the source.
    for (const relocation of section.source.relocations.toReversed()) {
      const value = evaluate(relocation.terms, valueOf);
      if (missing.splice(0).length > 0) this.#fail(section, relocation);
      else this.#store(section, relocation, value, valueOf);
    }
  }

  #fail(section: Section, { offset }: Relocation, help?: string): void {
    const message = `Incomplete reference at ${placeOf(section)}+${hex(offset, 2)}`;
    this.messages.add(plainError("incomplete-reference", message, help));
  }

  #store(
    section: Section,
    relocation: Relocation,
    value: number | string,
    valueOf: (term: Operand) => number,
  ): void {
    const { offset, size } = relocation;
    const { source, bytes, unit } = section;
    const damage = unit.unusable?.get(relocation);
    if (damage) {
      const cure = "LWTOOLS writes such a file for a shift or a comparison, so reassemble it";
      return this.#fail(section, relocation, `${damage.describe(unit.place).message}; ${cure}`);
    }
    if (typeof value === "string") return this.#fail(section, relocation, value);
    // The assembler keeps the relocations of sections whose bytes it drops.
    if (source.bss || (source.constant && source.size === 0)) return;
    if (size > 0 && offset + size > source.size) {
      const help = `the section has only ${source.size} bytes; does its source have an ORG?`;
      return this.#fail(section, relocation, help);
    }
    if (size === 2) bytes[offset] = value >> 8;
    if (size > 0) bytes[offset + size - 1] = value;
    if (this.messages.enabled.has("differs")) this.#compare(section, relocation, value, valueOf);
  }

  /** Reports it if LWTOOLS writes something else for a relocation. */
  #compare(
    section: Section,
    { offset, size, terms }: Relocation,
    value: number,
    valueOf: (term: Operand) => number,
  ): void {
    if (size > 0 && terms.every((term) => mirrored(term) === term)) return;
    const shown = (number: number): string =>
      dollarHex(number & (size === 1 ? 0xff : 0xffff), size === 1 ? 2 : 4);
    const theirs = shown(Number(evaluate(terms.map(mirrored), valueOf)));
    const place = `at ${placeOf(section)}+${hex(offset, 2)}`;
    if (size === 0) {
      this.messages.differs(`the EXTDEP ${place}`, `writes ${theirs} over the code`, "nothing");
    } else if (theirs !== shown(value)) {
      this.messages.differs(`the comparison ${place}`, `gives ${theirs}`, shown(value));
    }
  }
}
