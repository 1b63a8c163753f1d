import { isUnary } from "../object/encoding.ts";
import type { RelocationOperator } from "../object/model.ts";

/** What a relocation or an assertion can do with values. */
export type Operator = RelocationOperator | "<<" | ">>" | "::";

/** One step of a postfix expression. */
export type Step<Operand> = Operand | { kind: "operator"; operator: Operator };

/** In 32 bits with a sign. A unary operator ignores `a`. */
const OPERATIONS: Readonly<Record<Operator, (a: number, b: number) => number | boolean>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": Math.imul,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "\\": (a, b) => a / b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "::": (a, b) => (a & 0xff) << 8 | b & 0xff,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "&&": (a, b) => a !== 0 && b !== 0,
  "||": (a, b) => a !== 0 || b !== 0,
  "neg": (_, b) => -b,
  "com": (_, b) => ~b,
  "com8": (_, b) => ~b & 0xff,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

const MALFORMED = "its expression is malformed, so the object file is damaged";

/** The value of a postfix expression, or why it has none. */
export function evaluate<Operand extends { kind: "integer" | "external" | "local" | "base" }>(
  steps: readonly Step<Operand>[],
  valueOf: (operand: Operand) => number,
): number | string {
  const stack: number[] = [];
  let dividesByZero = false;
  for (const step of steps) {
    if (step.kind !== "operator") {
      stack.push(valueOf(step));
      continue;
    }
    const b = stack.pop();
    const a = isUnary(step.operator) ? 0 : stack.pop();
    if (a === undefined || b === undefined) return MALFORMED;
    const value = Number(OPERATIONS[step.operator](a, b));
    dividesByZero ||= !Number.isFinite(value);
    stack.push(value | 0);
  }
  return stack.length !== 1 ? MALFORMED : dividesByZero ? "it divides by zero" : stack[0];
}
