// What the warnings that compare a program with LWTOOLS 4.25 have in common.
import { hex } from "../../files/text.ts";
import type { Place, Site } from "../source/frame.ts";
import type { Atom, Value } from "../value/value.ts";
import { type Details, type Problems, RANGES } from "./problems.ts";
import type { Settings } from "./settings.ts";
import { spell } from "./wording.ts";

/** A longer part of a formula is left out of a message. */
const SPELT_TERMS = 20;

/** Gives one of those warnings, if it is turned on, once the whole source has been read. */
export type Warn = (
  name: "differs" | "extension" | "meaningless",
  site: Site,
  details: Details,
) => void;

export function warner({ warnings }: Settings, problems: Problems): Warn {
  return (name, site, details) => {
    if (warnings.has(name)) problems.report(RANGES, site, name, details);
  };
}

/** The details of a `differs` warning. */
export function differs(theirs: string, ours: string, help: string): Details {
  return { suffix: `${theirs}, where lwts gives ${ours}`, help };
}

/** Bytes as a message shows them: `FE 00`. */
export function spellBytes(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => hex(byte & 0xff, 2)).join(" ");
}

/** Whether a line of an expansion is written, in its macro, with a brace that is no argument. */
export function hasLiteralBrace({ frame, index }: Place): boolean {
  const source = frame.sources?.[index];
  return source !== undefined && /\{(?![lL]?\d)/.test(source.frame.text(source.index));
}

function spellAtom(atom: Atom): string {
  if (atom.kind === "base") return `section ${atom.section.name}`;
  if (atom.kind !== "operation") return "name" in atom ? atom.name : "?";
  if (atom.size > SPELT_TERMS) return "(...)";
  const [left, right] = [atom.left, atom.right].map(spellValue);
  if (atom.operator === "()") return `(${left})`;
  return atom.operator[0] === "~" ? `~(${left})` : `(${left}${atom.operator}${right})`;
}

/** A final value: a number, or the formula that is left to the linker. */
export function spellValue(value: Value): string {
  if (typeof value === "number") return spell(value);
  const terms = value.terms.map(({ atom, factor }) =>
    (factor === 1 ? "" : `${factor}*`) + spellAtom(atom)
  );
  return [...terms, ...value.constant === 0 ? [] : [value.constant]].join("+");
}
