// Values as offsets in their sections.
import type { Evaluator } from "./evaluator.ts";
import { atomsOf, type Section, substitute, type Value } from "./value.ts";

/** The section that a value points into. */
export function homeOf(value: Value): Section | undefined {
  return atomsOf(value).find((atom) => atom.kind === "base")?.section;
}

/** The value as if every section were placed at 0. */
export function withoutBases(value: Value): Value {
  return substitute(value, (atom) => atom.kind === "base" ? 0 : undefined);
}

/** The value as reports show it: as if that one section were at 0, unless it has been placed. */
export function offsetIn(section: Section | undefined, value: Value): Value {
  return substitute(value, (atom) => {
    if (atom.kind !== "base") return undefined;
    return atom.section.placedAt ?? (atom.section === section ? 0 : undefined);
  });
}

/** The value as a number, counted from the start of `section`, unless it needs the linker. */
export function offsetOf(
  { evaluator }: { evaluator: Pick<Evaluator, "reduce"> },
  value: Value,
  section: Section | undefined,
): number | undefined {
  const offset = substitute(
    evaluator.reduce(value),
    (atom) => atom.kind === "base" && atom.section === section ? 0 : undefined,
  );
  return typeof offset === "number" ? offset : undefined;
}
