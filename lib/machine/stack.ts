// `stack` is S or U. A list of registers is the postbyte of a push or a pull.
import type { Processor } from "./processor.ts";
import type { Register } from "./register.ts";

export const CC_BIT = 0x01;
const A_BIT = 0x02;
const D_BITS = 0x06;
const DP_BIT = 0x08;
const X_BIT = 0x10;
const Y_BIT = 0x20;
const OTHER_STACK_BIT = 0x40;
export const PC_BIT = 0x80;
/** No postbyte has this bit: only an interrupt in native mode stacks W, between DP and B. */
export const W_BIT = 0x100;

function push8(p: Processor, { word }: Register, value: number): void {
  p.write8(word.value = word.value - 1 & 0xffff, value);
}

function pull8(p: Processor, { word }: Register): number {
  const address = word.value;
  word.value = address + 1 & 0xffff;
  return p.read8(address);
}

export function push16(p: Processor, { word }: Register, value: number): void {
  p.write16(word.value = word.value - 2 & 0xffff, value);
}

export function pull16(p: Processor, { word }: Register): number {
  const address = word.value;
  word.value = address + 2 & 0xffff;
  return p.read16(address);
}

function otherStack(p: Processor, stack: Register): Register {
  return stack === p.s ? p.u : p.s;
}

/** Returns the number of bytes. */
export function pushList(p: Processor, stack: Register, list: number): number {
  const before = stack.word.value;
  if (list & PC_BIT) push16(p, stack, p.pc);
  if (list & OTHER_STACK_BIT) push16(p, stack, otherStack(p, stack).get());
  if (list & Y_BIT) push16(p, stack, p.y.get());
  if (list & X_BIT) push16(p, stack, p.x.get());
  if (list & DP_BIT) push8(p, stack, p.dp.get());
  if (list & W_BIT) push16(p, stack, p.w.get());
  if ((list & D_BITS) === D_BITS) push16(p, stack, p.d.word.value);
  else if (list & D_BITS) push8(p, stack, (list & A_BIT ? p.a : p.b).get());
  if (list & CC_BIT) push8(p, stack, p.cc);
  return before - stack.word.value & 0xffff;
}

/** Returns the number of bytes. */
export function pullList(p: Processor, stack: Register, list: number): number {
  const before = stack.word.value;
  if (list & CC_BIT) p.cc = pull8(p, stack);
  if ((list & D_BITS) === D_BITS) p.d.word.value = pull16(p, stack);
  else if (list & D_BITS) (list & A_BIT ? p.a : p.b).set(pull8(p, stack));
  if (list & W_BIT) p.w.set(pull16(p, stack));
  if (list & DP_BIT) p.dp.set(pull8(p, stack));
  if (list & X_BIT) p.x.set(pull16(p, stack));
  if (list & Y_BIT) p.y.set(pull16(p, stack));
  if (list & OTHER_STACK_BIT) otherStack(p, stack).set(pull16(p, stack));
  if (list & PC_BIT) {
    p.pc = pull16(p, stack);
    p.flow = stack === p.s ? "return" : "jump";
  }
  return stack.word.value - before & 0xffff;
}
