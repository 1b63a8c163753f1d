import type { ArchiveMember } from "../archive/model.ts";
import { visitFiles } from "../archive/visit.ts";
import { type Diagnostic, plainError } from "../diagnostics/diagnostic.ts";
import { cannotOpen } from "../files/required.ts";
import { findFile, type Lookup } from "../files/search.ts";
import { encodeUtf8 } from "../files/text.ts";
import { addTo } from "../groups.ts";
import { decodeObject } from "../object/reader.ts";
import type { LinkInput, LinkOptions } from "./api.ts";
import type { Scope, Section, Unit } from "./model.ts";

/** The objects of a link, in the order of placement and of lookup. */
export interface Inputs {
  units: Unit[];
  scope: Scope;
  libraries: { label: string; units: Unit[] }[];
}

type Found = Extract<Lookup, { kind: "found" }>;

/** Reads the files of one link, and keeps account of them. */
export class InputReader {
  readonly #paths = new Set<string>();

  constructor(readonly options: LinkOptions, readonly diagnostics: Diagnostic[]) {}

  get dependencies(): string[] {
    return [...this.#paths];
  }

  #find(name: string, folders: readonly string[]): Lookup {
    const { files } = this.options;
    const lookup: Lookup = files ? findFile(files, name, folders) : { kind: "missing" };
    if (lookup.kind === "found") this.#paths.add(lookup.path);
    return lookup;
  }

  /** A file, or `undefined` once the error is reported. */
  file(path: string): Found | undefined {
    const lookup = this.#find(path, [""]);
    if (lookup.kind === "found") return lookup;
    const help = this.options.files ? undefined : "pass `files: diskFiles()` to read from the disk";
    this.diagnostics.push(cannotOpen(path, lookup, help));
  }

  /** The same for what follows `-l`. */
  library(name: string): Found | undefined {
    const fileName = name.startsWith(":") ? name.slice(1) : `lib${name}.a`;
    const folders = this.options.libraryFolders ?? [];
    const lookup = this.#find(fileName, folders);
    if (lookup.kind === "found") return lookup;
    const help = folders.length > 0
      ? `${fileName} is in none of these folders: ${folders.join(", ")}`
      : `name the folder of ${fileName} with -L; the current one is not searched`;
    this.diagnostics.push(
      lookup.kind === "failed"
        ? cannotOpen(fileName, lookup)
        : plainError("cannot-read", `Can't open library: -l${name}`, help),
    );
  }
}

function addExports(section: Section): void {
  const { exports } = section.source;
  // Of two exports of one name in a section, the later one counts.
  for (const { name, value } of exports.toReversed()) {
    const definition = { section, offset: value };
    for (let scope: Scope | undefined = section.unit.scope; scope; scope = scope.outer) {
      addTo(scope.exports, name, definition);
    }
  }
}

function loadUnits(
  file: ArchiveMember,
  path: string,
  linked: boolean,
  everything: Scope,
  diagnostics: Diagnostic[],
): Unit[] {
  const units: Unit[] = [];
  const within = (outer: Scope): Scope => ({ outer, exports: new Map() });
  visitFiles(file, path, everything, {
    archive: within,
    damage: (diagnostic) => diagnostics.push(diagnostic),
    file({ name, bytes }, place, outer): void {
      const { sections, damage, unusable } = decodeObject(bytes);
      if (damage) return void diagnostics.push(damage.describe(place));
      const unit: Unit = { name, place, sections: [], scope: within(outer), linked, unusable };
      unit.sections = sections.map((source) => (
        { unit, source, placed: false, address: 0, size: source.size, bytes: source.code }
      ));
      unit.sections.forEach(addExports);
      units.push(unit);
    },
  });
  return units;
}

/** Reads every library, then every other input: LWTOOLS takes them in that order. */
export function loadInputs(reader: InputReader): Inputs {
  const { options, diagnostics } = reader;
  const scope: Scope = { exports: new Map() };
  const load = (input: LinkInput, index: number, isLibrary: boolean): Unit[] => {
    if (typeof input !== "string") {
      const { name, bytes } = input instanceof Uint8Array
        ? { name: `${isLibrary ? "library" : "input"}${index + 1}`, bytes: input }
        : input;
      return loadUnits({ name: encodeUtf8(name), bytes }, name, !isLibrary, scope, diagnostics);
    }
    const found = isLibrary ? reader.library(input) : reader.file(input);
    if (!found) return [];
    const file = { name: encodeUtf8(input), bytes: found.bytes };
    return loadUnits(file, found.path, !isLibrary, scope, diagnostics);
  };
  const libraries = (options.libraries ?? []).map((library, index) => ({
    label: `${typeof library === "string" ? `-l${library} ` : ""}(${index})`,
    units: load(library, index, true),
  }));
  const objects = (options.inputs ?? []).flatMap((input, index) => load(input, index, false));
  return { units: [...libraries.flatMap(({ units }) => units), ...objects], scope, libraries };
}
