// A line as it is written: its fields, what its mnemonic is, and where its comment starts.
import type { Instruction } from "../../../cpu/instructions.ts";
import { decodeUtf8, encodeUtf8 } from "../../../files/text.ts";
import type { LineRecord, MacroDefinition, Program } from "../../model/program.ts";
import { findOperation, OPERATIONS } from "../../parse/operations.ts";
import { substitutionsIn } from "../../read/macro.ts";
import { BLANK, COMMENT, type Fields, scanFields } from "../../source/fields.ts";
import { spanAt } from "../../source/frame.ts";
import {
  allowsLineNumbers,
  C_ESCAPES,
  MACRO_80C,
  NEW_SOURCE,
  type Pragmas,
  SHADOW,
} from "../../source/pragmas.ts";
import type { FileId } from "../answers.ts";
import type { Analysis } from "../programs/analysis.ts";
import { directiveName, factsOf, type OperandForm } from "./directives.ts";

/** What a mnemonic stands for. At most one is set. */
interface Meaning {
  instruction?: Instruction;
  /** By its first name. */
  directive?: string;
  macro?: MacroDefinition;
  isInstance?: boolean;
}

/** Columns count UTF-16 units. A field that is missing is empty, and a comment is no mnemonic. */
export interface WrittenLine extends Fields, Meaning {
  text: string;
  record: LineRecord | undefined;
  pragmas: Pragmas;
  form: OperandForm | "arguments";
  operandEnd: number;
  /** Whether the operand is sure to end there. */
  isSure: boolean;
  /** The length of the line if it has none. */
  commentStart: number;
}

function meaningOf({ macros, structs }: Program, written: string, pragmas: Pragmas): Meaning {
  const name = encodeUtf8(written);
  const mnemonic = name.toLowerCase();
  const bare = mnemonic.replace(/^\?\?/, "");
  const operation = findOperation(bare, pragmas);
  const macro = macros.get(mnemonic);
  const yields = pragmas & SHADOW || operation?.directive?.extension || mnemonic === "lib";
  if (macro && (!operation || yields)) return { macro };
  if (structs.has(name) && (!operation || yields)) return { isInstance: true };
  // A skipped branch is often for the other processor.
  const { instruction } = operation ?? OPERATIONS.get(bare) ?? {};
  return instruction ? { instruction } : { directive: directiveName(mnemonic, pragmas) };
}

/** How many arguments a macro's lines ask for by number, and whether they take any others too. */
export function arityOf({ lines }: MacroDefinition): { count: number; takesMore: boolean } {
  const used = lines.flatMap((line) =>
    substitutionsIn(line, []).map(({ start, end }) => line.slice(start, end))
  );
  return {
    count: used.reduce((most, each) => Math.max(most, Number(/\d+/.exec(each) ?? 0)), 0),
    takesMore: used.some((each) => !/\d/.test(each)),
  };
}

function formOf(meaning: Meaning, label: string | undefined, rest: string): WrittenLine["form"] {
  const { instruction, directive, macro, isInstance } = meaning;
  if (instruction) return instruction.syntax === "inherent" ? "none" : "values";
  if (macro) return Object.values(arityOf(macro)).some(Boolean) ? "arguments" : "none";
  const takesLabel = label !== undefined && /^(export|import|extdep)$/.test(directive ?? "");
  const hasNone = isInstance || takesLabel || directive === "macro" && !/^noexpand\b/i.test(rest);
  return hasNone ? "none" : factsOf(directive)?.form ?? "arguments";
}

/** The operand at the start of some text, by its form. */
const OPERANDS: Readonly<Record<WrittenLine["form"], RegExp>> = {
  none: /^/,
  values: /^(?:'.|"..|[^\s;])*/,
  spaced: /^(?:'.|"[^"]*"|[^;])*(?<!\s)/,
  words: /^[^\s;]*/,
  pragmas: /^[^\s;]*/,
  file: /^(?:"[^"]*"?|'[^']*'?)?\S*/,
  delimited: /^(?:(.).*?(?:\1\S*|$))?/,
  strings: /^(?:"(?:\\.|[^"])*"?|'[^']*'?|\S)*/,
  message: /^.*/,
  arguments: /^(?!;)(?:\\.|\S)*|^/,
};

function endOfOperand(
  analysis: Analysis,
  line: Omit<WrittenLine, "operandEnd" | "isSure" | "commentStart">,
): { operandEnd: number; isSure: boolean } {
  const { text, record, pragmas, form, operandStart, directive } = line;
  const isSpaced = form === "spaced" || form === "values" && (pragmas & NEW_SOURCE) !== 0;
  const wasRead = record && record.role !== "skipped" && !analysis.hasError(record);
  const readTo = wasRead && form !== "none" ? spanAt(record, 0, record.operandEnd).length : 0;
  // A directive that ignores its operand reads to the end of the line.
  if (readTo > operandStart && readTo < text.length && !isSpaced) {
    return { operandEnd: readTo, isSure: true };
  }
  const limit = readTo > operandStart ? readTo : undefined;
  const [operand] = OPERANDS[isSpaced ? "spaced" : form].exec(text.slice(operandStart, limit))!;
  const operandEnd = operandStart + operand.length;
  const isKnown = line.instruction || directive || line.macro || line.isInstance;
  // Which quotes a value closes, and what a macro puts in a string, only the assembler can tell.
  const isDoubtful = form === "strings" ||
    isSpaced && !/^\s*(;|$)/.test(text.slice(operandEnd)) ||
    (form === "delimited"
      ? pragmas & MACRO_80C || (pragmas & C_ESCAPES || !wasRead) && /[\\{]/.test(operand)
      : form !== "file" && /(['\\]|".?|\s)$/.test(operand));
  return { operandEnd, isSure: Boolean(isKnown) && !isDoubtful };
}

/** A line of a file; or with `text`, what that text would be in its place. */
export function writtenLine(
  analysis: Analysis,
  file: FileId,
  index: number,
  typed?: string,
): WrittenLine {
  const records = analysis.recordsOf(file);
  const text = typed ?? decodeUtf8(analysis.linesOf(file)[index] ?? "");
  const record = typed === undefined ? records[index] : undefined;
  const { pragmas } = records[index] ?? records.at(-1) ?? analysis.settings;
  const fields = scanFields(text, allowsLineNumbers(pragmas));
  const { label, mnemonic, mnemonicStart, operandStart } = fields;
  const written = text.slice(mnemonicStart, mnemonicStart + mnemonic.length);
  const meaning = meaningOf(analysis.program, written, pragmas);
  if (mnemonic === "" || /^[*;#]/.test(mnemonic) && !meaning.directive) {
    const end = fields === BLANK ? text.length : mnemonicStart;
    return {
      ...fields,
      text,
      record,
      pragmas,
      mnemonic: "",
      form: "none",
      operandStart: end,
      operandEnd: end,
      isSure: true,
      commentStart: fields === COMMENT ? text.search(/[*;#]/) : end,
    };
  }
  const form = formOf(meaning, label, text.slice(operandStart));
  const line = { ...fields, ...meaning, text, record, pragmas, form };
  const { operandEnd, isSure } = endOfOperand(analysis, line);
  const commentStart = operandEnd + text.slice(operandEnd).search(/[^ \t]|$/);
  return { ...line, operandEnd, isSure, commentStart };
}

export function writtenLines(analysis: Analysis, file: FileId): WrittenLine[] {
  return analysis.linesOf(file).map((_, index) => writtenLine(analysis, file, index));
}
