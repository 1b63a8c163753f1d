import { addTo } from "../groups.ts";
import type { Definition, Scope, Unit } from "./model.ts";

/** Every definition of each exported name, in the order of the inputs. */
export type Exports = ReadonlyMap<string, readonly Definition[]>;

/** Finds the export of a name that is seen from an object, or with none from outside them all. */
export type ExportFinder = (name: string, from?: Unit) => Definition | undefined;

export function exportsOf(units: readonly Unit[]): Exports {
  const exports = new Map<string, Definition[]>();
  for (const unit of units) {
    for (const section of unit.sections) {
      // Of two exports of one name in a section, the later one counts.
      for (const { name, value } of section.source.exports.toReversed()) {
        addTo(exports, name, { section, offset: value });
      }
    }
  }
  return exports;
}

/** The first definition in each scope. That of the whole link is under `undefined`. */
function firstInScopes(definitions: readonly Definition[]): Map<Scope | undefined, Definition> {
  const firsts = new Map<Scope | undefined, Definition>();
  for (const definition of definitions.toReversed()) {
    for (let scope: Scope | undefined = definition.section.unit; scope; scope = scope.outer) {
      firsts.set(scope, definition);
    }
    firsts.set(undefined, definition);
  }
  return firsts;
}

/** Of the exports that `count`, an object sees its own, then its archives', then anyone's. */
export function exportFinder(
  exports: Exports,
  count: (definition: Definition) => boolean = () => true,
): ExportFinder {
  const contested = new Map<string, Map<Scope | undefined, Definition>>();
  return (name, from) => {
    const definitions = exports.get(name);
    if (!definitions) return undefined;
    if (definitions.length === 1) return count(definitions[0]) ? definitions[0] : undefined;
    let firsts = contested.get(name);
    if (!firsts) contested.set(name, firsts = firstInScopes(definitions.filter(count)));
    let scope: Scope | undefined = from;
    while (scope && !firsts.has(scope)) scope = scope.outer;
    return firsts.get(scope);
  };
}
