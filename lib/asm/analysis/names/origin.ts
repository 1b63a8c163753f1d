import { substitutionsIn } from "../../read/macro.ts";
import type { Place } from "../../source/frame.ts";

/** Some bytes of a line. */
export interface Stretch {
  place: Place;
  start: number;
  end: number;
}

export function textOf({ place: { frame, index }, start, end }: Stretch): string {
  return frame.text(index).slice(start, end);
}

/** Where a stretch of an expansion was before it: in the macro's line, or in the call. */
function stepOut({ place: { frame, index }, start, end }: Stretch): Stretch | undefined {
  const source = frame.sources?.[index];
  if (!source || !frame.passed) return undefined;
  let growth = 0;
  for (const part of substitutionsIn(source.frame.text(source.index), frame.passed.values)) {
    const from = part.start + growth;
    const to = from + part.text.length;
    if (end <= from) break;
    if (start < to) {
      if (start < from || end > to || part.argument === undefined) return undefined;
      const shift = frame.passed.starts[part.argument] - from;
      return { place: frame.caller!, start: start + shift, end: end + shift };
    }
    growth = to - part.end;
  }
  return { place: source, start: start - growth, end: end - growth };
}

/** The text of a file that spells a stretch, unless macros or strings put it together. */
export function originOf(stretch: Stretch): Stretch | undefined {
  let origin: Stretch | undefined = stretch;
  while (origin?.place.frame.isExpansion) origin = stepOut(origin);
  // Escapes and brackets in an argument move its text.
  return origin && textOf(origin) === textOf(stretch) ? origin : undefined;
}

/** The line of a file whose macro call or string led to a place; or the place, if it is one. */
export function outermostCall(place: Place): Place {
  let call = place;
  while (call.frame.isExpansion) call = call.frame.caller!;
  return call;
}

/** The line with each of a macro's substitutions replaced by a name of the same length. */
export function withoutSubstitutions(line: string): string {
  return substitutionsIn(line, []).reduce(
    (text, { start, end }) => text.slice(0, start) + "_".repeat(end - start) + text.slice(end),
    line,
  );
}
