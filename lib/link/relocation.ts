import { type Diagnostic, plainError } from "../diagnostics/diagnostic.ts";
import { hex } from "../files/text.ts";
import { isUnary } from "../object/encoding.ts";
import type { Relocation, RelocationOperator, RelocationTerm } from "../object/model.ts";
import type { Section } from "./model.ts";
import { placeOf, type Symbols } from "./symbols.ts";

/** In 32 bits with a sign. A unary operator ignores `a`. */
const OPERATIONS: Readonly<Record<RelocationOperator, (a: number, b: number) => number | boolean>> =
  {
    "+": (a, b) => a + b,
    "-": (a, b) => a - b,
    "*": Math.imul,
    "/": (a, b) => a / b,
    "%": (a, b) => a % b,
    "\\": (a, b) => a / b,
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
function evaluate(
  terms: readonly RelocationTerm[],
  operand: (term: Exclude<RelocationTerm, { kind: "operator" }>) => number,
): number | string {
  const stack: number[] = [];
  let dividesByZero = false;
  for (const term of terms) {
    if (term.kind !== "operator") {
      stack.push(operand(term));
      continue;
    }
    const b = stack.pop();
    const a = isUnary(term.operator) ? 0 : stack.pop();
    if (a === undefined || b === undefined) return MALFORMED;
    const value = Number(OPERATIONS[term.operator](a, b));
    dividesByZero ||= !Number.isFinite(value);
    stack.push(value | 0);
  }
  return stack.length !== 1 ? MALFORMED : dividesByZero ? "it divides by zero" : stack[0];
}

function relocate(
  section: Section,
  relocation: Relocation,
  symbols: Symbols,
  diagnostics: Diagnostic[],
): void {
  const { offset, size, terms } = relocation;
  const { source, bytes, unit } = section;
  const fail = (help?: string): void => {
    const message = `Incomplete reference at ${placeOf(section)}+${hex(offset, 2)}`;
    diagnostics.push(plainError("incomplete-reference", message, help));
  };
  const missing = new Set<string>();
  const value = evaluate(terms, (term) => {
    if (term.kind === "integer") return term.value;
    if (term.kind === "base") return section.address & 0xffff;
    const found = symbols[term.kind](term.name, section);
    if (found !== undefined || missing.has(term.name)) return found ?? 0;
    missing.add(term.name);
    const explain = term.kind === "local" ? "missingLocal" : "missingExternal";
    diagnostics.push(symbols[explain](term.name, section));
    return 0;
  });
  if (missing.size > 0) return fail();
  const damage = unit.unusable.get(relocation);
  if (damage) {
    const cause = damage.describe(unit.place).message;
    return fail(
      `${cause}; LWTOOLS writes such a file for a shift or a comparison, so reassemble it`,
    );
  }
  if (typeof value === "string") return fail(value);
  // The assembler keeps the relocations of sections whose bytes it drops.
  if (size === 0 || source.bss || (source.constant && source.size === 0)) return;
  if (offset + size > source.size) {
    return fail(`the section has only ${source.size} bytes; does its source have an ORG?`);
  }
  if (size === 2) bytes[offset] = value >> 8;
  bytes[offset + size - 1] = value;
}

/** Fills in every relocation of the placed sections. */
export function applyRelocations(symbols: Symbols, diagnostics: Diagnostic[]): void {
  for (const section of symbols.sections) {
    // Objects hold them last first, so this is the order of the source.
    for (const relocation of section.source.relocations.toReversed()) {
      relocate(section, relocation, symbols, diagnostics);
    }
  }
}
