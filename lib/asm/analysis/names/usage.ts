// One thing, followed through every program of the project that shares it.
import { decodeTextFile } from "../../../files/text.ts";
import { addTo } from "../../../groups.ts";
import type { FileId, Steps } from "../answers.ts";
import type { Unit } from "../programs/unit.ts";
import type { Units } from "../programs/units.ts";
import { wordPattern } from "./mentions.ts";
import { type Doubt, type Occurrence, searchProgram } from "./occurrences.ts";

export interface Usage {
  /** One for each place in the text. */
  occurrences: Occurrence[];
  /** Occurrences in all their meanings, of which one place can have several. */
  meanings: Occurrence[];
  doubts: Doubt[];
  /** The programs in which it occurs. */
  units: Unit[];
}

export function placeKey({ file, range: { start }, spelling, name }: Occurrence): string {
  return `${file}:${start.line}:${spelling ? start.character : name}`;
}

/** What ties an occurrence to others: its meaning in its program, its text, and the linker. */
function tiesOf(occurrence: Occurrence, program: number): string[] {
  const { identity, bond, name } = occurrence;
  const linked = bond === "exported" || bond === "imported" ? [`linked ${name}`] : [];
  return [`${program} ${identity}`, placeKey(occurrence), ...linked];
}

export function distinct(occurrences: readonly Occurrence[]): Occurrence[] {
  return [...new Map(occurrences.map((each) => [placeKey(each), each])).values()];
}

/** Finds the occurrences that are tied to the first, however indirectly. */
class UsageSearch {
  readonly #searched = new Map<Unit, ReturnType<typeof searchProgram>>();
  readonly #byTie = new Map<string, { occurrence: Occurrence; unit: Unit; ties: string[] }[]>();
  readonly #hasWord = new Map<FileId, boolean>();
  readonly #pattern: RegExp;

  constructor(private readonly project: Units, private readonly first: Occurrence) {
    this.#pattern = wordPattern(first.name);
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
    return { occurrences: distinct(meanings), meanings, doubts, units: [...units] };
  }

  /** The programs, not yet searched, that may hold more of it. */
  candidates({ meanings }: Usage): Unit[] {
    const files = new Set(meanings.map(({ file }) => file));
    const isLinked = meanings.some(({ bond }) => bond === "exported" || bond === "imported");
    return this.project.all.filter((unit) =>
      !this.#searched.has(unit) &&
      [...unit.survey().sources].some((file) => isLinked ? this.#holdsWord(file) : files.has(file))
    );
  }

  #holdsWord(file: FileId): boolean {
    if (!this.#hasWord.has(file)) {
      const bytes = this.project.files.peek(file) ?? new Uint8Array();
      this.#hasWord.set(file, this.#pattern.test(decodeTextFile(bytes)));
    }
    return this.#hasWord.get(file)!;
  }
}

/** The usage of what `first` names, in its own program or in the whole project. */
export function* usageOf(
  project: Units,
  first: Occurrence,
  reach: "program" | "project",
): Steps<Usage> {
  const search = new UsageSearch(project, first);
  search.add(project.of(first.file));
  if (reach === "project") { for (const unit of project.all) yield void unit.survey(); }
  for (;;) {
    const usage = search.usage();
    const more = reach === "project" ? search.candidates(usage) : [];
    if (more.length === 0) return usage;
    for (const unit of more) yield search.add(unit);
  }
}
