import { type SymbolEntry, VARIABLE } from "../../../lib/asm/value/symbols.ts";
import { offsetOf } from "../../../lib/asm/value/section.ts";
import type { LineRecord } from "../../../lib/asm/model/program.ts";
import { type Place, spanAt } from "../../../lib/asm/source/frame.ts";
import { decodeUtf8 } from "../../../lib/files/text.ts";
import { fieldsAt } from "../names/definitions.ts";
import { type Mention, symbolOf } from "../names/meaning.ts";
import type { Target } from "../names/occurrences.ts";
import { textOf } from "../names/origin.ts";
import { type Analysis, rangeOf } from "../project/analysis.ts";
import type { Hover } from "../protocol.ts";
import { commentAt } from "./comments.ts";
import { type Cursor, targetsUnder } from "./cursor.ts";
import { codeLines, statementLines } from "./instruction_hover.ts";
import { hexValue, LineFacts } from "./line_facts.ts";

const MOST_EXPANDED_LINES = 60;

function codeBlock(lines: readonly string[]): string {
  const text = lines.join("\n");
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}

function bullets(lines: readonly string[]): string {
  return lines.map((line) => `- ${line}`).join("\n");
}

/** Comments are full of stars and underscores, which must not be read as Markdown. */
function commentText(analysis: Analysis, place: Place): string {
  return commentAt(analysis, place).map((line) => line.trim().replace(/[\\`*_[\]<>#|~&]/g, "\\$&"))
    .join("  \n");
}

function spellValue(value: number): string {
  const bits = value >= 0 && value <= 0xff ? 8 : value >= -0x8000 && value <= 0xffff ? 16 : 32;
  const binary = (value >>> 0).toString(2).padStart(32, "0").slice(-bits);
  return `${hexValue(value)} = ${value} = %${binary}`;
}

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
  for (const { frame, index } of program.lines) {
    const isHere = frame === mention.place.frame && index === mention.place.index;
    if (isHere && !mention.defines) break;
    if (settings[next]?.frame === frame && settings[next].index === index) {
      current = settings[next++];
    }
    if (isHere) break;
  }
  return current ?? program.symbols.findForEarlyUse(newest, newest.name);
}

function describeSymbol(analysis: Analysis, { mention, occurrence }: Target): string[] {
  const { program } = analysis;
  const newest = symbolOf(program, mention);
  if (!newest) {
    const isImported = occurrence.bond === "imported";
    return isImported
      ? [codeBlock([occurrence.name]), "Imported: the linker gives its value."]
      : [];
  }
  const { name, value, section, frame, index } = inForce(analysis, newest, mention);
  const number = offsetOf(program, value, section);
  const isOffset = number !== undefined && offsetOf(program, value, undefined) === undefined;
  return [
    codeBlock([decodeUtf8(name) + (number === undefined ? "" : ` = ${spellValue(number)}`)]),
    isOffset ? `From the start of section \`${decodeUtf8(section!.name)}\`.` : "",
    number === undefined ? "Its value is not known here." : "",
    frame ? commentText(analysis, { frame, index }) : "Defined by the job, with `-D`.",
  ];
}

function describeExpansion(analysis: Analysis, call: LineRecord): string[] {
  const lines = analysis.expansionOf(call)
    .filter(({ role, label }) => role === "plain" || role === "call" && label !== undefined);
  const shown = lines.slice(0, MOST_EXPANDED_LINES).map(({ frame, index, role, label }) =>
    decodeUtf8(role === "call" ? label! : frame.text(index))
  );
  const rest = lines.length - shown.length;
  return [
    codeBlock(rest > 0 ? [...shown, `* and ${rest} more lines`] : shown),
    bullets(codeLines(analysis.program, new LineFacts(analysis, call))),
  ];
}

function describeMacro(analysis: Analysis, mention: Mention): string[] {
  const macro = analysis.program.macros.get(textOf(mention).toLowerCase());
  if (!macro) return [];
  const { frame, index } = mention.place;
  const call = analysis.program.lines.find((each) => each.frame === frame && each.index === index);
  const body = call?.role === "call" && !mention.defines
    ? describeExpansion(analysis, call)
    : [codeBlock(macro.lines.slice(0, MOST_EXPANDED_LINES).map(decodeUtf8))];
  return [`Macro \`${decodeUtf8(macro.name)}\``, commentText(analysis, macro.place), ...body];
}

function describeStruct(analysis: Analysis, mention: Mention): string[] {
  const struct = analysis.program.structs.get(mention.owner ?? textOf(mention));
  const field = struct?.fields.find(({ name }) => mention.owner && name === textOf(mention));
  if (!struct) return [];
  const rows = field ? [`${struct.name}.${field.name} = ${spellValue(field.offset)}`] : [
    `sizeof{${struct.name}} = ${spellValue(struct.size)}`,
    ...struct.fields.map(({ name, offset }) => `${`+${offset}`.padStart(6)}  ${name}`),
  ];
  return [codeBlock(rows.map(decodeUtf8)), commentText(analysis, (field ?? struct).place)];
}

function describe(analysis: Analysis, target: Target): string[] {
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

function hoverOnCode(cursor: Cursor): { parts: string[]; range: Hover["range"] } | undefined {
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
  const lines = statementLines(analysis.program, new LineFacts(analysis, record));
  const call = written === record || lines.length === 0 ? "" : "In the first call:";
  return { parts: [call, bullets(lines)], range };
}

export function hover(cursor: Cursor): Hover | null {
  const [target] = targetsUnder(cursor);
  const { parts = [], range } = target
    ? { parts: describe(cursor.analysis, target), range: target.occurrence.location.range }
    : hoverOnCode(cursor) ?? {};
  const value = parts.filter((part) => part !== "").join("\n\n");
  return value === "" ? null : { contents: { kind: "markdown", value }, range };
}
