import { type ExportFinder, exportFinder, type Exports } from "./exports.ts";
import type { Section, Unit } from "./model.ts";

/** The sections that an object imports from, in the order of its source. */
function importedSections(unit: Unit, findExport: ExportFinder): Section[] {
  const imported: Section[] = [];
  for (const { source } of unit.sections) {
    for (const { terms } of source.relocations.toReversed()) {
      for (const term of terms) {
        const definition = term.kind === "external" && findExport(term.name, unit);
        if (definition) imported.push(definition.section);
      }
    }
  }
  return imported;
}

/**
 * Marks the library members that the program needs, directly or not, as linked. Returns the
 * constant sections that it imports from, in the order in which the map lists them.
 *
 * That order is the one of sweeping over the inputs until nothing new is needed. Each round here
 * finds just the objects that one sweep would reach first, so no object is read twice.
 */
export function selectMembers(units: readonly Unit[], exports: Exports): Section[] {
  const isSettled = ({ linked, sections }: Unit): boolean =>
    linked && sections.every(({ source }) => !source.constant);
  if (units.every(isSettled)) return [];
  const findExport = exportFinder(exports);
  const positions = new Map(units.map((unit, index) => [unit, index]));
  const order = (a: Unit, b: Unit): number => positions.get(a)! - positions.get(b)!;
  const imports = new Map<Unit, Section[]>();
  const constants = new Set<Section>();
  for (let next = units.filter((unit) => unit.linked); next.length > 0;) {
    const round = new Set(next.filter((unit) => !imports.has(unit)));
    next = [];
    for (const unit of round) {
      unit.linked = true;
      const sections = importedSections(unit, findExport);
      imports.set(unit, sections);
      for (const { unit: needed } of sections) {
        if (needed.linked) continue;
        if (order(needed, unit) > 0) round.add(needed);
        else next.push(needed);
      }
    }
    for (const section of [...round].sort(order).flatMap((unit) => imports.get(unit)!)) {
      if (section.source.constant) constants.add(section);
    }
  }
  return [...constants];
}
