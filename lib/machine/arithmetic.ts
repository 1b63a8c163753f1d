// Each function sets the flags and returns the result. A register gives the width, 8 or 16 bits.
// Those that run most call no others: V8's middle compiler inlines only one level of calls.
import type { Processor } from "./processor.ts";
import type { Register } from "./register.ts";
import { CARRY, HALF_CARRY, NEGATIVE, NZ, NZV, NZVC, OVERFLOW, ZERO } from "./status.ts";

export function signed8(value: number): number {
  return value << 24 >> 24;
}

export function signed16(value: number): number {
  return value << 16 >> 16;
}

/** N and Z for a result that fits the register. */
export function signFlags(result: number, { sign }: Register): number {
  return result === 0 ? ZERO : result >= sign ? NEGATIVE : 0;
}

/** The flags of a load, a store or a logical operation. */
export function tested(p: Processor, value: number, { sign }: Register): number {
  p.cc = p.cc & ~NZV | (value === 0 ? ZERO : value >= sign ? NEGATIVE : 0);
  return value;
}

/** `exact` is the sum or the difference of `left` and `right`, before it is cut to size. */
function summed(p: Processor, left: number, right: number, exact: number, width: Register): number {
  const { mask, sign } = width;
  const result = exact & mask;
  // The carry into the sign bit differs from the carry out of it.
  const overflow = (left ^ right ^ exact ^ exact >> 1) & sign ? OVERFLOW : 0;
  const signs = result === 0 ? ZERO : result >= sign ? NEGATIVE : 0;
  p.cc = p.cc & ~NZVC | signs | overflow | (result === exact ? 0 : CARRY);
  return result;
}

/** An addition that leaves H alone, as those between registers do. */
export function sum(
  p: Processor,
  left: number,
  right: number,
  carry: number,
  width: Register,
): number {
  return summed(p, left, right, left + right + carry, width);
}

export function add(
  p: Processor,
  left: number,
  right: number,
  carry: number,
  width: Register,
): number {
  const exact = left + right + carry;
  if (width.size === 1) p.setFlags(HALF_CARRY, (left ^ right ^ exact) << 1 & HALF_CARRY);
  return summed(p, left, right, exact, width);
}

export function subtract(
  p: Processor,
  left: number,
  right: number,
  borrow: number,
  width: Register,
): number {
  return summed(p, left, right, left - right - borrow, width);
}

function shiftedRight(p: Processor, value: number, top: number, width: Register): number {
  const result = value >> 1 | top;
  p.setFlags(NZ | CARRY, signFlags(result, width) | value & CARRY);
  return result;
}

function counted(p: Processor, result: number, overflowsAt: number, width: Register): number {
  p.setFlags(NZV, signFlags(result, width) | (result === overflowsAt ? OVERFLOW : 0));
  return result;
}

/** An operation on one value, in a register or in memory. */
export type Modifier = (p: Processor, value: number, width: Register) => number;

export const MODIFIERS: Readonly<Record<string, Modifier>> = {
  neg: (p, value, width) => subtract(p, 0, value, 0, width),
  com(p, value, width): number {
    p.cc |= CARRY;
    return tested(p, value ^ width.mask, width);
  },
  clr(p): number {
    p.setFlags(NZVC, ZERO);
    return 0;
  },
  inc: (p, value, width) => counted(p, value + 1 & width.mask, width.sign, width),
  dec: (p, value, width) => counted(p, value - 1 & width.mask, width.sign - 1, width),
  asl: (p, value, width) => sum(p, value, value, 0, width),
  rol: (p, value, width) => sum(p, value, value, p.cc & CARRY, width),
  lsr: (p, value, width) => shiftedRight(p, value, 0, width),
  asr: (p, value, width) => shiftedRight(p, value, value & width.sign, width),
  ror: (p, value, width) => shiftedRight(p, value, p.cc & CARRY ? width.sign : 0, width),
};

/** DAA. Motorola leaves V undefined; both processors make it bit 7 exclusive-or the carry. */
export function decimalAdjust(p: Processor, value: number, width: Register): number {
  const low = p.cc & HALF_CARRY || (value & 15) > 9 ? 0x06 : 0;
  const carries = (p.cc & CARRY) !== 0 || value > 0x99;
  const result = value + low + (carries ? 0x60 : 0) & 0xff;
  const overflow = carries !== result >= 0x80 ? OVERFLOW : 0;
  p.setFlags(NZVC, signFlags(result, width) | overflow | (carries ? CARRY : 0));
  return result;
}
