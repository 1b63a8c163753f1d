// `stack` is S or U. A list of registers is the postbyte of a push or a pull.
import { D, type Processor, REGISTERS, S, U, X, Y } from "./processor.ts";

export const CC_BIT = 0x01;
const A_BIT = 0x02;
const B_BIT = 0x04;
const DP_BIT = 0x08;
const X_BIT = 0x10;
const Y_BIT = 0x20;
const OTHER_STACK_BIT = 0x40;
export const PC_BIT = 0x80;
/** No postbyte has this bit: only an interrupt in native mode stacks W, between DP and B. */
export const W_BIT = 0x100;

function push8(p: Processor, stack: number, value: number): void {
  p.write8(--p.words[stack], value);
}

function pull8(p: Processor, stack: number): number {
  return p.read8(p.words[stack]++);
}

export function push16(p: Processor, stack: number, value: number): void {
  push8(p, stack, value);
  push8(p, stack, value >> 8);
}

export function pull16(p: Processor, stack: number): number {
  return pull8(p, stack) << 8 | pull8(p, stack);
}

/** Returns the number of bytes. */
export function pushList(p: Processor, stack: number, list: number): number {
  const { words } = p;
  const before = words[stack];
  if (list & PC_BIT) push16(p, stack, p.pc);
  if (list & OTHER_STACK_BIT) push16(p, stack, words[stack === S ? U : S]);
  if (list & Y_BIT) push16(p, stack, words[Y]);
  if (list & X_BIT) push16(p, stack, words[X]);
  if (list & DP_BIT) push8(p, stack, p.dp);
  if (list & W_BIT) push16(p, stack, p.get(REGISTERS.w));
  if (list & B_BIT) push8(p, stack, words[D]);
  if (list & A_BIT) push8(p, stack, words[D] >> 8);
  if (list & CC_BIT) push8(p, stack, p.cc);
  return before - words[stack] & 0xffff;
}

/** Returns the number of bytes. */
export function pullList(p: Processor, stack: number, list: number): number {
  const { words } = p;
  const before = words[stack];
  if (list & CC_BIT) p.cc = pull8(p, stack);
  if (list & A_BIT) p.set(REGISTERS.a, pull8(p, stack));
  if (list & B_BIT) p.set(REGISTERS.b, pull8(p, stack));
  if (list & W_BIT) p.set(REGISTERS.w, pull16(p, stack));
  if (list & DP_BIT) p.dp = pull8(p, stack);
  if (list & X_BIT) words[X] = pull16(p, stack);
  if (list & Y_BIT) words[Y] = pull16(p, stack);
  if (list & OTHER_STACK_BIT) words[stack === S ? U : S] = pull16(p, stack);
  if (list & PC_BIT) {
    p.pc = pull16(p, stack);
    p.flow = stack === S ? "return" : "jump";
  }
  return words[stack] - before & 0xffff;
}
