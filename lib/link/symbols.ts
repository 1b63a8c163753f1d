import { decodeUtf8 } from "../files/text.ts";
import { type ExportFinder, exportFinder, type Exports } from "./exports.ts";
import type { Definition, ScriptSymbol, Section } from "./model.ts";
import { claim } from "./placement.ts";

/** Up to this many symbols, a search is cheaper than a table. */
const FEW_LOCALS = 16;

export function isAvailable({ section }: Definition): boolean {
  return section.placed || section.source.constant;
}

export function valueOf({ section, offset }: Definition): number {
  return section.address + offset & 0xffff;
}

/** Finds the values of symbols, once the sections are placed. */
export class Symbols {
  /** The sections that the script drops, though their own object refers to them. */
  readonly unplacedInUse = new Set<Section>();
  readonly #scriptValues = new Map<string, number>();
  readonly #locals = new Map<Section, Map<string, number>>();
  readonly #findExport: ExportFinder;

  /** A constant section that is first used here joins `sections`, so that the map shows it. */
  constructor(
    readonly exports: Exports,
    readonly sections: Section[],
    readonly fromScript: readonly ScriptSymbol[],
  ) {
    this.#findExport = exportFinder(exports, isAvailable);
    for (const { name, value } of fromScript.toReversed()) {
      this.#scriptValues.set(name, value & 0xffff);
    }
  }

  /** The value of an import of `user`, or without one of the entry symbol. */
  external(name: string, user?: Section): number | undefined {
    const fromScript = this.#scriptValues.get(name);
    if (fromScript !== undefined) return fromScript;
    const definition = this.#findExport(name, user?.unit);
    if (definition && !definition.section.placed) {
      definition.section.unit.linked = true;
      this.sections.push(claim(definition.section));
    }
    return definition && valueOf(definition);
  }

  /** The value of a name for a check, which must leave the program and its map as they are. */
  peek(name: string): number | undefined {
    const definition = this.#findExport(name);
    return this.#scriptValues.get(name) ?? (definition && valueOf(definition));
  }

  /** Within a section, the last definition of a name wins. */
  #offsetIn(section: Section, name: string): number | undefined {
    const { locals } = section.source;
    if (locals.length <= FEW_LOCALS) return locals.findLast((each) => each.name === name)?.value;
    let table = this.#locals.get(section);
    if (!table) {
      this.#locals.set(section, table = new Map(locals.map(({ name, value }) => [name, value])));
    }
    return table.get(name);
  }

  /** The value of a symbol of `user`, or else of the first section of its object that has it. */
  local(name: string, user: Section): number | undefined {
    let section = user;
    let offset = this.#offsetIn(user, name);
    for (let i = 0; offset === undefined && i < user.unit.sections.length; i++) {
      offset = this.#offsetIn(section = user.unit.sections[i], name);
    }
    if (offset === undefined) return undefined;
    const definition = { section, offset };
    if (!isAvailable(definition)) this.unplacedInUse.add(section);
    return valueOf(definition);
  }

  /** Every name that is exported, or that the script defines. */
  names(): string[] {
    return [...this.exports.keys(), ...this.#scriptValues.keys()];
  }

  /** Every name that a linked object could import, with its value. */
  importable(): Map<string, number> {
    const values = new Map<string, number>();
    for (const [name, definitions] of this.exports) {
      const definition = definitions.find((each) => isAvailable(each) && each.section.unit.linked);
      if (definition) values.set(decodeUtf8(name), valueOf(definition));
    }
    for (const [name, value] of this.#scriptValues) values.set(decodeUtf8(name), value);
    return values;
  }
}
