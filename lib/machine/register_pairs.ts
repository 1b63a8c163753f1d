// The instructions whose postbyte names two registers: TFR, EXG, TFM, and ADDR and its kin.
import { LAST_POINTER_REGISTER } from "../cpu/registers.ts";
import { NZV, NZVC, subtract, sum, tested } from "./arithmetic.ts";
import { liveRequests, trapIllegal } from "./interrupts.ts";
import { CARRY, type Processor, type Register, REGISTERS, W, ZERO } from "./processor.ts";

// Codes from 8 up are of 8-bit registers.
const PC = 5;
const A = 8;
const B = 9;
const CC = 10;
const DP = 11;
const E = 14;

const { a, b, d, e, f, s, u, v, w, x, y } = REGISTERS;
const NONE = undefined;
const BY_CODE: Readonly<Record<string, readonly (Register | undefined)[]>> = {
  "6809": [d, x, y, u, s, NONE, NONE, NONE, a, b],
  "6309": [d, x, y, u, s, NONE, w, v, a, b, NONE, NONE, NONE, NONE, e, f],
};

/** A code that names nothing reads as all ones on the 6809, and is the 6309's zero register. */
function read(p: Processor, code: number): number {
  const register = BY_CODE[p.cpu][code];
  if (register) return p.get(register);
  return code === PC
    ? p.pc
    : code === CC
    ? p.cc
    : code === DP
    ? p.dp
    : p.cpu === "6809"
    ? 0xffff
    : 0;
}

function write(p: Processor, code: number, value: number): void {
  const register = BY_CODE[p.cpu][code];
  if (register) p.set(register, value & register.mask);
  else if (code === CC) p.cc = value & 0xff;
  else if (code === DP) p.dp = value & 0xff;
  else if (code === PC) {
    p.pc = value;
    p.flow = "jump";
  }
}

/** What TFR and EXG carry from a register: 16 bits, whatever its size. */
function widened(p: Processor, code: number): number {
  const value = read(p, code);
  if (code < A) return value;
  return p.cpu === "6309" || code === CC || code === DP ? value << 8 | value : 0xff00 | value;
}

/** The 6309 gives the high byte to the registers that are the high half of a pair. */
function deliver(p: Processor, code: number, value: number): void {
  const takesHigh = p.cpu === "6309" && (code === A || code === E || code === DP);
  write(p, code, takesHigh ? value >> 8 : value);
}

export function transfer(p: Processor, postbyte: number): void {
  deliver(p, postbyte & 15, widened(p, postbyte >> 4));
}

export function exchange(p: Processor, postbyte: number): void {
  const first = postbyte >> 4;
  const second = postbyte & 15;
  // The 6809 holds the second register in a latch, which pads CC and DP as it does A and B.
  const held = p.cpu === "6809" && second >= A ? 0xff00 | read(p, second) : widened(p, second);
  deliver(p, second, widened(p, first));
  deliver(p, first, held);
}

/** The source of a 16-bit operation. Half of an accumulator stands for the whole of it. */
function promoted(p: Processor, code: number): number {
  if (code === A || code === B) return p.get(d);
  return code >= E ? p.get(w) : code === DP ? p.dp << 8 : read(p, code);
}

type Combine = (p: Processor, target: number, source: number, width: Register) => number;

function betweenRegisters(
  combine: Combine,
  flags: number,
  stores = true,
): (p: Processor, postbyte: number) => void {
  return (p, postbyte) => {
    const target = postbyte & 15;
    const width = target < A ? d : b;
    const result = combine(
      p,
      read(p, target),
      width === d ? promoted(p, postbyte >> 4) : read(p, postbyte >> 4) & 0xff,
      width,
    );
    // With CC as the target, the flags of the operation are set on top of its result.
    if (stores) write(p, target, target === CC ? result | p.cc & flags : result);
  };
}

export const REGISTER_ARITHMETIC: Readonly<
  Record<string, (p: Processor, postbyte: number) => void>
> = {
  addr: betweenRegisters((p, to, from, width) => sum(p, to, from, 0, width), NZVC),
  adcr: betweenRegisters((p, to, from, width) => sum(p, to, from, p.cc & CARRY, width), NZVC),
  subr: betweenRegisters((p, to, from, width) => subtract(p, to, from, 0, width), NZVC),
  sbcr: betweenRegisters((p, to, from, width) => subtract(p, to, from, p.cc & CARRY, width), NZVC),
  cmpr: betweenRegisters((p, to, from, width) => subtract(p, to, from, 0, width), NZVC, false),
  andr: betweenRegisters((p, to, from, width) => tested(p, to & from, width), NZV),
  orr: betweenRegisters((p, to, from, width) => tested(p, to | from, width), NZV),
  eorr: betweenRegisters((p, to, from, width) => tested(p, to ^ from, width), NZV),
};

/** What TFM adds to its source and to its target after each byte, by the opcode's last two bits. */
const STRIDES: readonly (readonly [number, number])[] = [[1, 1], [-1, -1], [1, 0], [0, 1]];

/** TFM. An interrupt that a device asks for breaks in, and the rest is moved on return. */
export function moveBlock(p: Processor, opcode: number, postbyte: number): void {
  const { words } = p;
  const source = postbyte >> 4;
  const target = postbyte & 15;
  if (Math.max(source, target) > LAST_POINTER_REGISTER) return trapIllegal(p, 4);
  const [sourceStride, targetStride] = STRIDES[opcode & 3];
  while (words[W] !== 0 && liveRequests(p) === 0) {
    p.write8(words[target], p.read8(words[source]));
    words[source] += sourceStride;
    words[target] += targetStride;
    words[W]--;
    p.spent += 3;
  }
  if (words[W] === 0) p.cc |= ZERO;
  else p.pc = p.start;
}
