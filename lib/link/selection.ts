import type { Definition, Scope, Section, Unit } from "./model.ts";

/** The first export of a name that an object sees: its own, then its archives', then anyone's. */
function nearestDefinition(name: string, unit: Unit): Definition | undefined {
  for (let scope: Scope | undefined = unit.scope; scope; scope = scope.outer) {
    const definitions = scope.exports.get(name);
    if (definitions) return definitions[0];
  }
}

/**
 * Marks the library members that the program needs, directly or not, as linked. Returns the
 * constant sections that it imports from, in the order in which the map lists them.
 */
export function selectMembers(units: readonly Unit[]): Section[] {
  const constants = new Set<Section>();
  const pending = units.filter((unit) => unit.linked);
  for (const unit of pending) {
    for (const { source } of unit.sections) {
      for (const { terms } of source.relocations.toReversed()) {
        for (const term of terms) {
          if (term.kind !== "external") continue;
          const section = nearestDefinition(term.name, unit)?.section;
          if (section?.source.constant) constants.add(section);
          if (!section || section.unit.linked) continue;
          section.unit.linked = true;
          pending.push(section.unit);
        }
      }
    }
  }
  return [...constants];
}
