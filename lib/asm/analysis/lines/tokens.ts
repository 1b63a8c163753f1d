// What each word of a file is, for colouring.
import { traitsOf } from "../../source/characters.ts";
import { isLocal, NUMERIC_REFERENCE } from "../../source/labels.ts";
import { hasPragma, NUMERIC_LABELS } from "../../source/pragmas.ts";
import { GLOBAL } from "../../value/value.ts";
import type { FileId, Range, Token } from "../answers.ts";
import { kindOf } from "../names/definitions.ts";
import type { Analysis } from "../programs/analysis.ts";
import { blockEdges } from "./directives.ts";
import { registersFor } from "./registers.ts";
import { type WrittenLine, writtenLine } from "./written.ts";

type Kind = Token["kind"];
type Piece = readonly [start: number, end: number, kind: Kind | undefined];

const PARAMETER = /\\[lL]?\d|\\[*#]|\{[lL]?\d+\}/.source;
const NUMBER = /(?:\$[\da-f]+|(?<![\w)])(?:%[01]+|[&@]\d+)|\d\w*)(?![\w$@?])/.source;
const NAME = /sizeof\{[\w.$@?]*\}|[\w.$@?]+/.source;
/** In an operand, `"` takes two characters, unless it starts a message. */
const WORDS = new RegExp(`(${PARAMETER})|("[^"]*"$|'.'?|"..)|(${NUMBER})|${NAME}`, "gi");

function kindOfSymbol({ program }: Analysis, line: WrittenLine, name: string): Kind | undefined {
  const local = isLocal(traitsOf(name), line.pragmas);
  const symbol = program.symbols.find(name, local ? line.record?.scope ?? GLOBAL : GLOBAL);
  if (symbol) return kindOf(symbol);
  return local ? "local" : program.symbols.findImport(name) ? "import" : undefined;
}

function kindOfLabel(analysis: Analysis, line: WrittenLine): Kind {
  const { label = "", directive, record } = line;
  if (directive === "macro" || directive === "struct") return directive;
  if (record?.shows === "offset") return "field";
  return kindOfSymbol(analysis, line, label) ?? "label";
}

function operandPieces(analysis: Analysis, line: WrittenLine): Piece[] {
  const { text, form, operandStart, operandEnd, pragmas, instruction } = line;
  if (form === "words" || form === "pragmas") return [[operandStart, operandEnd, "word"]];
  if (form !== "values" && form !== "spaced" && form !== "arguments") {
    return [[operandStart, operandEnd, "string"]];
  }
  const operand = text.slice(operandStart, operandEnd);
  return Array.from(operand.matchAll(WORDS), (match): Piece => {
    const { 0: word, 1: parameter, 2: string, 3: number, index } = match;
    const piece = (kind: Kind | undefined): Piece => {
      return [operandStart + index, operandStart + index + word.length, kind];
    };
    if (parameter || string) return piece(parameter ? "parameter" : "string");
    const isLabel = hasPragma(pragmas, NUMERIC_LABELS) && NUMERIC_REFERENCE.test(word);
    if (number) return piece(isLabel ? "local" : "number");
    const [before, after] = [operand.slice(0, index), operand.slice(index + word.length)];
    const registers = instruction ? registersFor(instruction, "6309", before, after) : [];
    const isRegister = registers.includes(word.toLowerCase());
    return piece(isRegister ? "register" : kindOfSymbol(analysis, line, word));
  });
}

/** The ELSE or ENDC that ends a skipped branch is not part of it. */
function isSkipped({ program }: Analysis, { record, directive }: WrittenLine): boolean {
  if (record?.role !== "skipped") return !record;
  return !blockEdges(directive).ends || program.lines[record.sequence + 1]?.role === "skipped";
}

function piecesOf(analysis: Analysis, line: WrittenLine): Piece[] {
  const { text, label = "", labelStart, mnemonic, mnemonicStart, commentStart } = line;
  if (isSkipped(analysis, line)) return [[text.search(/\S|$/), text.length, "skipped"]];
  const kind = line.instruction
    ? "instruction"
    : line.directive
    ? "directive"
    : line.macro
    ? "macro"
    : line.isInstance
    ? "struct"
    : undefined;
  return [
    [labelStart, labelStart + label.length, label ? kindOfLabel(analysis, line) : undefined],
    [mnemonicStart, mnemonicStart + mnemonic.length, kind],
    ...operandPieces(analysis, line),
    [commentStart, text.length, "comment"],
  ];
}

export function tokensOf(analysis: Analysis, file: FileId, range: Range | undefined): Token[] {
  const tokens: Token[] = [];
  const last = Math.min(range?.end.line ?? Infinity, analysis.linesOf(file).length - 1);
  for (let line = range?.start.line ?? 0; line <= last; line++) {
    const written = writtenLine(analysis, file, line);
    const isDefinition = written.label !== undefined && written.directive !== "export";
    piecesOf(analysis, written).forEach(([start, end, kind], order) => {
      if (!kind || end <= start) return;
      const defines = order === 0 && isDefinition && kind !== "skipped";
      tokens.push({ line, character: start, length: end - start, kind, defines });
    });
  }
  return tokens;
}
