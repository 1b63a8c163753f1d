import { nearestName } from "../../diagnostics/nearest.ts";
import { escapeName } from "../../object/names.ts";
import type { Messages } from "../messages.ts";
import { linkedSections, type Unit } from "../model.ts";
import type { Placing } from "../placement.ts";
import type { SectionRule } from "../script/model.ts";

/** Warns of each base that was given for a section and placed none. */
export function checkBases(
  bases: readonly SectionRule[],
  placings: readonly Placing[],
  units: readonly Unit[],
  messages: Messages,
): void {
  for (const base of bases) {
    const placing = placings.find(({ rule }) => rule === base);
    const subject = `the base for section ${escapeName(base.name)}`;
    if (!placing) {
      messages.warn("unused-base", `${subject} is ignored, as there is a link script`);
      continue;
    }
    const names = new Set(linkedSections(units).map(({ source }) => source.name));
    if (names.has(base.name) || base.name === "*") continue;
    const meant = nearestName(base.name, names);
    const guess = meant === undefined ? "" : `; did you mean ${escapeName(meant)}?`;
    messages.warn(
      "unused-base",
      `${subject} places nothing, as no object has that section${guess}`,
    );
  }
}
