import type { RelocationOperator } from "./model.ts";

/** The signature, and version 0. */
export const OBJECT_MAGIC = "LWOBJ16\0";

export const SECTION_FLAG = { bss: 0x01, constant: 0x02 } as const;

export const TERM = {
  end: 0x00,
  integer: 0x01,
  external: 0x02,
  local: 0x03,
  operator: 0x04,
  base: 0x05,
  flags: 0xff,
} as const;

export const RELOCATION_FLAG = { oneByte: 0x01, noBytes: 0x02 } as const;

/** In the order of their numbers, which start at 1. */
// deno-fmt-ignore
export const OPERATORS: readonly RelocationOperator[] = [
  "+", "-", "*", "/", "%", "\\", "&", "|", "^", "&&", "||",
  "neg", "com", "com8", "==", "!=", "<", "<=", ">", ">=",
];

export function isUnary(operator: string): boolean {
  return operator === "neg" || operator === "com" || operator === "com8";
}

/** A 16-bit field as a signed number. */
export function signed(word: number): number {
  return word << 16 >> 16;
}
