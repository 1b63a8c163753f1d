import { type Diagnostic, plainError } from "../diagnostics/diagnostic.ts";
import { nearestName } from "../diagnostics/nearest.ts";
import { decodeUtf8 } from "../files/text.ts";
import { escapeName } from "../object/names.ts";
import type { Definition, Scope, ScriptSymbol, Section, Unit } from "./model.ts";
import { claim } from "./placement.ts";

/** Each suggestion compares a name with every export, so only the first few errors get one. */
const MOST_SUGGESTIONS = 50;

/** `main.o:code`, as messages name a section. */
export function placeOf({ unit, source }: Section): string {
  return `${decodeUtf8(unit.name)}:${escapeName(source.name)}`;
}

function isAvailable({ section }: Definition): boolean {
  return section.placed || section.source.constant;
}

function valueOf({ section, offset }: Definition): number {
  return section.address + offset & 0xffff;
}

function whyAbsent({ section }: Definition): string {
  const { unit, source } = section;
  const where = `it is in section ${escapeName(source.name)} of ${unit.place}`;
  return unit.linked
    ? `${where}, which the link script does not place`
    : `${where}, which is not linked because no object imports from it`;
}

/** Finds the values of symbols, once the sections are placed. */
export class Symbols {
  readonly #fromScript = new Map<string, number>();
  readonly #locals = new Map<Unit | Section, Map<string, Definition>>();
  readonly #firstAvailable = new Map<Definition[], Definition | undefined>();
  readonly #suggestions = new Map<string, string | undefined>();

  /** A constant section that is first used here joins `sections`, so that the map shows it. */
  constructor(
    readonly everything: Scope,
    readonly sections: Section[],
    fromScript: readonly ScriptSymbol[],
  ) {
    for (const { name, value } of fromScript.toReversed()) {
      this.#fromScript.set(name, value & 0xffff);
    }
  }

  #exported(name: string, start: Scope): Definition | undefined {
    for (let scope: Scope | undefined = start; scope; scope = scope.outer) {
      const definitions = scope.exports.get(name);
      if (!definitions) continue;
      if (isAvailable(definitions[0])) return definitions[0];
      if (!this.#firstAvailable.has(definitions)) {
        this.#firstAvailable.set(definitions, definitions.find(isAvailable));
      }
      const available = this.#firstAvailable.get(definitions);
      if (available) return available;
    }
  }

  /** The value of an import of `user`, or without one of the entry symbol. */
  external(name: string, user?: Section): number | undefined {
    const fromScript = this.#fromScript.get(name);
    if (fromScript !== undefined) return fromScript;
    const definition = this.#exported(name, user?.unit.scope ?? this.everything);
    if (definition && !definition.section.placed) {
      definition.section.unit.linked = true;
      this.sections.push(claim(definition.section));
    }
    return definition && valueOf(definition);
  }

  /** The first of the sections to define a name wins, and within one the last definition. */
  #localsOf(owner: Unit | Section, sections: readonly Section[]): Map<string, Definition> {
    let locals = this.#locals.get(owner);
    if (locals) return locals;
    this.#locals.set(owner, locals = new Map());
    for (const section of sections.toReversed()) {
      for (const { name, value } of section.source.locals) {
        locals.set(name, { section, offset: value });
      }
    }
    return locals;
  }

  #localDefinition(name: string, user: Section): Definition | undefined {
    return this.#localsOf(user, [user]).get(name) ??
      this.#localsOf(user.unit, user.unit.sections).get(name);
  }

  /** The value of a symbol of the object that `user` is in. */
  local(name: string, user: Section): number | undefined {
    const definition = this.#localDefinition(name, user);
    return definition && isAvailable(definition) ? valueOf(definition) : undefined;
  }

  /** Every name that a linked object could import, with its value. */
  importable(): Map<string, number> {
    const values = new Map<string, number>();
    for (const [name, definitions] of this.everything.exports) {
      const definition = definitions.find((each) => isAvailable(each) && each.section.unit.linked);
      if (definition) values.set(decodeUtf8(name), valueOf(definition));
    }
    for (const [name, value] of this.#fromScript) values.set(decodeUtf8(name), value);
    return values;
  }

  #suggest(name: string): string | undefined {
    if (this.#suggestions.has(name) || this.#suggestions.size >= MOST_SUGGESTIONS) {
      return this.#suggestions.get(name);
    }
    const { exports } = this.everything;
    const names = [...exports.keys(), ...this.#fromScript.keys()];
    // C compilers put an underscore before a name, which is easily forgotten in assembly.
    const meant = [`_${name}`, name.replace(/^_/, "")].find((each) => exports.has(each)) ??
      nearestName(name, names);
    const owner = meant === undefined ? undefined : exports.get(meant)?.[0].section.unit.place;
    const help = meant && `did you mean ${escapeName(meant)}, from ${owner ?? "the link script"}?`;
    this.#suggestions.set(name, help);
    return help;
  }

  /** The error for a name that `external` did not find. */
  missingExternal(name: string, user?: Section): Diagnostic {
    const definition = this.everything.exports.get(name)?.[0];
    return plainError(
      "undefined-symbol",
      `External symbol ${escapeName(name)} not found${user ? ` in ${placeOf(user)}` : ""}`,
      definition ? whyAbsent(definition) : this.#suggest(name),
    );
  }

  /** The error for a name that `local` did not find. */
  missingLocal(name: string, user: Section): Diagnostic {
    const definition = this.#localDefinition(name, user);
    return plainError(
      "undefined-symbol",
      `Local symbol ${escapeName(name)} not found in ${placeOf(user)}`,
      definition && whyAbsent(definition),
    );
  }
}
