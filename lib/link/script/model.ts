import type { Span } from "../../diagnostics/diagnostic.ts";
import type { Step } from "../arithmetic.ts";

/** A `section` line. */
export interface SectionRule {
  /** A section's name, or `*`. */
  name: string;
  /** Which sections `*` takes: only bss, only the others, or if undefined both. */
  bss?: boolean;
  /** Where placing goes on from, and which way. */
  origin?: { address: number; downwards: boolean };
}

/** A symbol's name, where a script has it. */
export interface Mention {
  name: string;
  span: Span;
}

/** An operand in an assertion. `decimal` is the text of a number that has no mark of its base. */
export type Operand =
  | { kind: "integer"; value: number; decimal?: string }
  | { kind: "external" } & Mention;

/** An `assert` line. */
export interface Assertion {
  steps: Step<Operand>[];
  /** The place of the expression. */
  span: Span;
  /** As Unicode text. It is the expression, if the line gives no other. */
  message: string;
}

/** Makes a symbol's name from a section's. */
export type SymbolPattern = (section: string) => string;

/** A link script. Names are byte strings. */
export interface Script {
  rules: SectionRule[];
  padding: Map<string, number[]>;
  basePattern?: SymbolPattern;
  lengthPattern?: SymbolPattern;
  /** A symbol or an address. Without one, the program starts at 0. */
  entry?: string | number;
  /** The entry as it is written. A built-in script has none. */
  entryText?: string;
  /** The least length of a raw file. */
  fileSize?: number;
  stackSize?: number;
  assertions: Assertion[];
  /** Every name in an `entry` or `assert` line. */
  mentions: Mention[];
}
