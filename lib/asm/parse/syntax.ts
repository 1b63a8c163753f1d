import type { MessageCode } from "../../diagnostics/catalogue.ts";
import type { WarningName } from "../../diagnostics/warnings.ts";
import type { Line } from "../model/line.ts";
import { type Details, LineError, type Problems, READING } from "../model/problems.ts";
import type { Rereading, Unknown } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { COMMA } from "../source/characters.ts";
import { Cursor } from "../source/cursor.ts";
import type { Site } from "../source/frame.ts";
import { NUMERIC_REFERENCE } from "../source/labels.ts";
import { CPU_6809, hasPragma, NUMERIC_LABELS, pragmaName } from "../source/pragmas.ts";
import type { Evaluator } from "../value/evaluator.ts";
import { type Form, hasNames, SMALL_TREE, treeSize, type Value } from "../value/value.ts";
import { ExpressionParser, type OperandKind } from "./expression.ts";
import type { Names } from "./names.ts";

/** What every instruction and directive may do: read its own line, and complain about it. */
export interface Syntax
  extends Omit<OperandReader, "line" | "names" | "problems" | "unknowns" | "rereadings"> {
  readonly line: Readonly<Line>;
}

/** Whether all that is unknown in a form is a name that this very line has found undefined. */
function isJustLookedUp({ terms }: Form, line: Line): boolean {
  const { atom } = terms[0];
  return terms.length === 1 && atom.kind === "link" && atom.place?.sequence === line.sequence;
}

/** Reads the operand of the current line, and keeps the values that are to be checked later. */
export class OperandReader {
  readonly cursor: Cursor = new Cursor();
  readonly unknowns: Unknown[] = [];
  readonly rereadings: Rereading[] = [];
  readonly #parser: ExpressionParser;
  readonly #rereads: boolean;

  constructor(
    readonly settings: Readonly<Settings>,
    readonly problems: Problems,
    readonly line: Line,
    readonly evaluator: Pick<Evaluator, "reduce">,
    readonly names: Names,
  ) {
    this.#parser = new ExpressionParser(this.cursor, names);
    this.#rereads = settings.warnings.has("precedence");
  }

  has(pragma: number): boolean {
    return hasPragma(this.line.pragmas, pragma);
  }

  get is6809(): boolean {
    return this.has(CPU_6809);
  }

  /** Reports at this line, and goes on with it. */
  report(code: MessageCode, details?: Details): void {
    this.problems.report(READING, this.line, code, details);
  }

  /** Gives a named warning, if it is turned on. */
  warn(name: WarningName & MessageCode, details: Details, site: Site = this.line): void {
    if (this.settings.warnings.has(name)) this.problems.report(READING, site, name, details);
  }

  /** An error that marks the next character, for the caller to throw. */
  errorHere(code: MessageCode, details?: Details): LineError {
    const start = this.cursor.at;
    return new LineError(code, { start, end: start + 1, ...details });
  }

  /** Notes that the operand reaches up to the cursor. */
  endOperand(): void {
    this.line.operandEnd = this.cursor.at;
  }

  /** Looks ahead: whether an expression and then a comma come after `skip` characters. */
  offsetFollows(skip: number): boolean {
    const { cursor } = this;
    const start = cursor.at;
    if (!cursor.text.includes(",", start)) return false;
    cursor.at += skip;
    const follows = this.#trial("plain") !== undefined && cursor.peek() === COMMA;
    cursor.at = start;
    return follows;
  }

  /** The two sides of the last expression, if it was a comparison. */
  get comparison(): readonly [Value, Value] | undefined {
    return this.#parser.comparison;
  }

  /** Has `read` take spaces for part of an expression, if it then ends where an operand can. */
  spaced(read: () => Value): Value {
    const { cursor } = this;
    const { at, freeSpacing } = cursor;
    cursor.freeSpacing = true;
    const isWhole = this.#trial("plain") !== undefined && /^([,;]|$)/.test(cursor.rest());
    cursor.freeSpacing = freeSpacing || isWhole;
    cursor.at = at;
    const value = read();
    cursor.freeSpacing = freeSpacing;
    if (!isWhole && !freeSpacing) this.#refuseOperatorAsComment();
    if (cursor.peek() !== COMMA) cursor.at = cursor.text.slice(0, cursor.at).trimEnd().length;
    this.endOperand();
    return value;
  }

  /** Else `assert a == b remark` would test only `a`. */
  #refuseOperatorAsComment(): void {
    const { text, at } = this.cursor;
    const [, gap, operator] = /^(\s+)([-+*/\\%&|!^<>=:]+)/.exec(text.slice(at)) ?? [];
    if (operator === undefined) return;
    const help = operator === "="
      ? "equality is written =="
      : "finish the expression, and start any comment with ;";
    throw new LineError("bad-expression", { start: at + gap.length, end: text.length, help });
  }

  /** Parses text that is parsed for good at another time, so its names are not recorded now. */
  #trial(kind: OperandKind): Value | undefined {
    return this.names.unrecorded(() => this.#parser.parse(kind));
  }

  /** Reads a comma, or abandons the line. */
  expectComma(): void {
    this.cursor.skipGap();
    if (this.cursor.takeToken(COMMA)) return;
    throw this.errorHere("bad-operand", { help: "a comma and another operand should follow here" });
  }

  /** Reads an expression, or abandons the line with `code`. Unknown names are not checked later. */
  uncheckedExpression(code: MessageCode, kind: OperandKind = "plain"): Value {
    const start = this.cursor.at;
    const value = this.#parser.parse(kind);
    if (value === undefined) throw this.errorHere(code, { help: this.#expected() });
    this.endOperand();
    if (this.#rereads) this.#reread(start, kind, value);
    if (typeof value === "number" || isJustLookedUp(value, this.line)) return value;
    return this.#current(value);
  }

  /** A long chain of unknown values would be walked again for every link that is added to it. */
  #current(value: Value): Value {
    return treeSize(value) > SMALL_TREE ? value : this.evaluator.reduce(value);
  }

  /** Reads an expression whose names must all be defined by the end of the program. */
  expression(code: MessageCode, kind?: OperandKind): Value {
    const value = this.uncheckedExpression(code, kind);
    this.checkLater(value, false);
    return value;
  }

  checkLater(value: Value, optional: boolean): void {
    if (hasNames(value)) this.unknowns.push({ site: this.line.site(), value, optional });
  }

  #expected(): string | undefined {
    const { cursor } = this;
    const word = /^\w*/.exec(cursor.text.slice(cursor.at))![0];
    if (NUMERIC_REFERENCE.test(word)) return `${word} needs pragma ${pragmaName(NUMERIC_LABELS)}`;
    if (!cursor.atWordEnd()) return undefined;
    const goesOn = cursor.at > this.line.operandStart &&
      /^\s+[^\s;]/.test(cursor.text.slice(cursor.at));
    return goesOn && !cursor.freeSpacing
      ? "a space ends the operand; remove it, or use pragma newsource"
      : "something is missing here";
  }

  #reread(start: number, kind: OperandKind, value: Value): void {
    const { cursor } = this;
    const end = cursor.at;
    if (!/[&|!^<>=]/.test(cursor.text.slice(start + 1, end))) return;
    cursor.at = start;
    this.#parser.formerPrecedence = true;
    let former = value;
    try {
      former = this.#trial(kind) ?? value;
    } catch (thrown) {
      // A division by zero in the former reading is no error in this one.
      if (!(thrown instanceof LineError)) throw thrown;
    }
    this.#parser.formerPrecedence = false;
    cursor.at = end;
    const site = { ...this.line.site(), operandStart: start, operandEnd: end };
    this.rereadings.push({ site, value: this.#current(value), former: this.#current(former) });
  }
}
