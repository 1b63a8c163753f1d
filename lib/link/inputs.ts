import type { ArchiveMember } from "../archive/model.ts";
import { visitFiles } from "../archive/visit.ts";
import { plainError } from "../diagnostics/diagnostic.ts";
import type { FileReader } from "../files/file_system.ts";
import { cannotOpen, readRequired } from "../files/required.ts";
import { findFile, type Lookup } from "../files/search.ts";
import { encodeUtf8 } from "../files/text.ts";
import { asText } from "../files/text_files.ts";
import { decodeObject } from "../object/decoder.ts";
import { OBJECT_MAGIC } from "../object/encoding.ts";
import type { LinkInput, LinkOptions } from "./api.ts";
import type { Messages } from "./messages.ts";
import type { Scope, Unit } from "./model.ts";

/** The objects of a link, in the order of placement and of lookup. */
export interface Inputs {
  units: Unit[];
  libraries: { label: string; units: Unit[] }[];
}

/** Options of the right kinds. A command line may give one section several bases. */
export type LinkRequest = Omit<LinkOptions, "sectionBases" | "warnings"> & {
  sectionBases?: Iterable<readonly [string, number]>;
};

type Found = Extract<Lookup, { kind: "found" }>;

const MISSING: Lookup = { kind: "missing" };

/** If no letter case finds the file, the failure says what may be wrong with the path. */
function readInAnyCase(files: FileReader, path: string): Lookup {
  const asNamed = readRequired(files, path);
  const other = asNamed.kind === "found" ? asNamed : findFile(files, path, [""]);
  return other.kind === "missing" ? asNamed : other;
}

/** Reads the files of one link, and keeps account of them. */
export class InputReader {
  readonly #paths = new Set<string>();

  constructor(readonly options: LinkRequest, readonly messages: Messages) {}

  get dependencies(): string[] {
    return [...this.#paths];
  }

  #noted(found: Found, name: string): Found {
    this.#paths.add(found.path);
    if (!found.path.endsWith(name)) this.messages.extension(found.path, `the name '${name}'`);
    return found;
  }

  /** A file, or `undefined` once the error is reported. */
  file(path: string, vet = (lookup: Lookup): Lookup => lookup): Found | undefined {
    const { files } = this.options;
    const lookup = files ? vet(readInAnyCase(files, path)) : MISSING;
    if (lookup.kind === "found") return this.#noted(lookup, path);
    this.messages.add(cannotOpen(path, lookup, "pass `files: diskFiles()` to read from the disk"));
  }

  script(path: string): Found | undefined {
    const help = "-s takes the next word as the script, so its name may be missing";
    return this.file(path, (lookup) => asText(lookup, help));
  }

  /** The library that `-l` names. */
  library(name: string): Found | undefined {
    const fileName = name.startsWith(":") ? name.slice(1) : `lib${name}.a`;
    const { files, libraryFolders: folders = [] } = this.options;
    const lookup = files ? findFile(files, fileName, folders) : MISSING;
    if (lookup.kind === "found") return this.#noted(lookup, fileName);
    const help = folders.length > 0
      ? `${fileName} is in none of these folders: ${folders.join(", ")}`
      : `name the folder of ${fileName} with -L; the current one is not searched`;
    this.messages.add(
      lookup.kind === "failed"
        ? cannotOpen(fileName, lookup)
        : plainError("cannot-read", `Can't open library: -l${name}`, help),
    );
  }
}

/** The objects in a file, at any depth of archives. */
export function loadUnits(
  file: ArchiveMember,
  path: string,
  inLibrary: boolean,
  messages: Messages,
): Unit[] {
  const units: Unit[] = [];
  visitFiles<Scope | undefined>(file, path, undefined, {
    archive: (outer) => ({ outer, afterEmpty: outer?.afterEmpty ?? false }),
    empty: (_, archive) => archive!.afterEmpty = true,
    damage: (diagnostic) => messages.add(diagnostic),
    file({ name, bytes }, place, outer): void {
      const { sections, damage, unusable } = decodeObject(bytes);
      if (damage?.offset === OBJECT_MAGIC.length) {
        messages.warn(
          "meaningless",
          `${place} is cut off after its signature, and counts as empty`,
        );
      } else if (damage) {
        return messages.add(damage.describe(place));
      }
      const unit: Unit = {
        name,
        place,
        sections: [],
        outer,
        afterEmpty: outer?.afterEmpty ?? false,
        inLibrary,
        linked: !inLibrary,
        unusable,
      };
      unit.sections = sections.map((source) => (
        { unit, source, placed: false, address: 0, size: source.size, bytes: source.code }
      ));
      units.push(unit);
    },
  });
  return units;
}

/** Reads every library, then every other input: LWTOOLS takes them in that order. */
export function loadInputs(reader: InputReader): Inputs {
  const { options, messages } = reader;
  const load = (input: LinkInput, index: number, isLibrary: boolean): Unit[] => {
    if (typeof input !== "string") {
      const { name, bytes } = input instanceof Uint8Array
        ? { name: `${isLibrary ? "library" : "input"}${index + 1}`, bytes: input }
        : input;
      return loadUnits({ name: encodeUtf8(name), bytes }, name, isLibrary, messages);
    }
    const found = isLibrary ? reader.library(input) : reader.file(input);
    if (!found) return [];
    const file = { name: encodeUtf8(input), bytes: found.bytes };
    return loadUnits(file, found.path, isLibrary, messages);
  };
  const libraries = (options.libraries ?? []).map((library, index) => ({
    label: `${typeof library === "string" ? `-l${library} ` : ""}(${index})`,
    units: load(library, index, true),
  }));
  const objects = (options.inputs ?? []).flatMap((input, index) => load(input, index, false));
  return { units: [...libraries.flatMap(({ units }) => units), ...objects], libraries };
}
