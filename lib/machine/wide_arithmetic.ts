// The 6309's operations on Q, which is D above W, and its divisions.
import { signed16, signed8, signFlags } from "./arithmetic.ts";
import { trapDivision } from "./interrupts.ts";
import type { Processor } from "./processor.ts";
import { CARRY, NEGATIVE, NZ, NZV, NZVC, OVERFLOW, ZERO } from "./status.ts";

/** With its sign. */
export function readQ(p: Processor): number {
  return p.d.get() << 16 | p.w.get();
}

/** Sets N and Z, and clears the rest of `affected`. */
export function loadQ(p: Processor, value: number, affected: number): void {
  p.d.set(value >> 16);
  p.w.set(value);
  p.setFlags(affected, value === 0 ? ZERO : value < 0 ? NEGATIVE : 0);
}

/** MULD. It works on magnitudes, and each change of sign takes a cycle. Z tells only of D. */
export function multiplyWide(p: Processor, factor: number): void {
  const left = signed16(p.d.get());
  const right = signed16(factor);
  if (left < 0 || right < 0) p.cycles += 2;
  loadQ(p, left * right | 0, NZ);
  if (p.d.get() === 0) p.cc |= ZERO;
}

/** What sets DIVD and DIVQ apart. */
export interface Division {
  quotient: "b" | "w";
  remainder: "a" | "d";
  /** The cycles that it saves by giving up, when the quotient has too many bits. */
  givingUp: number;
  /** The cycles that it saves when the quotient fits only without a sign. */
  overflowing: number;
  /** The cycles that it saves by trapping in native mode. Emulation mode stacks two bytes fewer. */
  trapping: number;
}

export const DIVD: Division = {
  quotient: "b",
  remainder: "a",
  givingUp: 13,
  overflowing: 1,
  trapping: 0,
};
export const DIVQ: Division = {
  quotient: "w",
  remainder: "d",
  givingUp: 21,
  overflowing: 0,
  trapping: 8,
};

/** It too works on magnitudes, and an overflow leaves them so. */
export function divide(p: Processor, division: Division, operand: number): void {
  if (operand === 0) {
    p.setFlags(NZV, ZERO);
    p.cycles -= division.trapping + (p.native ? 0 : 2);
    return trapDivision(p);
  }
  const width = p[division.quotient];
  const remainder = p[division.remainder];
  const { mask, sign } = width;
  const dividend = division === DIVQ ? readQ(p) : signed16(p.d.get());
  const divisor = division === DIVQ ? signed16(operand) : signed8(operand);
  p.cycles += Number(dividend < 0) + Number(divisor < 0);
  const magnitude = Math.floor(Math.abs(dividend / divisor));
  if (magnitude > mask) {
    remainder.set(Math.abs(dividend) / (mask + 1));
    width.set(Math.abs(dividend));
    p.setFlags(NZVC, OVERFLOW | (dividend < 0 ? NEGATIVE : 0));
    p.cycles -= division.givingUp;
    return;
  }
  const overflows = magnitude >= sign;
  const quotient = overflows ? magnitude : dividend / divisor & mask;
  remainder.set(dividend % divisor);
  width.set(quotient);
  p.setFlags(NZVC, signFlags(quotient, width) | (overflows ? OVERFLOW : 0) | quotient & CARRY);
  if (overflows) p.cycles -= division.overflowing;
}
