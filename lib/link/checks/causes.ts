import { nearestName } from "../../diagnostics/nearest.ts";
import { escapeName } from "../../object/names.ts";
import type { InputReader } from "../inputs.ts";
import type { Definition, Unit } from "../model.ts";
import type { Placing } from "../placement.ts";
import type { Symbols } from "../symbols.ts";
import { whyDropped } from "./layout.ts";
import { type Neighbour, neighbouringExports } from "./neighbours.ts";

/** Each explanation may compare a name with every symbol, so only the first few names get one. */
const MOST_EXPLAINED = 50;
const MOST_LISTED = 8;
const REGISTER = /^(?:[abdefqsuvwxy]|cc|dp|md|pcr?)$/i;
/** With a digit in it, or in capitals: `face` and `add` are more likely names. */
const HEX_DIGITS = /^(?:(?=.*\d)[\dA-Fa-f]{2,4}|[A-F]{2}|[A-F]{4})$/;

/** C compilers put an underscore before a name, which is easily forgotten in assembly. */
function plainName(name: string): string {
  return name.replace(/^_+/, "").toLowerCase();
}

/** Explains why a name has no value. Nothing is done until one is asked for. */
export class Causes {
  readonly #explained = new Set<string>();
  #neighbours?: Map<string, Neighbour[]>;

  constructor(
    private readonly reader: InputReader,
    private readonly units: readonly Unit[],
    private readonly placings: readonly Placing[],
    private readonly symbols: Symbols,
  ) {}

  /** The help for an undefined name, the first time that it is asked for. */
  helpFor(name: string, otherNames: Iterable<string> = []): string | undefined {
    if (this.#explained.has(name) || this.#explained.size >= MOST_EXPLAINED) return undefined;
    this.#explained.add(name);
    const [definition] = this.symbols.exports.get(name) ?? [];
    if (definition) return this.#absent(definition);
    const known = [...this.symbols.names(), ...otherNames];
    const isAlike = (other: string): boolean => plainName(other) === plainName(name);
    const own = this.units.filter((unit) => !unit.inLibrary);
    // The surest cause comes first.
    return this.#unexported(name, own, (other) => other === name) ??
      this.#unnamedFile(name) ??
      this.#ofSection(name, known) ??
      this.#misspelt(name, known.find(isAlike)) ??
      this.#noSymbol(name) ??
      this.#unexported(name, this.units, (other) => other === name) ??
      this.#unexported(name, own, isAlike) ??
      this.#misspelt(name, nearestName(name, known)) ??
      (name === "__start"
        ? "this format starts at __start; export that label, or name another with --entry"
        : "no input exports it; is an object or a library missing?");
  }

  #absent({ section: { unit, source } }: Definition): string {
    const where = `it is in section ${escapeName(source.name)} of ${unit.place}`;
    return unit.linked
      ? `${where}, which ${whyDropped(source.name, this.placings)}`
      : `${where}, which is not linked because no object imports from it`;
  }

  #unexported(
    wanted: string,
    units: readonly Unit[],
    matches: (name: string) => boolean,
  ): string | undefined {
    for (const { source, unit } of units.flatMap((unit) => unit.sections)) {
      const local = source.locals.find(({ name }) => matches(name));
      if (!local) continue;
      const name = escapeName(local.name);
      const spelling = local.name === wanted ? "" : ", and spell the two alike";
      const cure = `add "export ${name}" to its source${spelling}`;
      return `${unit.place} defines ${name}, but does not export it; ${cure}`;
    }
  }

  #unnamedFile(name: string): string | undefined {
    const files = (this.#neighbours ??= neighbouringExports(this.reader)).get(name);
    if (!files) return undefined;
    if (files.length === 1) {
      return `${files[0].path} exports it, but is not linked; ${files[0].cure}`;
    }
    // Such as one library for each machine, of which we cannot tell the right one.
    const paths = files.slice(0, MOST_LISTED).map(({ path }) => path).join(", ");
    return `link one of the files that export it: ${paths}${
      files.length > MOST_LISTED ? ", ..." : ""
    }`;
  }

  /** A section's address or length, for which a script of one's own has no symbol by default. */
  #ofSection(name: string, known: readonly string[]): string | undefined {
    const [, letter, section] = /^([sl])_(.+)/.exec(name) ?? [];
    if (!letter || known.includes(name)) return undefined;
    if (this.symbols.sections.some(({ source }) => source.name === section)) {
      const setting = letter === "s" ? "basesympat" : "lensympat";
      return `the link script defines it if you add "define ${setting} ${letter}_%s"`;
    }
    if (!this.placings.some(({ rule }) => rule.name === section)) return undefined;
    return `no object has a section ${escapeName(section)}, so there is no symbol for it`;
  }

  #misspelt(name: string, meant: string | undefined): string | undefined {
    if (meant === undefined) return undefined;
    const owner = this.symbols.exports.get(meant)?.[0].section.unit.place ?? "the link script";
    const isC = meant === `_${name}` || name === `_${meant}`;
    const reason = isC ? " In assembly, a C name starts with an underscore" : "";
    return `did you mean ${escapeName(meant)}, from ${owner}?${reason}`;
  }

  /** Under `undefextern`, the assembler takes such slips for imports. */
  #noSymbol(name: string): string | undefined {
    if (REGISTER.test(name)) return `${name} is a register's name, but was read as a symbol`;
    return HEX_DIGITS.test(name) ? `if it is a number, write $${name}` : undefined;
  }
}
