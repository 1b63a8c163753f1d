// `assert EXPRESSION[,"message"]`, with the numbers and operators of the assembler.
import { decodeUtf8 } from "../../files/text.ts";
import type { Operator, Step } from "../arithmetic.ts";
import { Mistake, type ScriptLine, type Word } from "./line.ts";
import type { Assertion, Operand } from "./model.ts";

/** The binary operators, from the loosest binding to the tightest. */
// deno-fmt-ignore
const LEVELS: readonly (readonly Operator[])[] = [
  ["||"], ["&&"], ["==", "!=", "<", "<=", ">", ">="], ["::"], ["|", "^"], ["&"], ["+", "-"],
  ["*", "/", "\\", "%", "<<", ">>"],
];
const SYNONYMS: Readonly<Record<string, Operator>> = { "!": "|", "<>": "!=" };
const BINARY = /\|\||&&|[=!<>]=|<>|<<|>>|::|[-+*/\\%&|!^<>]/y;
const UNARY = /[-+~^!]/y;
const CHARACTER = /'[^]'?/y;
const NUMBER = /[$%&]\w*|[@\d]\d*\w*/y;
const NAME = /[A-Za-z_.\x80-\xff][\w.$@?\x80-\xff]*/y;
const END = /(?=[#;])|$/y;

/** Each way to write a number, with its base. */
const BASES: readonly [RegExp, number][] = [
  [/^&?(\d+)$/, 10],
  [/^(?:\$|0x)([\da-f]+)$/i, 16],
  [/^([\da-f]+)h$/i, 16],
  [/^(?:%|0b)([01]+)$/i, 2],
  [/^([01]+)b$/i, 2],
  [/^@([0-7]+)$/, 8],
  [/^([0-7]+)[oq]$/i, 8],
];

const DEEPEST_NESTING = 100;

function readNumber(word: Word): Operand {
  for (const [form, base] of BASES) {
    const [, digits] = form.exec(word.text) ?? [];
    if (digits === undefined) continue;
    const value = [...digits].reduce((sum, next) => sum * base + parseInt(next, base) | 0, 0);
    return { kind: "integer", value, decimal: digits === word.text ? digits : undefined };
  }
  const help = /^[\da-f]+$/i.test(word.text) ? `here, hex needs a $: $${word.text}` : undefined;
  throw new Mistake(word, `Bad number '${word.text}'`, help);
}

/** Turns the expression at the line's position into postfix steps. */
class ExpressionReader {
  readonly steps: Step<Operand>[] = [];

  constructor(private readonly line: ScriptLine) {}

  /** The error for what stands where `wanted` should. */
  expected(wanted: string): Mistake {
    const { line } = this;
    const word = { text: line.text.charAt(line.at), at: line.at };
    return new Mistake(word, `Expected ${wanted}`, word.text === "=" ? "write ==" : undefined);
  }

  /** Reads operands that are joined by operators of `level` or tighter. */
  expression(depth: number, level = 0): void {
    const { line } = this;
    this.#operand(depth);
    for (let word; (word = line.take(BINARY));) {
      const operator = SYNONYMS[word.text] ?? word.text as Operator;
      const binding = LEVELS.findIndex((each) => each.includes(operator));
      if (binding < level) return void (line.at = word.at);
      this.expression(depth, binding + 1);
      this.steps.push({ kind: "operator", operator });
    }
  }

  #operand(depth: number): void {
    const { line, steps } = this;
    if (depth > DEEPEST_NESTING) throw this.expected(`at most ${DEEPEST_NESTING} levels`);
    let word;
    if (line.take(/\(/y)) {
      this.expression(depth + 1);
      if (!line.take(/\)/y)) throw this.expected("an operator or )");
    } else if ((word = line.take(UNARY))) {
      this.#operand(depth + 1);
      if (word.text === "+") return;
      steps.push({ kind: "operator", operator: word.text === "-" ? "neg" : "com" });
    } else if ((word = line.take(CHARACTER))) {
      steps.push({ kind: "integer", value: word.text.charCodeAt(1) });
    } else if ((word = line.take(NUMBER))) {
      steps.push(readNumber(word));
    } else if ((word = line.take(NAME))) {
      steps.push({ kind: "external", name: word.text, span: line.spanOf(word) });
    } else {
      throw this.expected("a number or a symbol");
    }
  }
}

/** Reads what follows the word `assert`. */
export function readAssertion(line: ScriptLine): Assertion {
  const reader = new ExpressionReader(line);
  const { at } = line;
  reader.expression(0);
  const expression = { text: line.text.slice(at, line.at).replace(/[ \t]+$/, ""), at };
  let message = expression.text;
  if (line.take(/,/y)) {
    const quoted = line.take(/"[^"]*"/y);
    if (!quoted) throw reader.expected("a message between double quotes");
    message = quoted.text.slice(1, -1) || message;
    if (!line.take(END)) throw reader.expected("the end of the line");
  }
  if (!line.take(END)) throw reader.expected('an operator, or a comma and a "message"');
  return { steps: reader.steps, span: line.spanOf(expression), message: decodeUtf8(message) };
}
