// The comparisons in a comment such as `; expect d = 144, [buffer] = "OK"`.
import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { decodeUtf8, fromByteString, hex } from "../../lib/files/text.ts";
import { count } from "../../lib/machine/describe.ts";
import type { Simulator } from "../../lib/machine/simulator.ts";
import { type Expression, ExpressionReader } from "./expression.ts";
import type { Program, SourceLine } from "./program.ts";
import { Tokens } from "./tokens.ts";

/** How a test stands when an expectation is checked. */
export interface Moment {
  simulator: Simulator;
  /** All that it has written to the console. */
  output: readonly number[];
  /** The time of the last call that has returned, with its JSR. */
  callCycles: number | undefined;
}

/** Gives the error if the comparison does not hold. */
export type Check = (moment: Moment) => Diagnostic | undefined;

/** Gives what was expected and what was found, in words, unless they agree. */
type Comparison = (moment: Moment) => [expected: string, actual: string] | undefined;

const RELATIONS: ReadonlyMap<string, (actual: number, expected: number) => boolean> = new Map([
  ["=", (a, b) => a === b],
  ["==", (a, b) => a === b],
  ["!=", (a, b) => a !== b],
  ["<>", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
]);

const TIMES: ReadonlyMap<string, (moment: Moment) => number | undefined> = new Map([
  ["cycles", ({ simulator }: Moment): number | undefined => simulator.cycles],
  ["call_cycles", ({ callCycles }) => callCycles],
]);

const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", 0: "\0" };

function spellNumber(value: number, bits: number | undefined): string {
  if (!bits || value >= 2 ** bits) return count(value);
  return `${value} ($${hex(value < 0 ? value + 2 ** bits : value, bits / 4)})`;
}

function spellBytes(bytes: readonly number[], asText: boolean): string {
  if (!asText) return `{${bytes.map((byte) => `$${hex(byte, 2)}`).join(", ")}}`;
  const spell = (byte: number): string => {
    const character = String.fromCharCode(byte);
    const escape = Object.keys(ESCAPES).find((letter) => ESCAPES[letter] === character);
    if (escape || character === '"' || character === "\\") return `\\${escape ?? character}`;
    return byte >= 0x20 && byte < 0x7f ? character : `\\x${hex(byte, 2)}`;
  };
  return `"${bytes.map(spell).join("")}"`;
}

/** Reads a string, or a list in braces of strings and bytes. */
function readBytes(tokens: Tokens, reader: ExpressionReader): Expression["value"][] {
  const readItem = (): Expression["value"][] => {
    if (!/^".+/.test(tokens.next)) return [reader.read().value];
    const text = tokens.take().slice(1, -1).replace(
      /\\(?:x([\dA-Fa-f]{2})|(.))/g,
      (_, digits, letter) =>
        digits ? String.fromCharCode(parseInt(digits, 16)) : ESCAPES[letter] ?? letter,
    );
    return Array.from(fromByteString(text), (byte) => () => byte);
  };
  if (!tokens.skip("{")) return readItem();
  const items = readItem();
  while (tokens.skip(",")) items.push(...readItem());
  if (!tokens.skip("}")) throw tokens.unexpected("}");
  return items;
}

/** With no `address`, it is the whole of the output that is compared. */
function compareBytes(
  tokens: Tokens,
  reader: ExpressionReader,
  relation: string,
  address: Expression["address"],
): Comparison {
  if (!/^(==?|!=|<>)$/.test(relation)) {
    throw tokens.refuseLast("Bytes can only be equal or unequal");
  }
  const asText = tokens.next !== "{" || !address;
  const items = readBytes(tokens, reader);
  if (address && items.length === 0) throw tokens.refuseLast("An empty string compares no memory");
  return ({ simulator, output }) => {
    const expected = items.map((item) => item(simulator)).map((byte) =>
      byte < 0 && byte >= -128 ? byte + 256 : byte
    );
    const actual = address
      ? expected.map((_, i) => simulator.memory[address(simulator) + i & 0xffff])
      : output;
    if (RELATIONS.get(relation)!(Number(actual.join() === expected.join()), 1)) return undefined;
    const first = expected.findIndex((byte, i) => byte !== actual[i]);
    const where = address && first > 0 ? `, which differs at offset ${first}` : "";
    return [spellBytes(expected, asText), spellBytes(actual, asText) + where];
  };
}

function compareNumbers(
  read: (moment: Moment) => number | undefined,
  bits: number | undefined,
  relation: string,
  right: Expression,
): Comparison {
  return (moment) => {
    const expected = right.value(moment.simulator);
    let actual = read(moment);
    if (!Number.isFinite(expected + (actual ?? 0))) {
      return [`${expected}`, "unknown, for a division by zero"];
    }
    if (actual === undefined) return [count(expected), "unknown, since no call has returned"];
    if (bits && expected < 0 && actual >= 2 ** (bits - 1)) actual -= 2 ** bits;
    if (RELATIONS.get(relation)!(actual, expected)) return undefined;
    return [spellNumber(expected, bits), spellNumber(actual, bits)];
  };
}

function readCheck(tokens: Tokens, reader: ExpressionReader): Check {
  const { line, start } = tokens;
  const time = TIMES.get(tokens.next.toLowerCase());
  const isOutput = tokens.next.toLowerCase() === "output";
  const left = time || isOutput ? void tokens.take() : reader.read();
  const subject = decodeUtf8(line.text.slice(start, tokens.end));
  if (left?.isConstant) {
    throw tokens.refuseLast(
      `${subject} is a constant, and tells nothing of the run`,
      `for the memory there, write [${subject}] or word[${subject}]`,
    );
  }
  if (!RELATIONS.has(tokens.next)) throw tokens.unexpected("a comparison");
  const relation = tokens.take();
  const compare = isOutput || left?.address && /^["{]/.test(tokens.next)
    ? compareBytes(tokens, reader, relation, left?.address)
    : compareNumbers(
      time ?? (({ simulator }) => left!.value(simulator)),
      left?.bits,
      relation,
      reader.read(),
    );
  const { end } = tokens;
  return (moment) => {
    const [expected, actual] = compare(moment) ?? [];
    if (expected === undefined) return undefined;
    return line.error(
      "expectation",
      `Expected ${subject} ${relation} ${expected}, but it is ${actual}`,
      start,
      end,
    );
  };
}

/** Reads the comparisons that start at `from` in the line. Throws a `Refusal`. */
export function readChecks(line: SourceLine, from: number, program: Program): Check[] {
  const tokens = new Tokens(line, from);
  const reader = new ExpressionReader(tokens, program);
  const checks = [readCheck(tokens, reader)];
  while ([",", "and", "&&"].some((each) => tokens.skip(each))) {
    checks.push(readCheck(tokens, reader));
  }
  if (tokens.next !== "") throw tokens.unexpected("a comma");
  return checks;
}
