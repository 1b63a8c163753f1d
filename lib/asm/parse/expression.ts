import { MAX_EXPRESSION_DEPTH, MAX_UNKNOWN_TERMS } from "../model/limits.ts";
import { LineError } from "../model/problems.ts";
import {
  AMPERSAND,
  AT,
  BACKSLASH,
  BANG,
  BAR,
  CARET,
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COLON,
  COMMA,
  DOLLAR,
  DOT,
  DOUBLE_QUOTE,
  END,
  EQUALS,
  GREATER,
  HAS_DOLLAR,
  isDigit,
  isLetter,
  isSpace,
  LESS,
  MAKES_LOCAL,
  MINUS,
  NAME_TRAITS,
  OPEN_PAREN,
  PERCENT,
  PLUS,
  QUOTE,
  SEMICOLON,
  SLASH,
  STAR,
  TILDE,
} from "../source/characters.ts";
import type { Cursor } from "../source/cursor.ts";
import {
  add,
  addScaled,
  bounded,
  type Form,
  isDivision,
  operate,
  type Operator,
  subtract,
  type Value,
} from "../value/value.ts";
import { digitValue, readAfterPrefix, readDigits, readPlainNumber } from "./numbers.ts";

/** What the names in an expression stand for. */
export interface Environment {
  symbol(name: string, traits: number, column: number): Value;
  /** `*` */
  here(): Value;
  /** `.` */
  dataAddress(): Value;
  /** `<` and `>` */
  branchPoint(direction: "<" | ">", column: number): Value;
  /** What a word such as `1b` or `1f` stands for, unless it is to be read as a number. */
  numericLabel(word: string, column: number): Value | undefined;
  /** Is told of each sum of two values that are not numbers yet. */
  noteSum?(left: Form, right: Form, unbracketed: boolean): void;
  /** Reports that a limit was passed, and ends the assembly. */
  exceed(what: string): never;
}

/** The operand that an expression is, where that changes how it reads. */
export type OperandKind =
  | "plain"
  /** An 8-bit immediate, in which a complement has eight bits. */
  | "byte"
  /** A 16-bit operand under `m80ext`, in which `'` takes two characters. */
  | "character-pair";

interface Binary {
  symbol: Operator | "+" | "-" | "::";
  /** How tightly it binds. */
  level: number;
  /** How tightly it bound up to LWTOOLS 4.24. */
  formerLevel: number;
}

function binary(symbol: Binary["symbol"], level: number, formerLevel: number): Binary {
  return { symbol, level, formerLevel };
}

const COMPARING = 3;

/** By the operator's one or two character codes, the second in the high byte. */
const BINARY: ReadonlyMap<number, Binary> = new Map([
  [STAR, binary("*", 8, 8)],
  [SLASH, binary("/", 8, 8)],
  [BACKSLASH, binary("\\", 8, 8)],
  [PERCENT, binary("%", 8, 8)],
  [LESS | LESS << 8, binary("<<", 8, 8)],
  [GREATER | GREATER << 8, binary(">>", 8, 8)],
  [PLUS, binary("+", 7, 7)],
  [MINUS, binary("-", 7, 7)],
  [AMPERSAND, binary("&", 6, 4)],
  [CARET, binary("^", 5, 4)],
  [BAR, binary("|", 5, 4)],
  [BANG, binary("|", 5, 4)],
  [COLON | COLON << 8, binary("::", 4, 3)],
  [EQUALS | EQUALS << 8, binary("==", COMPARING, 5)],
  [LESS | GREATER << 8, binary("!=", COMPARING, 5)],
  [BANG | EQUALS << 8, binary("!=", COMPARING, 5)],
  [LESS, binary("<", COMPARING, 6)],
  [GREATER, binary(">", COMPARING, 6)],
  [LESS | EQUALS << 8, binary("<=", COMPARING, 6)],
  [GREATER | EQUALS << 8, binary(">=", COMPARING, 6)],
  [AMPERSAND | AMPERSAND << 8, binary("&&", 2, 1)],
  [BAR | BAR << 8, binary("||", 1, 1)],
]);

export function isComparison(symbol: string): boolean {
  return /^([<>]=?|[=!]=)$/.test(symbol);
}

function endsExpression(code: number): boolean {
  return code === END || code === COMMA || isSpace(code) || code === CLOSE_PAREN ||
    code === CLOSE_BRACKET || code === SEMICOLON;
}

/** Parses expressions straight to values: what is already known is folded, and no tree is built. */
export class ExpressionParser {
  /** Whether to use the precedence of LWTOOLS 4.24, to see if it makes a difference. */
  formerPrecedence = false;
  /** The two sides, if the last operator of the last expression was a comparison. */
  comparison: [Value, Value] | undefined = undefined;
  #kind: OperandKind = "plain";
  #depth = 0;
  #unknownTerms = 0;

  constructor(private readonly cursor: Cursor, private readonly environment: Environment) {}

  /** Returns `undefined` for bad syntax, with the cursor at the fault. */
  parse(kind: OperandKind): Value | undefined {
    this.#kind = kind;
    this.#depth = 0;
    this.comparison = undefined;
    return this.#above(0);
  }

  /** Parses operands that are joined by operators tighter than `floor`. */
  #above(floor: number): Value | undefined {
    const cursor = this.cursor;
    let left = this.#operand();
    while (left !== undefined) {
      if (typeof left !== "number") this.#countUnknown();
      cursor.skipGap();
      const first = cursor.peek();
      if (endsExpression(first)) return left;
      const start = cursor.at;
      const second = cursor.peek(1);
      const pair = second === END ? undefined : BINARY.get(first | second << 8);
      const operator = pair ?? BINARY.get(first);
      if (operator === undefined) return undefined;
      const level = this.formerPrecedence ? operator.formerLevel : operator.level;
      if (level <= floor) return left;
      cursor.at += pair ? 2 : 1;
      const right = this.#above(level);
      if (right === undefined) return undefined;
      this.comparison = operator.level === COMPARING ? [left, right] : undefined;
      left = this.#apply(operator.symbol, left, right, start);
    }
    return undefined;
  }

  #countUnknown(): void {
    if (this.formerPrecedence || ++this.#unknownTerms <= MAX_UNKNOWN_TERMS) return;
    this.environment.exceed(`more than ${MAX_UNKNOWN_TERMS} terms wait for their values`);
  }

  #apply(symbol: Binary["symbol"], left: Value, right: Value, start: number): Value {
    if (symbol === "+") {
      if (typeof left !== "number" && typeof right !== "number") {
        this.environment.noteSum?.(
          left,
          right,
          !/\)\+|\+\(/.test(this.cursor.text.slice(start - 1, start + 2)),
        );
      }
      return bounded(add(left, right));
    }
    if (symbol === "-") return bounded(subtract(left, right));
    if (symbol === "::") {
      const high = addScaled(0, operate("&", left, 0xff), 0x100);
      return this.#apply("+", high, operate("&", right, 0xff), start);
    }
    if (right === 0 && typeof left === "number" && isDivision(symbol)) {
      throw new LineError("division-by-zero", { start, end: this.cursor.at });
    }
    return operate(symbol, left, right);
  }

  #operand(): Value | undefined {
    const cursor = this.cursor;
    cursor.skipGap();
    const first = cursor.peek();
    switch (first) {
      case DOLLAR:
        return readAfterPrefix(cursor, 16);
      case PERCENT:
        return readAfterPrefix(cursor, 2);
      case AMPERSAND:
        return readAfterPrefix(cursor, 10);
      case QUOTE:
        return this.#characters(this.#kind === "character-pair" ? 2 : 1);
      case DOUBLE_QUOTE:
        return this.#characters(2);
      case STAR:
        cursor.at++;
        return this.environment.here();
      case LESS:
      case GREATER:
        return this.environment.branchPoint(first === LESS ? "<" : ">", cursor.at++);
      case OPEN_PAREN:
      case PLUS:
      case MINUS:
      case CARET:
      case TILDE:
      case BANG:
        return this.#nested(first);
      case DOT:
        if (isLetter(cursor.peek(1)) || isDigit(cursor.peek(1))) break;
        cursor.at++;
        return this.environment.dataAddress();
      case AT:
        if (digitValue(cursor.peek(1)) >= 8) break;
        cursor.at++;
        return readDigits(cursor, 8);
    }
    return this.#word(first);
  }

  #word(first: number): Value | undefined {
    const cursor = this.cursor;
    const { text, at: start } = cursor;
    let end = start;
    let traits = 0;
    for (let next; end < text.length && (next = NAME_TRAITS[text.charCodeAt(end)]) !== 0; end++) {
      traits |= next;
    }
    if (end === start) return undefined;
    if (isDigit(first) && !(traits & (HAS_DOLLAR | MAKES_LOCAL))) {
      const label = isDigit(text.charCodeAt(end - 1))
        ? undefined
        : this.environment.numericLabel(text.slice(start, end), start);
      if (label !== undefined) {
        cursor.at = end;
        return label;
      }
      const value = readPlainNumber(cursor, end);
      cursor.at = value === undefined ? start : end;
      return value;
    }
    cursor.at = end;
    return this.environment.symbol(text.slice(start, end), traits, start);
  }

  /** One or two characters after a quote. The closing quote is optional. */
  #characters(count: number): number | undefined {
    const cursor = this.cursor;
    const quote = cursor.peek();
    if (cursor.peek(count) === END) return undefined;
    const value = count === 1 ? cursor.peek(1) : cursor.peek(1) << 8 | cursor.peek(2);
    cursor.at += 1 + count;
    cursor.take(quote);
    return value;
  }

  /** A bracket or a unary operator. */
  #nested(opener: number): Value | undefined {
    const cursor = this.cursor;
    if (++this.#depth > MAX_EXPRESSION_DEPTH) {
      const suffix = `an expression nests more than ${MAX_EXPRESSION_DEPTH} deep`;
      throw new LineError("limit", { suffix, start: cursor.at, end: cursor.at + 1 });
    }
    cursor.at++;
    const inner = opener === OPEN_PAREN ? this.#above(0) : this.#operand();
    this.#depth--;
    if (inner === undefined || opener === PLUS) return inner;
    if (opener === OPEN_PAREN) return cursor.take(CLOSE_PAREN) ? inner : undefined;
    if (typeof inner !== "number") this.#countUnknown();
    if (opener === MINUS) return subtract(0, inner);
    return operate(this.#kind === "byte" ? "~8" : "~", inner, 0);
  }
}
