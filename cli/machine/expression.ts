// The values that an expectation can speak of: registers, flags, memory, symbols and numbers.
import type { Cpu } from "../../lib/cpu/instructions.ts";
import { FLAG_LETTERS } from "../../lib/cpu/registers.ts";
import { nearestName } from "../../lib/diagnostics/nearest.ts";
import { decodeUtf8 } from "../../lib/files/text.ts";
import { type Processor, REGISTER_NAMES } from "../../lib/machine/processor.ts";
import { readQ } from "../../lib/machine/wide_arithmetic.ts";
import type { Program } from "./program.ts";
import type { Tokens } from "./tokens.ts";

export interface Expression {
  value(p: Processor): number;
  /** The width of a register or of memory, which a negative number is compared in. */
  bits?: number;
  /** The address, if it is memory. */
  address?(p: Processor): number;
  /** Whether it is the same at all times. */
  isConstant?: boolean;
}

function registersOf(cpu: Cpu): Map<string, Expression> {
  const registers = new Map<string, Expression>([
    ["pc", { value: (p) => p.pc, bits: 16 }],
    ["cc", { value: (p) => p.cc, bits: 8 }],
    ["md", { value: (p) => p.md, bits: 8 }],
    ["q", { value: (p) => readQ(p) >>> 0, bits: 32 }],
  ]);
  for (const name of [...REGISTER_NAMES, "dp"] as const) {
    registers.set(name, { value: (p) => p[name].get(), bits: /[abef]|dp/.test(name) ? 8 : 16 });
  }
  [...FLAG_LETTERS].forEach((letter, bit) =>
    registers.set(`cc.${letter}`, { value: (p) => p.cc >> bit & 1 })
  );
  if (cpu === "6809") {
    for (const name of ["e", "f", "w", "v", "q", "md"]) {
      registers.delete(name);
    }
  }
  return registers;
}

/** Memory itself is read, so that looking does not disturb a device. */
function memoryAt({ value: address }: Expression, size: number): Expression {
  const value = (p: Processor): number => {
    let read = 0;
    for (let i = 0; i < size; i++) read = read * 256 + p.memory[address(p) + i & 0xffff];
    return read;
  };
  return { value, bits: size * 8, address };
}

const MEMORY_SIZES: ReadonlyMap<string, number> = new Map([["byte", 1], ["word", 2], ["long", 4]]);

/** From the loosest to the tightest. */
const OPERATORS: readonly ReadonlyMap<string, (a: number, b: number) => number>[] = [
  new Map([["|", (a, b) => (a | b) >>> 0], ["^", (a, b) => (a ^ b) >>> 0], [
    "&",
    (a, b) => (a & b) >>> 0,
  ]]),
  new Map([["+", (a, b) => a + b], ["-", (a, b) => a - b]]),
  new Map([["*", (a, b) => a * b], ["/", (a, b) => Math.trunc(a / b)], ["%", (a, b) => a % b]]),
];

/** Reads expressions from the tokens of a comment. Throws a `Refusal`. */
export class ExpressionReader {
  readonly #registers: ReadonlyMap<string, Expression>;

  constructor(private readonly tokens: Tokens, private readonly program: Program) {
    this.#registers = registersOf(program.cpu);
  }

  read(level = 0): Expression {
    if (level === OPERATORS.length) return this.#operand();
    let left = this.read(level + 1);
    for (let apply; (apply = OPERATORS[level].get(this.tokens.next));) {
      this.tokens.take();
      const [operator, first, second] = [apply, left, this.read(level + 1)];
      const isConstant = first.isConstant && second.isConstant;
      left = { value: (p) => operator(first.value(p), second.value(p)), isConstant };
    }
    return left;
  }

  #enclosed(closer: string): Expression {
    const inner = this.read();
    if (!this.tokens.skip(closer)) throw this.tokens.unexpected(closer);
    return inner;
  }

  #operand(): Expression {
    const { tokens } = this;
    tokens.skip("#");
    if (tokens.skip("(")) return this.#enclosed(")");
    if (tokens.skip("[")) return memoryAt(this.#enclosed("]"), 1);
    const sign = ["-", "~"].find((each) => tokens.skip(each));
    if (sign) {
      const { value, isConstant } = this.#operand();
      return { value: (p) => sign === "-" ? -value(p) : ~value(p), isConstant };
    }
    if (!/^([\w.$@?']|%.)/.test(tokens.next)) throw tokens.unexpected("a value");
    const word = tokens.take();
    const size = MEMORY_SIZES.get(word.toLowerCase());
    if (size && tokens.skip("[")) return memoryAt(this.#enclosed("]"), size);
    return this.#registers.get(word.toLowerCase()) ?? this.#constant(word);
  }

  #constant(word: string): Expression {
    const value = word[0] === "'" ? word.charCodeAt(1) : this.tokens.line.valueOf(word);
    if (!Number.isNaN(value ?? NaN)) return { value: () => value!, isConstant: true };
    const names = [
      ...this.program.labels.map(([name]) => name),
      ...this.#registers.keys(),
      "cycles",
      "call_cycles",
      "output",
    ];
    const flag = `cc.${word.toLowerCase()}`;
    const meant = this.#registers.has(flag) ? flag : nearestName(word, names);
    const what = /^[\d$%']/.test(word) ? "Invalid number" : "Undefined symbol";
    throw this.tokens.refuseLast(`${what} ${decodeUtf8(word)}`, meant && `did you mean ${meant}?`);
  }
}
