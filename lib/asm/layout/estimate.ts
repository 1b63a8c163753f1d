// What can be said about a value while sizes that it depends on are still open.
import { add, type Form, formOf, GLOBAL, newLink, substitute, type Value } from "../expr/value.ts";
import type { Position, Track } from "./track.ts";

/** The value if the open statement at `own` had that size. */
export function withOwnSize(value: Value, own: Position, size: number): Value {
  const mayDepend = typeof value !== "number" &&
    value.terms.some(({ atom }) => atom === own || atom.kind === "operation");
  if (!mayDepend) return value;
  const end = add(own.track.valueOf(own.index - 1), size);
  return substitute(value, (atom) => atom === own ? end : undefined);
}

/**
 * The value with the statement at `own` at `size` and every other open one at its largest, unless
 * one that counts has no largest.
 */
export function atLargest(value: Form, own?: Position, size = 0): number | undefined {
  const first = value.terms[0].atom;
  if (value.terms.length === 1 && first.kind !== "position" && first.kind !== "operation") {
    return undefined;
  }
  const ownTotals = own?.track.totals(own.index - 1, own.index);
  // Positions with the same unbounded statements above them share an unknown, which may cancel.
  const unknowns: { track: Track; count: number; form: Form }[] = [];
  const estimate = substitute(value, (atom) => {
    if (atom.kind !== "position") return undefined;
    const { track } = atom;
    let { greatest, unbounded: count } = track.totals(-1, atom.index);
    if (track === own?.track && atom.index >= own.index) {
      greatest += size - ownTotals!.greatest;
      count -= ownTotals!.unbounded;
    }
    if (count === 0) return greatest;
    let unknown = unknowns.find((each) => each.track === track && each.count === count);
    if (!unknown) unknowns.push(unknown = { track, count, form: formOf(newLink("", GLOBAL)) });
    return add(unknown.form, greatest);
  });
  return typeof estimate === "number" ? estimate : undefined;
}

/**
 * The least and greatest that a plain sum of sizes can come to. A statement with no largest size
 * counts as empty, as in LWTOOLS, so this is a guess: the encoder checks what was chosen by it.
 */
export function rangeOf(value: Form): { least: number; greatest: number } | undefined {
  const ends: { position: Position; factor: number }[] = [];
  for (const { atom, factor } of value.terms) {
    if (atom.kind !== "position" || !atom.track.estimable) return undefined;
    ends.push({ position: atom, factor });
  }
  const range = { least: value.constant, greatest: value.constant };
  for (const { position: { track, index }, factor } of ends) {
    // How often the statement at this end counts: once for each end at or below it.
    let times = 0;
    for (const end of ends) {
      if (end.position.track === track && end.position.index >= index) times += end.factor;
    }
    if (times !== 0 && times !== 1) return undefined;
    const totals = track.totals(-1, index);
    range.least += factor * totals.least;
    range.greatest += factor * totals.greatest;
  }
  return range;
}
