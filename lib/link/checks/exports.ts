import { escapeName } from "../../object/names.ts";
import { type Definition, linkedSections, type Unit } from "../model.ts";
import type { Program } from "../output.ts";
import { isAvailable, valueOf } from "../symbols.ts";

function importedNames(units: readonly Unit[]): Set<string> {
  const names = new Set<string>();
  for (const { source } of linkedSections(units)) {
    for (const { terms } of source.relocations) {
      for (const term of terms) if (term.kind === "external") names.add(term.name);
    }
  }
  return names;
}

export function* duplicateExports({ units, symbols }: Program): Iterable<string> {
  let imported: Set<string> | undefined;
  for (const [name, definitions] of symbols.exports) {
    if (definitions.length === 1) continue;
    const counts = (definition: Definition): boolean => {
      const { linked, outer } = definition.section.unit;
      // Under pragma export, a library's members export even their `loop` and `exit`, to no one.
      return linked && isAvailable(definition) &&
        (!outer || (imported ??= importedNames(units)).has(name));
    };
    const [first, ...later] = definitions.filter(counts);
    // A constant from a shared include is the same whichever object gives it.
    const rivals = later.filter((definition) => valueOf(definition) !== valueOf(first));
    for (const unit of new Set(rivals.map(({ section }) => section.unit))) {
      const owner = first.section.unit;
      if (unit === owner) continue;
      yield `symbol ${escapeName(name)} is exported by both ${owner.place} and ${unit.place}`;
    }
  }
}
