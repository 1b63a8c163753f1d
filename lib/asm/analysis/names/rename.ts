// A rename is made only if every place that names the thing is known, and no program changes.
import { OFFSET_REGISTERS_6309 } from "../../../cpu/registers.ts";
import { baseName } from "../../../files/paths.ts";
import { addTo } from "../../../groups.ts";
import { traitsOf } from "../../source/characters.ts";
import { isValidLabel, NUMERIC_LABEL } from "../../source/labels.ts";
import type { Edit, FileId, Refusal, Steps, Uses } from "../answers.ts";
import type { Analysis } from "../programs/analysis.ts";
import { lineName, Trial } from "../programs/trial.ts";
import { type Cursor, targetsUnder } from "./cursor.ts";
import { wordPattern } from "./mentions.ts";
import { usesIn } from "./navigation.ts";
import { type Doubt, type Occurrence, searchProgram } from "./occurrences.ts";
import { placeKey, type Usage, usageOf } from "./usage.ts";

class Refused {
  constructor(readonly reason: string) {}
}

function refuse(reason: string): never {
  throw new Refused(reason);
}

function placeName({ file, range }: Occurrence): string {
  return lineName(file, range.start.line);
}

function checkNames({ name, kind }: Occurrence, newName: string): void {
  if (NUMERIC_LABEL.test(name)) refuse("a numeric label is found by its place, not by its name");
  const isWord = /^[\w.$@?]+$/.test(newName);
  if (
    !isWord || !isValidLabel(newName, traitsOf(newName)) || /^(\$|\.(?![a-z\d]))/i.test(newName)
  ) {
    refuse(`'${newName}' is not a name: use letters, digits and _ . $ @ ?, from a letter on`);
  }
  if (kind === "symbol" && OFFSET_REGISTERS_6309.some(([each]) => each === newName.toLowerCase())) {
    refuse(`an indexed operand would read ${newName} as the register`);
  }
}

function reasonFor(doubt: Doubt, { meanings }: Usage): string | undefined {
  const where = lineName(doubt.file, doubt.line);
  if (doubt.cause === "unclear") {
    return `${where} may use it, but that line is not assembled or has an error`;
  }
  if (doubt.cause === "include") {
    if (meanings.some(({ file }) => file === doubt.included)) return undefined;
    return `${baseName(doubt.included!)} has the name, and ${where}, which includes it, is skipped`;
  }
  const hasMembers = meanings.some(({ kind }) => kind === "struct" || kind === "field");
  return hasMembers ? `${where} has it in a name that is not defined` : undefined;
}

/** Refuses unless every place that names the thing is known, and can be edited. */
function checkUsage(usage: Usage): void {
  const { meanings, doubts } = usage;
  if (meanings.some(({ bond }) => bond === "predefined")) refuse("a job defines it with -D");
  if (!meanings.some(({ defines }) => defines)) refuse("no source of the project defines it");
  const made = meanings.find(({ spelling }) => !spelling);
  if (made) refuse(`a macro or a string puts the name together at ${placeName(made)}`);
  for (const doubt of doubts) {
    const reason = reasonFor(doubt, usage);
    if (reason) refuse(reason);
  }
}

/** A clash in lines that are skipped shows in no bytes, so it is looked for by name. */
function findClash(before: Analysis, usage: Usage, newName: string): Occurrence | undefined {
  const setting = ({ kind, identity }: Occurrence): string =>
    kind === "symbol" ? identity.replace(/ \S+ /, " ") : identity.replace(/ \S+$/, "");
  const [{ name }] = usage.meanings;
  if (name.toLowerCase() === newName.toLowerCase()) return undefined;
  const edited = new Set(usage.occurrences.map(placeKey));
  const own = searchProgram(before, name).occurrences
    .filter((each) => edited.has(placeKey(each)));
  const settings = new Set(own.map(setting));
  const ignoresCase = own.some(({ identity, name }) => !identity.includes(` ${name}`));
  return searchProgram(before, newName).occurrences.find((other) =>
    other.defines && settings.has(setting(other)) &&
    (other.name === newName || ignoresCase || !other.identity.includes(` ${other.name}`))
  );
}

/** A name that a macro makes from the renamed one changes too, and must not be written elsewhere. */
function findOrphan(before: Analysis, after: Analysis, name: string): Occurrence | undefined {
  const pattern = wordPattern(name);
  const changed = before.program.symbols.all.filter((symbol, index) =>
    symbol.name !== after.program.symbols.all[index]?.name && !pattern.test(symbol.name)
  );
  return [...new Set(changed.map((symbol) => symbol.name))]
    .flatMap((made) => searchProgram(before, made).occurrences)
    .find(({ spelling, bond }) => spelling || bond === "exported");
}

function* verify(cursor: Cursor, name: string, newName: string, usage: Usage): Steps<void> {
  const edits = new Map<FileId, Edit[]>();
  for (const { file, range } of usage.occurrences) addTo(edits, file, { range, newText: newName });
  const trial = new Trial(cursor.project.files, edits);
  for (const unit of usage.units) {
    yield unit.visit((before) => {
      const clash = findClash(before, usage, newName);
      if (clash) refuse(`${clash.name} is already defined at ${placeName(clash)}`);
      const { after, harm } = trial.run(before);
      if (harm) refuse(harm);
      const orphan = findOrphan(before, after, name);
      if (orphan) {
        refuse(`a macro makes ${orphan.name} from it, which ${placeName(orphan)} needs`);
      }
    });
  }
}

/** The places to give the new name. */
export function* rename(cursor: Cursor, newName: string): Steps<Uses | Refusal> {
  const occurrence = targetsUnder(cursor).at(0)?.occurrence;
  try {
    if (!occurrence) refuse("it is not a symbol, a macro, a structure or a field");
    checkNames(occurrence, newName);
    const usage = yield* usageOf(cursor.project, occurrence);
    checkUsage(usage);
    yield* verify(cursor, occurrence.name, newName, usage);
    return usesIn(cursor, occurrence, usage);
  } catch (thrown) {
    if (!(thrown instanceof Refused)) throw thrown;
    return { refusal: `Cannot rename ${occurrence?.name ?? "this"}: ${thrown.reason}` };
  }
}
