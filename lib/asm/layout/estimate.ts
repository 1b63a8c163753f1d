// What can be said about a value while sizes that it depends on are still open.
import {
  add,
  type Form,
  formOf,
  GLOBAL,
  newLink,
  type OpenSizes,
  type Position,
  substitute,
  type Totals,
  type Value,
} from "../value/value.ts";

/** The value if the open statement at `own` had that size. */
export function withOwnSize(value: Value, own: Position, size: number): Value {
  const mayDepend = typeof value !== "number" &&
    value.terms.some(({ atom }) => atom === own || atom.kind === "operation");
  if (!mayDepend) return value;
  const end = add(own.track.valueOf(own.index - 1), size);
  return substitute(value, (atom) => atom === own ? end : undefined);
}

/** The sums over a range of a track, if the statement at `own` had settled at `size`. */
function largestTotals(
  track: OpenSizes,
  after: number,
  last: number,
  own: Position | undefined,
  size: number,
): Totals {
  const totals = track.totals(after, last);
  if (track !== own?.track || own.index <= after || own.index > last) return totals;
  const ownShare = track.totals(own.index - 1, own.index);
  totals.greatest += size - ownShare.greatest;
  totals.unbounded -= ownShare.unbounded;
  return totals;
}

/**
 * The value with the statement at `own` at `size` and every other open one at its largest, unless
 * one that counts has no largest.
 */
export function atLargest(value: Form, own?: Position, size = 0): number | undefined {
  const { terms } = value;
  const a = terms[0].atom;
  const b = terms[terms.length - 1].atom;
  if (a.kind === "link" || b.kind === "link") return undefined;
  // Nearly every value is the distance between two places, which takes one query.
  const isDistance = terms.length === 2 && terms[0].factor === -terms[1].factor;
  if (isDistance && a.kind === "position" && b.kind === "position" && a.track === b.track) {
    const totals = largestTotals(
      a.track,
      Math.min(a.index, b.index),
      Math.max(a.index, b.index),
      own,
      size,
    );
    const { factor } = terms[a.index > b.index ? 0 : 1];
    return totals.unbounded > 0
      ? undefined
      : value.constant + Math.imul(factor, totals.greatest) | 0;
  }
  // Positions with the same unbounded statements above them share an unknown, which may cancel.
  const unknowns: { track: OpenSizes; count: number; form: Form }[] = [];
  const estimate = substitute(value, (atom) => {
    if (atom.kind !== "position") return undefined;
    const { track } = atom;
    const { greatest, unbounded: count } = largestTotals(track, -1, atom.index, own, size);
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
  // LWTOOLS takes a least value of -1 to mean that there is no range.
  return range.least === -1 ? undefined : range;
}
