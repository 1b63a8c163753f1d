// The 6309's instructions on one bit of the direct page and one bit of CC, A or B.
import type { Processor } from "./processor.ts";

/** The postbyte has the register, the bit that is read, and the bit that is changed. */
function fields(p: Processor): [register: number, from: number, to: number] {
  const postbyte = p.memory[p.start + 2 & 0xffff];
  return [postbyte >> 6, postbyte >> 3 & 7, postbyte & 7];
}

/** The fourth code names no register. */
function read(p: Processor, register: number): number {
  return [p.cc, p.a.get(), p.b.get(), 0][register];
}

function withBit(byte: number, position: number, bit: number): number {
  return byte & ~(1 << position) | (bit & 1) << position;
}

function intoRegister(
  combine: (held: number, stored: number) => number,
): (p: Processor, at: number) => void {
  return (p, at) => {
    const [register, from, to] = fields(p);
    const before = read(p, register);
    const after = withBit(before, to, combine(before >> to, p.read8(at) >> from));
    if (register === 0) p.cc = after;
    else if (register < 3) (register === 1 ? p.a : p.b).set(after);
  };
}

export const BIT_OPERATIONS: Readonly<Record<string, (p: Processor, at: number) => void>> = {
  band: intoRegister((held, stored) => held & stored),
  biand: intoRegister((held, stored) => held & ~stored),
  bor: intoRegister((held, stored) => held | stored),
  bior: intoRegister((held, stored) => held | ~stored),
  beor: intoRegister((held, stored) => held ^ stored),
  bieor: intoRegister((held, stored) => held ^ ~stored),
  ldbt: intoRegister((_held, stored) => stored),
  stbt(p, at): void {
    const [register, from, to] = fields(p);
    p.write8(at, withBit(p.read8(at), to, read(p, register) >> from));
  },
};
