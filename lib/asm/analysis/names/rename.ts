// A rename is offered only after the assembler has shown that it leaves every program the same.
import { OFFSET_REGISTERS_6309 } from "../../../cpu/registers.ts";
import type { Diagnostic } from "../../../diagnostics/diagnostic.ts";
import { baseName } from "../../../files/paths.ts";
import { decodeTextFile, fromByteString, splitLines, toByteString } from "../../../files/text.ts";
import { addTo } from "../../../groups.ts";
import type { Program } from "../../model/program.ts";
import { traitsOf } from "../../source/characters.ts";
import { isValidLabel } from "../../source/labels.ts";
import type { Change, Edit, FileId, Steps } from "../answers.ts";
import { Analysis } from "../programs/analysis.ts";
import type { EditorFiles } from "../programs/files.ts";
import { type Cursor, targetsUnder } from "./cursor.ts";
import { wordPattern } from "./mentions.ts";
import { type Doubt, type Occurrence, searchProgram } from "./occurrences.ts";
import { placeKey, type Usage, usageOf } from "./usage.ts";

class Refusal {
  constructor(readonly reason: string) {}
}

function refuse(reason: string): never {
  throw new Refusal(reason);
}

function lineName(file: FileId, index: number): string {
  return `${baseName(file)}:${index + 1}`;
}

function placeName({ file, range }: Occurrence): string {
  return lineName(file, range.start.line);
}

function checkNewName({ kind }: Occurrence, newName: string): void {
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

function renamedFiles(files: EditorFiles, usage: Usage, newName: string): Map<FileId, Uint8Array> {
  const renamed = new Map<FileId, Uint8Array>();
  const byFile = new Map<FileId, Occurrence[]>();
  for (const occurrence of usage.occurrences) addTo(byFile, occurrence.file, occurrence);
  for (const [file, occurrences] of byFile) {
    const lines = splitLines(decodeTextFile(files.read(file)!));
    occurrences.sort((a, b) => b.spelling!.start - a.spelling!.start);
    for (const { range: { start: { line } }, spelling } of occurrences) {
      lines[line] = lines[line].slice(0, spelling!.start) + newName +
        lines[line].slice(spelling!.end);
    }
    renamed.set(file, fromByteString(lines.map((line) => `${line}\n`).join("")));
  }
  return renamed;
}

/** The bytes of a program, and the line of the definition that each of its names leads to. */
function fingerprint({ code, references, symbols }: Program): string {
  const targets = references.map(({ kind, name, scope }) =>
    kind === "symbol" ? symbols.find(name, scope)?.index : kind
  );
  return `${symbols.all.length} ${targets.join()} ${toByteString(code.view())}`;
}

function newError(before: Analysis, after: Analysis): Diagnostic | undefined {
  const known = new Set(before.problems.map((each) => `${each.sequence} ${each.diagnostic.code}`));
  return after.problems.find(({ sequence, diagnostic: { severity, code } }) =>
    severity === "error" && !known.has(`${sequence} ${code}`)
  )?.diagnostic;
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
  const { files } = cursor.project;
  const renamed = renamedFiles(files, usage, newName);
  const reader = {
    read: (path: string) => renamed.get(files.idOf(path)) ?? files.read(path),
    list: (folder: string) => files.list(folder),
  };
  for (const unit of usage.units) {
    yield unit.visit((before) => {
      const clash = findClash(before, usage, newName);
      if (clash) refuse(`${clash.name} is already defined at ${placeName(clash)}`);
      const after = new Analysis({ ...before.settings, files: reader, cache: undefined }, files);
      const error = newError(before, after);
      const where = error?.span && lineName(error.span.file, error.span.line - 1);
      if (error) refuse(`${where} would get an error: ${error.message}`);
      if (fingerprint(before.program) !== fingerprint(after.program)) {
        refuse(`${baseName(unit.mainFiles[0])} would no longer be the same program`);
      }
      const orphan = findOrphan(before, after, name);
      if (orphan) {
        refuse(`a macro makes ${orphan.name} from it, which ${placeName(orphan)} needs`);
      }
    });
  }
}

export function* rename(cursor: Cursor, newName: string): Steps<Change> {
  const occurrence = targetsUnder(cursor).at(0)?.occurrence;
  try {
    if (!occurrence) refuse("it is not a symbol, a macro, a structure or a field");
    checkNewName(occurrence, newName);
    const usage = yield* usageOf(cursor.project, occurrence, "project");
    checkUsage(usage);
    yield* verify(cursor, occurrence.name, newName, usage);
    const edits = new Map<FileId, Edit[]>();
    for (const { file, range } of usage.occurrences) {
      addTo(edits, file, { range, newText: newName });
    }
    return { edits };
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return { refusal: `Cannot rename ${occurrence?.name ?? "this"}: ${thrown.reason}` };
  }
}
