// Where the names of one program are written.
import { READING } from "../../model/problems.ts";
import { type Place, writtenAt } from "../../source/frame.ts";
import { NUMERIC_LABEL, NUMERIC_REFERENCE } from "../../source/labels.ts";
import { NEW_SOURCE } from "../../source/pragmas.ts";
import { GLOBAL } from "../../value/value.ts";
import type { FileId, Location, Position } from "../answers.ts";
import { directiveName } from "../lines/directives.ts";
import type { Analysis } from "../programs/analysis.ts";
import { codeOfFile } from "../programs/files.ts";
import { fieldsAt } from "./definitions.ts";
import { type DormantLine, dormantLines, readDormant } from "./dormant.ts";
import { type Mention, type Part, partsOf, symbolOf } from "./meaning.ts";
import { mentionsIn, wordPattern } from "./mentions.ts";
import { originOf, outermostCall, textOf } from "./origin.ts";

/** One place that names a thing. It holds nothing of the program, which can then be freed. */
export interface Occurrence extends Location {
  identity: string;
  kind: Mention["kind"];
  name: string;
  /** The bytes of the line that spell it. If none do, the location is the call that makes it. */
  spelling: { start: number; end: number } | undefined;
  defines: boolean;
  dormant: boolean;
  /** Whether the linker, or `-D`, gives the name its meaning beyond the source. */
  bond: "exported" | "imported" | "predefined" | undefined;
}

/** Text that may name the thing, though that cannot be made sure. */
export interface Doubt {
  file: FileId;
  /** From 0. */
  line: number;
  /** `member`: a dotted name that nothing defines. `include`: a file that is left out. */
  cause: "unclear" | "member" | "include";
  included?: FileId;
}

function bondOf({ program }: Analysis, mention: Mention, name: string): Occurrence["bond"] {
  if (mention.kind !== "symbol" || mention.scope !== GLOBAL) return undefined;
  const symbol = program.symbols.find(name, GLOBAL);
  if (!symbol) return program.symbols.findImport(name) ? "imported" : undefined;
  if (!symbol.frame) return "predefined";
  return program.exports.some((exported) => exported.name === symbol.name) ? "exported" : undefined;
}

function occurrenceOf(analysis: Analysis, of: Mention, part: Part, dormant: boolean): Occurrence {
  const origin = originOf(part);
  const place = origin?.place ?? outermostCall(part.place);
  const name = textOf(part);
  return {
    identity: part.identity,
    kind: part.kind,
    name,
    ...analysis.locate(place, origin?.start, origin?.end),
    spelling: origin && { start: origin.start, end: origin.end },
    defines: of.defines,
    dormant,
    bond: part.kind === "symbol" ? bondOf(analysis, of, name) : undefined,
  };
}

/** Whether the word is in the label, the mnemonic or the operand, where no mention accounts for it. */
function hasStrayWord(line: DormantLine, word: string, mentions: readonly Mention[]): boolean {
  const text = line.frame.text(line.index);
  const { operandStart } = fieldsAt(line);
  const operand = line.pragmas & NEW_SOURCE ? /^[^;]*/ : /^[^\s;]*/;
  const code = text.slice(0, operandStart) + operand.exec(text.slice(operandStart))![0];
  return [...code.matchAll(wordPattern(word, "g"))].some(({ index }) =>
    !mentions.some(({ place, start, end }) =>
      place.frame === line.frame && place.index === line.index && start <= index && index < end
    )
  );
}

/** Every occurrence of a name, whatever it stands for there, and every doubt about more. */
export function searchProgram(
  analysis: Analysis,
  name: string,
): { occurrences: Occurrence[]; doubts: Doubt[] } {
  const { program, files } = analysis;
  const pattern = wordPattern(name);
  const occurrences: Occurrence[] = [];
  const doubts: Doubt[] = [];
  const doubt = (place: Place, cause: Doubt["cause"], included?: FileId): void =>
    void doubts.push({
      file: analysis.fileAt(place),
      line: writtenAt(place).index,
      cause,
      included,
    });
  const add = (mention: Mention, dormant: boolean): void => {
    const parts = partsOf(program, mention)
      .filter((part) => textOf(part).toLowerCase() === name.toLowerCase());
    for (const part of parts) occurrences.push(occurrenceOf(analysis, mention, part, dormant));
    const isUnknown = mention.kind === "symbol" && !symbolOf(program, mention);
    if (parts.length === 0 && isUnknown && pattern.test(textOf(mention))) {
      doubt(mention.place, "member");
    }
  };

  const mentions = mentionsIn(program, pattern);
  for (const mention of mentions) add(mention, false);
  for (const { stage, sequence, diagnostic } of analysis.problems) {
    const record = stage === READING && diagnostic.severity === "error" && program.lines[sequence];
    if (record && hasStrayWord(record, name, mentions)) doubt(record, "unclear");
  }
  // Which label a number stands for depends on the lines that are assembled.
  for (const line of NUMERIC_LABEL.test(name) ? [] : dormantLines(program)) {
    const mayInclude = directiveName(fieldsAt(line).mnemonic, line.pragmas) === "include";
    if (!mayInclude && !pattern.test(line.frame.text(line.index))) continue;
    const { mentions, includes, understood } = readDormant(analysis, line);
    for (const mention of mentions) add(mention, true);
    if (!understood && hasStrayWord(line, name, mentions)) doubt(line, "unclear");
    for (const path of includes) {
      const file = files.idOf(path);
      if (analysis.sources.has(file) || !pattern.test(codeOfFile(files, file))) continue;
      doubt(line, "include", file);
    }
  }
  return { occurrences, doubts };
}

/** What the cursor is on. */
export interface Target {
  occurrence: Occurrence;
  /** The whole name that it is a part of. */
  mention: Mention;
}

/** What the name at a position stands for. In a macro that can be another thing for each call. */
export function targetsAt(analysis: Analysis, file: FileId, at: Position, text: string): Target[] {
  const { program } = analysis;
  const word = /[\w$@?]*$/.exec(text.slice(0, at.character).slice(-200))![0] +
    /^[\w$@?]*/.exec(text.slice(at.character))![0];
  const number = NUMERIC_REFERENCE.exec(word)?.[1];
  const pattern = word === "" ? /\./ : wordPattern(number ?? word);
  const isHere = (place: Place): boolean =>
    place.index === at.line && !place.frame.isExpansion && analysis.fileAt(place) === file;
  const targets = (mentions: Mention[], dormant: boolean): Target[] =>
    mentions.flatMap((mention) =>
      partsOf(program, mention).flatMap((part) => {
        const origin = originOf(part);
        if (!origin || !isHere(origin.place)) return [];
        const occurrence = occurrenceOf(analysis, mention, part, dormant);
        const { start, end } = occurrence.range;
        const covers = start.character <= at.character &&
          at.character <= end.character + (number ? 1 : 0);
        return covers ? [{ occurrence, mention }] : [];
      })
    );
  const assembled = targets(mentionsIn(program, pattern), false);
  if (assembled.length > 0) return assembled;
  // An argument of a call may be used only in a branch of the macro that is skipped.
  const line = dormantLines(program).find((each) =>
    isHere(writtenAt(each)) ||
    isHere(outermostCall(each)) && pattern.test(each.frame.text(each.index))
  );
  return line ? targets(readDormant(analysis, line).mentions, true) : [];
}
