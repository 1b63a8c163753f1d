// The instructions whose postbyte names two registers: TFR, EXG, TFM, and ADDR and its kin.
import { is6309Register } from "../cpu/forms.ts";
import { LAST_POINTER_REGISTER } from "../cpu/registers.ts";
import { subtract, sum, tested } from "./arithmetic.ts";
import { liveRequests, trapIllegal } from "./interrupts.ts";
import type { Processor } from "./processor.ts";
import type { Register } from "./register.ts";
import { CARRY, NZV, NZVC, ZERO } from "./status.ts";

// Codes from 8 up are of 8-bit registers.
const PC = 5;
const A = 8;
const B = 9;
const CC = 10;
const DP = 11;
const E = 14;

/** By their codes. */
const NAMES = [
  "d",
  "x",
  "y",
  "u",
  "s",
  "",
  "w",
  "v",
  "a",
  "b",
  "",
  "dp",
  "",
  "",
  "e",
  "f",
] as const;

/** PC and CC are no `Register`s, and some codes name nothing. */
function registerAt(p: Processor, code: number): Register | undefined {
  const name = NAMES[code];
  return name === "" || p.cpu === "6809" && is6309Register(code) ? undefined : p[name];
}

/** A code that names nothing reads as all ones on the 6809, and is the 6309's zero register. */
function read(p: Processor, code: number): number {
  if (code === PC || code === CC) return code === PC ? p.pc : p.cc;
  return registerAt(p, code)?.get() ?? (p.cpu === "6809" ? 0xffff : 0);
}

function write(p: Processor, code: number, value: number): void {
  if (code === PC) {
    p.pc = value;
    p.flow = "jump";
  } else if (code === CC) p.cc = value & 0xff;
  else registerAt(p, code)?.set(value);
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
  if (code === A || code === B) return p.d.get();
  return code >= E ? p.w.get() : code === DP ? p.dp.get() << 8 : read(p, code);
}

type Combine = (p: Processor, target: number, source: number, width: Register) => number;

function betweenRegisters(
  combine: Combine,
  flags: number,
  stores = true,
): (p: Processor, postbyte: number) => void {
  return (p, postbyte) => {
    const target = postbyte & 15;
    const width = target < A ? p.d : p.b;
    const result = combine(
      p,
      read(p, target),
      width === p.d ? promoted(p, postbyte >> 4) : read(p, postbyte >> 4) & 0xff,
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
  const [source, target] = [postbyte >> 4, postbyte & 15].map((code) =>
    code <= LAST_POINTER_REGISTER ? registerAt(p, code) : undefined
  );
  // It gives up two cycles short of its own six.
  if (!source || !target) return trapIllegal(p, -2);
  const [sourceStride, targetStride] = STRIDES[opcode & 3];
  while (p.w.get() !== 0 && liveRequests(p) === 0) {
    p.write8(target.get(), p.read8(source.get()));
    source.add(sourceStride);
    target.add(targetStride);
    p.w.add(-1);
    p.cycles += 3;
  }
  if (p.w.get() === 0) p.cc |= ZERO;
  else p.pc = p.start;
}
