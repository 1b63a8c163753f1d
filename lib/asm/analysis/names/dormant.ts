// Lines that were not assembled: skipped branches, macros that nothing calls, and what follows END.
// To learn what such a line names, the assembler is given it on its own.
import { fromByteString } from "../../../files/text.ts";
import type { LineRecord, Program } from "../../model/program.ts";
import { findOperation } from "../../parse/operations.ts";
import { runAssembler } from "../../run.ts";
import { traitsOf } from "../../source/characters.ts";
import { COMMENT, scanFields } from "../../source/fields.ts";
import type { Frame, Place } from "../../source/frame.ts";
import { isLocal } from "../../source/labels.ts";
import {
  allowsLineNumbers,
  applyPragma,
  CONDITION_UNDEFINED_ZERO,
  CPU_6809,
  NEW_SOURCE,
  SYMBOL_NO_CASE,
} from "../../source/pragmas.ts";
import { GLOBAL } from "../../value/value.ts";
import type { Analysis } from "../programs/analysis.ts";
import { fieldsAt } from "./definitions.ts";
import type { Mention } from "./meaning.ts";
import { isCounter, mentionsIn } from "./mentions.ts";
import { originOf, textOf, withoutSubstitutions } from "./origin.ts";

export type DormantLine = Pick<LineRecord, "frame" | "index" | "sequence" | "pragmas" | "scope">;

/** What a dormant line would do. */
export interface Reading {
  mentions: Mention[];
  /** The files that it would include. */
  includes: string[];
  /** Whether the assembler made sense of it, so that the rest of the line is sure to name nothing. */
  understood: boolean;
}

/** Errors that come from reading a line without those around it, after its operand is read. */
const FROM_ISOLATION: ReadonlySet<string> = new Set([
  "condition-unresolved",
  "setdp-unresolved",
  "not-constant",
  "user-error",
  "outside-section",
  "duplicate-symbol",
  "byte-overflow",
  "cannot-include",
  "assertion-failed",
  "assertion-unresolved",
]);

/** For directives that need the lines around them: one as long that reads the same operand. */
const STAND_INS: Readonly<Record<string, string>> = { elsif: "ifne ", rept: "fdb " };

function isEnd(mnemonic: string): boolean {
  return mnemonic === "end" || mnemonic === ".end";
}

function expandedLines({ lines }: Program): Map<Frame, Set<number>> {
  const expanded = new Map<Frame, Set<number>>();
  for (const { frame, index } of lines) {
    const source = frame.sources?.[index];
    if (!source) continue;
    expanded.set(source.frame, (expanded.get(source.frame) ?? new Set()).add(source.index));
  }
  return expanded;
}

/** The lines from the end of the program to the ends of the files that were open then. */
function linesAfterEnd({ lines }: Program): DormantLine[] {
  const last = lines.at(-1);
  const after: DormantLine[] = [];
  for (let place: Place | undefined = last; last && place; place = place.frame.caller) {
    const { frame } = place;
    for (let index = place.index + 1; !frame.isExpansion && index < frame.lines.length; index++) {
      after.push({ ...last, frame, index });
    }
  }
  return after;
}

export function dormantLines(program: Program): DormantLine[] {
  const expanded = expandedLines(program);
  const dormant: DormantLine[] = [];
  for (const record of program.lines) {
    const { role, frame, index, scope } = record;
    // An ELSIF is not tested once a branch has been taken.
    const isElsif = role === "condition" && fieldsAt(record).mnemonic === "elsif";
    if (role === "skipped" || isElsif) dormant.push(record);
    // A macro's local names are never those of the scope that it is written in.
    else if (role === "definition" && !expanded.get(frame)?.has(index)) {
      dormant.push({ ...record, scope: GLOBAL - 1 - scope });
    }
  }
  // A format with no entry address ignores the operand of END.
  const last = program.lines.at(-1);
  if (last?.role === "plain" && isEnd(fieldsAt(last).mnemonic) && !program.entry) {
    dormant.push(last);
  }
  return dormant.concat(linesAfterEnd(program));
}

/** The structure that a skipped line is a field of. */
function enclosingStruct({ lines }: Program, { sequence }: DormantLine): string | undefined {
  for (let at = sequence - 1; lines[at]?.role === "skipped"; at--) {
    const { label, mnemonic } = fieldsAt(lines[at]);
    if (mnemonic === "struct") return label;
    if (mnemonic === "endstruct" || mnemonic === "ends") break;
  }
  return undefined;
}

/** The label and the mnemonic, which need no assembling. */
function readFields(program: Program, line: DormantLine, text: string): Mention[] {
  const { label, labelStart, mnemonic, mnemonicStart } = scanFields(
    text,
    allowsLineNumbers(line.pragmas),
  );
  const common = { place: line, scope: GLOBAL };
  const mentions: Mention[] = [];
  if (label) {
    const owner = enclosingStruct(program, line);
    const kind = /^macro?$/.test(mnemonic)
      ? "macro"
      : mnemonic === "struct"
      ? "struct"
      : owner
      ? "field"
      : "symbol";
    const stretch = { start: labelStart, end: labelStart + label.length };
    mentions.push({ ...common, ...stretch, kind, owner, defines: true });
  }
  const called = { ...common, start: mnemonicStart, end: mnemonicStart + mnemonic.length };
  if (program.structs.has(textOf(called))) {
    mentions.push({ ...called, kind: "struct", defines: false });
  } else if (mnemonic && !findOperation(mnemonic, line.pragmas) || program.macros.has(mnemonic)) {
    mentions.push({ ...called, kind: "macro", defines: false });
  }
  return mentions;
}

/** Assembles the line, after the program's macros if it calls one. */
function readOperand({ program, settings }: Analysis, line: DormantLine, text: string): Reading {
  const { mnemonic, mnemonicStart, operandStart } = scanFields(
    text,
    allowsLineNumbers(line.pragmas),
  );
  const isInstance = program.structs.has(
    text.slice(mnemonicStart, mnemonicStart + mnemonic.length),
  );
  if (isInstance || operandStart === text.length) {
    return { mentions: [], includes: [], understood: true };
  }
  const macros = program.macros.has(mnemonic) ? [...program.macros.values()] : [];
  const before = macros.flatMap(({ name, lines }) => [`${name} macro`, ...lines, " endm"]);
  const standIn = macros.length === 0 && Object.hasOwn(STAND_INS, mnemonic) && STAND_INS[mnemonic];
  const source = standIn
    ? text.slice(0, mnemonicStart) + standIn + text.slice(mnemonicStart + standIn.length)
    : text;
  // A branch is often skipped just because it is for the other processor. And a macro that
  // calls itself must come to an end, though the symbol that it counts down is not defined.
  const pragmas = [
    { bit: CPU_6809, on: false },
    { bit: CONDITION_UNDEFINED_ZERO, on: true },
    ...mnemonic === "rept" ? [{ bit: NEW_SOURCE, on: true }] : [],
  ].reduce(applyPragma, line.pragmas);
  const { program: alone, problems } = runAssembler({
    ...settings,
    inputs: [{ path: line.frame.path, bytes: fromByteString([...before, source].join("\n")) }],
    pragmas,
    format: isEnd(mnemonic) ? "decb" : settings.format,
    warnings: new Set(),
    cache: undefined,
    analyze: true,
    keepLines: true,
    readOnly: true,
  });
  const mentions = mentionsIn(alone, /./).flatMap((mention) => {
    const { place, start = 0, end = 0 } = originOf(mention) ?? {};
    const isOwn = place?.frame.kind === "main" && place.index === before.length;
    const defines = mention.defines || isCounter(line, start);
    return isOwn && start >= operandStart ? [{ ...mention, place: line, start, end, defines }] : [];
  });
  const errors = problems.filter(({ diagnostic }) => diagnostic.severity === "error");
  return {
    mentions,
    includes: alone.resources.filter(({ kind, stored }) => kind === "source" && stored)
      .map(({ path }) => path),
    // What a macro does with an argument can depend on conditions that only the program can settle.
    understood: macros.length === 0 &&
      errors.every(({ diagnostic, place }) =>
        FROM_ISOLATION.has(diagnostic.code) || place?.frame.kind !== "main"
      ),
  };
}

export function readDormant(analysis: Analysis, line: DormantLine): Reading {
  const written = line.frame.text(line.index);
  const text = line.frame.isExpansion ? written : withoutSubstitutions(written);
  const fields = scanFields(text, allowsLineNumbers(line.pragmas));
  if (fields === COMMENT || /^[;#]|^\*(?!\*?pragma)/.test(fields.mnemonic) && !fields.label) {
    return { mentions: [], includes: [], understood: true };
  }
  const reading = readOperand(analysis, line, text);
  const anyCase = (line.pragmas & SYMBOL_NO_CASE) !== 0;
  const mentions = [...readFields(analysis.program, line, text), ...reading.mentions]
    .filter((mention) => textOf(mention) === text.slice(mention.start, mention.end))
    .map((mention) => {
      const local = mention.kind === "symbol" && isLocal(traitsOf(textOf(mention)), line.pragmas);
      return { ...mention, anyCase, scope: local ? line.scope : GLOBAL };
    });
  return { ...reading, mentions };
}
