import { type Decoded, isOnW } from "../cpu/forms.ts";
import { INDIRECT } from "../cpu/registers.ts";
import { signed8 } from "./arithmetic.ts";
import type { Processor } from "./processor.ts";
import type { Register, Word } from "./register.ts";

/** Every mode comes to this: a word plus an offset, and perhaps more. */
export interface Addressing {
  base: Word;
  offset: number;
  /** What is added to the base itself. */
  stride: number;
  /** An accumulator that is added, with its sign. */
  index: Register | undefined;
  isIndirect: boolean;
}

const NO_BASE: Word = { value: 0 };

function from(base: Word, offset: number, stride = 0, index?: Register): Addressing {
  return { base, offset, stride, index, isIndirect: false };
}

/** An operand that never changes. */
export function fixed(value: number): Addressing {
  return from(NO_BASE, value & 0xffff);
}

/** `kind` is the low four bits of a postbyte. */
function indexed(
  p: Processor,
  kind: number,
  base: Word,
  operand: number,
  next: number,
): Addressing {
  switch (kind) {
    case 0x0: // ,R+
    case 0x1: // ,R++
      return from(base, 0, kind + 1);
    case 0x2: // ,-R
    case 0x3: // ,--R
      return from(base, 1 - kind, 1 - kind);
    case 0x4: // ,R
    case 0x9: // n16,R
      return from(base, operand);
    case 0x8: // n8,R
      return from(base, signed8(operand));
    case 0xc: // n8,PC
      return fixed(next + signed8(operand));
    case 0xd: // n16,PC
      return fixed(next + operand);
    case 0xf: // [n16]
      return fixed(operand);
    default:
      return from(base, 0, 0, { 5: p.b, 6: p.a, 7: p.e, 10: p.f, 11: p.d, 14: p.w }[kind]);
  }
}

/** The kinds of `,W`, `n,W`, `,W++` and `,--W`, by the bits that elsewhere name the base. */
const KINDS_ON_W = [0x4, 0x9, 0x1, 0x3];

/** Where the operand of an instruction that ends at `next` is, or where a branch goes. */
export function addressingOf(p: Processor, decoded: Decoded, next: number): Addressing {
  const { form: { instruction, mode, literalSize }, literal, postbyte, operand } = decoded;
  if (instruction.syntax === "branch") {
    return fixed(next + (mode === "long" ? literal : signed8(literal)));
  }
  if (mode === "direct") return from(p.dp.word, operand);
  if (mode === "extended") return fixed(operand);
  if (mode !== "indexed") return fixed(next - literalSize);
  const register = postbyte >> 5 & 3;
  const { word } = [p.x, p.y, p.u, p.s][register];
  if (postbyte < 0x80) return from(word, postbyte << 27 >> 27);
  const addressing = isOnW(postbyte)
    ? indexed(p, KINDS_ON_W[register], p.w.word, operand, next)
    : indexed(p, postbyte & 15, word, operand, next);
  addressing.isIndirect = (postbyte & INDIRECT) !== 0;
  return addressing;
}

/** Does the rest, given the base plus the offset. */
export function completeAddress(p: Processor, addressing: Addressing, address: number): number {
  const { base, stride, index, isIndirect } = addressing;
  if (index !== undefined) address = address + (index.get() ^ index.sign) - index.sign & 0xffff;
  else if (stride !== 0) base.value = base.value + stride & 0xffff;
  return isIndirect ? p.read16(address) : address;
}
