// One thing, followed through every program of the project that shares it.
import { addTo } from "../../../groups.ts";
import type { FileId, Steps } from "../answers.ts";
import { codeOfFile } from "../programs/files.ts";
import type { Unit } from "../programs/unit.ts";
import type { Units } from "../programs/units.ts";
import { wordPattern } from "./mentions.ts";
import { type Doubt, type Occurrence, searchProgram } from "./occurrences.ts";

/** Beyond this many programs that no job builds, their files are only named as unsure. */
const MOST_GUESSED = 200;

export interface Usage {
  /** One for each place in the text. */
  occurrences: Occurrence[];
  /** Occurrences in all their meanings, of which one place can have several. */
  meanings: Occurrence[];
  doubts: Doubt[];
  /** The programs in which it occurs. */
  units: Unit[];
  unsure: FileId[];
}

export function isLinked({ bond }: Occurrence): boolean {
  return bond === "exported" || bond === "imported";
}

export function placeKey({ file, range: { start }, spelling, name }: Occurrence): string {
  return `${file}:${start.line}:${spelling ? start.character : name}`;
}

/** What ties an occurrence to others: its meaning in its program, its text, and the linker. */
function tiesOf(occurrence: Occurrence, program: number): string[] {
  const { identity, name } = occurrence;
  const linked = isLinked(occurrence) ? [`linked ${name}`] : [];
  return [`${program} ${identity}`, placeKey(occurrence), ...linked];
}

export function distinct(occurrences: readonly Occurrence[]): Occurrence[] {
  return [...new Map(occurrences.map((each) => [placeKey(each), each])).values()];
}

/** Finds the occurrences that are tied to the first, however indirectly. */
class UsageSearch {
  readonly #searched = new Map<Unit, ReturnType<typeof searchProgram>>();
  readonly #byTie = new Map<string, { occurrence: Occurrence; unit: Unit; ties: string[] }[]>();

  constructor(private readonly first: Occurrence) {}

  has(unit: Unit): boolean {
    return this.#searched.has(unit);
  }

  /** Whether a program that has been searched uses the name, and does not define it. */
  lacksDefinition(unit: Unit): boolean {
    const { occurrences, doubts } = this.#searched.get(unit)!;
    const own = occurrences.filter(({ name }) => name === this.first.name);
    return own.length + doubts.length > 0 && !own.some(({ defines }) => defines);
  }

  add(unit: Unit): void {
    const found = unit.visit((analysis) => searchProgram(analysis, this.first.name));
    this.#searched.set(unit, found);
    for (const occurrence of found.occurrences) {
      const entry = { occurrence, unit, ties: tiesOf(occurrence, this.#searched.size) };
      for (const tie of entry.ties) addTo(this.#byTie, tie, entry);
    }
  }

  usage(): Usage {
    const ties = new Set([placeKey(this.first)]);
    const reached = new Set<Occurrence>();
    const units = new Set<Unit>();
    for (const tie of ties) {
      for (const entry of this.#byTie.get(tie) ?? []) {
        reached.add(entry.occurrence);
        units.add(entry.unit);
        for (const next of entry.ties) ties.add(next);
      }
    }
    const meanings = [...reached];
    const doubts = [...units].flatMap((unit) => this.#searched.get(unit)!.doubts);
    return { occurrences: distinct(meanings), meanings, doubts, units: [...units], unsure: [] };
  }
}

/** The usage of what `first` names, in one program. */
export function usageIn(unit: Unit, first: Occurrence): Usage {
  const search = new UsageSearch(first);
  search.add(unit);
  return search.usage();
}

/** The usage of what `first` names, in the whole project. */
export function* usageOf(project: Units, first: Occurrence): Steps<Usage> {
  const search = new UsageSearch(first);
  const pattern = wordPattern(first.name);
  const holders = new Map<FileId, boolean>();
  const holdsWord = (file: FileId): boolean => {
    if (!holders.has(file)) holders.set(file, pattern.test(codeOfFile(project.files, file)));
    return holders.get(file)!;
  };
  const known = project.all;
  for (const unit of known) yield void unit.survey();
  const covered = new Set(
    known.filter((unit) => !unit.isGuessed).flatMap((unit) => [...unit.survey().sources]),
  );
  // Where jobs say what the project is, the options of other sources would be guessed wrongly.
  const guessed = new Map<FileId, Unit>();
  const mostGuessed = project.isBuilt(first.file) ? 0 : MOST_GUESSED;
  const neighbours = project.neighbours();
  search.add(project.of(first.file));
  for (;;) {
    const usage = search.usage();
    const files = new Set(usage.meanings.map(({ file }) => file));
    const linked = usage.meanings.some(isLinked);
    const strays = (linked ? neighbours.sources : neighbours.relativesOf(files))
      .filter((file) => !covered.has(file) && holdsWord(file));
    for (const main of strays.flatMap((file) => neighbours.mainFilesOf(file))) {
      if (guessed.size < mostGuessed) guessed.set(main, project.alone(main));
    }
    const sharing = known.filter((unit) =>
      [...unit.survey().sources].some((file) => linked ? holdsWord(file) : files.has(file))
    );
    const more = new Set([...sharing, ...guessed.values()].filter((unit) => !search.has(unit)));
    for (const unit of more) yield search.add(unit);
    if (more.size > 0) continue;

    const isClear = (unit: Unit): boolean =>
      usage.units.includes(unit) || !search.lacksDefinition(unit);
    // The build may give such a program an include, or an import, that the guess did not.
    const tried = [...known, ...guessed.values()].filter((unit) =>
      unit.isGuessed && search.has(unit)
    );
    const doubtful = tried.filter((unit) => !isClear(unit)).flatMap((unit) =>
      [...unit.survey().sources].filter(holdsWord)
    );
    const unread = strays.filter((file) => !tried.some((unit) => unit.survey().sources.has(file)));
    const unsure = new Set([...doubtful, ...unread].filter((file) => !files.has(file)));
    return { ...usage, unsure: [...unsure] };
  }
}
