import { addTo } from "../groups.ts";
import { linkedSections, type ScriptSymbol, type Section, type Unit } from "./model.ts";
import type { Script, SectionRule } from "./script/model.ts";

/** What one rule of the script did. */
export interface Placing {
  rule: SectionRule;
  /** Where placing stood when the rule began, and which way it went. */
  address: number;
  downwards: boolean;
  sections: Section[];
}

/** Hands out the linked sections by name, each name once. */
class Unplaced {
  readonly #byName = new Map<string, Section[]>();
  readonly #inOrder: Section[];
  readonly #usedWildcards = new Set<boolean | undefined>();

  constructor(units: readonly Unit[]) {
    // A constant section has no place in memory, whatever the script says.
    this.#inOrder = linkedSections(units).filter(({ source }) => !source.constant);
    for (const section of this.#inOrder) addTo(this.#byName, section.source.name, section);
  }

  /** The sections that a rule places, as one group for each name. */
  take({ name, bss }: SectionRule): Section[][] {
    if (name !== "*") return this.#named(name);
    if (this.#usedWildcards.has(bss)) return [];
    this.#usedWildcards.add(bss);
    return this.#inOrder.flatMap(({ source }) =>
      bss === undefined || source.bss === bss ? this.#named(source.name) : []
    );
  }

  #named(name: string): Section[][] {
    const group = this.#byName.get(name);
    this.#byName.delete(name);
    return group ? [group] : [];
  }
}

/** Gives the section bytes of its own, which relocation may change, with `padding` after them. */
export function claim(section: Section, padding: readonly number[] = []): Section {
  const { source } = section;
  section.placed = true;
  section.size = source.size + padding.length;
  if (!source.bss) {
    section.bytes = new Uint8Array(section.size);
    section.bytes.set(source.code);
    section.bytes.set(padding, source.size);
  }
  return section;
}

/** Gives addresses to the sections that the script places. */
export function placeSections(units: readonly Unit[], script: Script): Placing[] {
  const unplaced = new Unplaced(units);
  let address = 0;
  let downwards = false;
  return script.rules.map((rule) => {
    if (rule.origin) ({ address, downwards } = rule.origin);
    const placing: Placing = { rule, address, downwards, sections: [] };
    for (const group of unplaced.take(rule)) {
      const highest = group.at(downwards ? 0 : -1);
      for (const section of group) {
        claim(section, section === highest ? script.padding.get(section.source.name) : undefined);
        section.address = downwards ? address - section.size : address;
        address += downwards ? -section.size : section.size;
        placing.sections.push(section);
      }
    }
    return placing;
  });
}

/** The symbols for the address and the length of each run of sections that share a name. */
export function scriptSymbols(sections: readonly Section[], script: Script): ScriptSymbol[] {
  const runs: { name: string; base: number; length: number }[] = [];
  for (const { address, source: { name, size } } of sections) {
    if (runs.at(-1)?.name !== name) runs.push({ name, base: address, length: 0 });
    const run = runs[runs.length - 1];
    run.base = Math.min(run.base, address);
    run.length += size;
  }
  const { basePattern, lengthPattern } = script;
  return runs.flatMap(({ name, base, length }) => [
    ...(lengthPattern ? [{ name: lengthPattern(name), value: length }] : []),
    ...(basePattern ? [{ name: basePattern(name), value: base }] : []),
  ]).reverse();
}
