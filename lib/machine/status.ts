// The bits of CC and MD. A bundler makes them literals only if their file imports nothing.

// The condition codes.
export const CARRY = 0x01;
export const OVERFLOW = 0x02;
export const ZERO = 0x04;
export const NEGATIVE = 0x08;
export const IRQ_MASK = 0x10;
export const HALF_CARRY = 0x20;
export const FIRQ_MASK = 0x40;
export const ENTIRE = 0x80;
export const NZ: number = NEGATIVE | ZERO;
export const NZV: number = NZ | OVERFLOW;
export const NZVC: number = NZV | CARRY;

// The bits of the 6309's mode register.
export const NATIVE = 0x01;
export const FIRQ_SAVES_ALL = 0x02;
export const TRAPPED_ILLEGAL = 0x40;
export const TRAPPED_DIVISION = 0x80;
