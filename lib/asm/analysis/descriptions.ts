import { flagsOf } from "../../cpu/flags.ts";
import { decodeUtf8 } from "../../files/text.ts";
import type { LineRecord } from "../model/program.ts";
import { postbyteOf } from "../reports/timing.ts";
import { spanAt } from "../source/frame.ts";
import { offsetOf } from "../value/section.ts";
import { type SymbolEntry, VARIABLE } from "../value/symbols.ts";
import type { Description, Range } from "./answers.ts";
import { codeOf } from "./lines/code.ts";
import { commentAt } from "./lines/comments.ts";
import { modeName } from "./lines/modes.ts";
import { synopsisOf } from "./lines/signatures.ts";
import { writtenLine } from "./lines/written.ts";
import { type Cursor, targetsUnder } from "./names/cursor.ts";
import { fieldsAt } from "./names/definitions.ts";
import { type Mention, symbolOf } from "./names/meaning.ts";
import type { Target } from "./names/occurrences.ts";
import { textOf } from "./names/origin.ts";
import { type Analysis, rangeOf } from "./programs/analysis.ts";

/** Of a variable's many values, the one that it has at the mention. */
function inForce({ program }: Analysis, newest: SymbolEntry, mention: Mention): SymbolEntry {
  if (!(newest.flags & VARIABLE)) return newest;
  const settings: SymbolEntry[] = [];
  for (let each: SymbolEntry | undefined = newest; each; each = each.older) {
    if (each.name === newest.name || each.flags !== VARIABLE) settings.push(each);
  }
  settings.reverse();
  let current: SymbolEntry | undefined;
  let next = 0;
  while (settings[next] && !settings[next].frame) current = settings[next++];
  for (const { frame, index, counts } of program.lines) {
    const isHere = frame === mention.place.frame && index === mention.place.index;
    if (isHere && !mention.defines) break;
    // Each round but the first sets a counter at ENDR.
    const setsCounter = counts?.startsWith(`${newest.name} `);
    if (settings[next]?.frame === frame && (settings[next].index === index || setsCounter)) {
      current = settings[next++];
    }
    if (isHere) break;
  }
  return current ?? program.symbols.findForEarlyUse(newest, newest.name);
}

function describeSymbol(analysis: Analysis, target: Target): Description | undefined {
  const { program } = analysis;
  const { mention, occurrence } = target;
  const newest = symbolOf(program, mention);
  if (!newest) {
    return occurrence.bond === "imported" ? { kind: "import", name: occurrence.name } : undefined;
  }
  const { name, value, section, frame, index } = inForce(analysis, newest, mention);
  const number = offsetOf(program, value, section);
  const isOffset = number !== undefined && offsetOf(program, value, undefined) === undefined;
  return {
    kind: "symbol",
    name: decodeUtf8(name),
    value: number,
    section: isOffset ? decodeUtf8(section!.name) : undefined,
    isPredefined: !frame,
    comment: frame ? commentAt(analysis, { frame, index }) : [],
  };
}

function expandedText(analysis: Analysis, call: LineRecord): string[] {
  return analysis.expansionOf(call).flatMap(({ frame, index, role, label }) =>
    role === "plain" ? frame.text(index) : role === "call" && label || []
  );
}

function describeMacro(analysis: Analysis, mention: Mention): Description | undefined {
  const macro = analysis.program.macros.get(textOf(mention).toLowerCase());
  if (!macro) return undefined;
  const { frame, index } = mention.place;
  const call = mention.defines
    ? undefined
    : analysis.program.lines.find((each) =>
      each.frame === frame && each.index === index && each.role === "call"
    );
  return {
    kind: "macro",
    name: decodeUtf8(macro.name),
    comment: commentAt(analysis, macro.place),
    lines: (call ? expandedText(analysis, call) : macro.lines).map(decodeUtf8),
    code: call && codeOf(analysis, call),
  };
}

function describeStruct(analysis: Analysis, mention: Mention): Description | undefined {
  const struct = analysis.program.structs.get(mention.owner ?? textOf(mention));
  if (!struct) return undefined;
  const field = struct.fields.find(({ name }) => mention.owner && name === textOf(mention));
  const comment = commentAt(analysis, (field ?? struct).place);
  const name = decodeUtf8(field ? `${struct.name}.${field.name}` : struct.name);
  if (field) return { kind: "field", name, offset: field.offset, comment };
  const fields = struct.fields.map(({ name, offset }) => ({ name: decodeUtf8(name), offset }));
  return { kind: "struct", name, size: struct.size, fields, comment };
}

function describeName(analysis: Analysis, target: Target): Description | undefined {
  const { mention } = target;
  if (mention.kind === "symbol") return describeSymbol(analysis, target);
  return (mention.kind === "macro" ? describeMacro : describeStruct)(analysis, mention);
}

/** The line as it was assembled: for a line of a macro, in the first call that gave it bytes. */
function assembledLine({ analysis, file, position }: Cursor): LineRecord | undefined {
  const record = analysis.recordsOf(file)[position.line];
  if (record?.role !== "definition") return record;
  return analysis.program.lines.find(({ frame, index, statement }) =>
    statement && frame.sources?.[index].frame === record.frame &&
    frame.sources[index].index === record.index
  );
}

function describeCode(cursor: Cursor): Description & { range: Range } | undefined {
  const { analysis, file, position: { line, character } } = cursor;
  const [written, record] = [analysis.recordsOf(file)[line], assembledLine(cursor)];
  if (!written || !record?.statement) return undefined;
  const { mnemonicStart, mnemonic } = fieldsAt(written);
  const mnemonicEnd = mnemonicStart + mnemonic.length;
  const hasOperand = written === record && record.operandEnd > fieldsAt(record).operandStart;
  const range = rangeOf(
    spanAt(written, mnemonicStart, hasOperand ? record.operandEnd : mnemonicEnd),
  );
  if (character < range.start.character || character > range.end.character) return undefined;
  const { statement, statement: { body } } = record;
  const code = codeOf(analysis, record);
  const instruction = "instruction" in body ? body.instruction : undefined;
  return code && {
    kind: "code",
    range,
    code,
    firstOf: written !== record ? "call" : analysis.roundsOf(record) > 1 ? "round" : undefined,
    mode: instruction && modeName(body),
    flags: instruction && flagsOf(instruction, postbyteOf(analysis.program, statement)),
  };
}

function describeDirective(cursor: Cursor): Description & { range: Range } | undefined {
  const { analysis, file, position: { line, character } } = cursor;
  const written = writtenLine(analysis, file, line);
  const [start, end] = [written.mnemonicStart, written.mnemonicStart + written.mnemonic.length];
  const synopsis = start <= character && character <= end && synopsisOf(analysis, written);
  if (!synopsis) return undefined;
  const { name, operand, about } = synopsis;
  const range = { start: { line, character: start }, end: { line, character: end } };
  return { kind: "directive", usage: `${name} ${operand}`.trim(), about, range };
}

export function describe(cursor: Cursor): Description & { range: Range } | undefined {
  const [target] = targetsUnder(cursor);
  if (!target) return describeCode(cursor) ?? describeDirective(cursor);
  const description = describeName(cursor.analysis, target);
  return description && { ...description, range: target.occurrence.range };
}
