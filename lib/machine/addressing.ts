import { INDIRECT_ON_W, ON_W } from "../cpu/forms.ts";
import { INDIRECT } from "../cpu/registers.ts";
import { signed8 } from "./arithmetic.ts";
import { D, type Processor, W, X } from "./processor.ts";

/** `,W`, `n,W`, `,W++` or `,--W`, by the bits that elsewhere name the base. */
function addressOnW(p: Processor, postbyte: number): number {
  const base = p.words[W];
  switch (postbyte >> 5 & 3) {
    case 0:
      return base;
    case 1:
      return base + p.fetch16();
    case 2:
      p.words[W] = base + 2;
      return base;
    default:
      return p.words[W] = base - 2;
  }
}

function addressBeforeIndirection(p: Processor, postbyte: number): number {
  const { words } = p;
  const register = X + (postbyte >> 5 & 3);
  const base = words[register];
  switch (postbyte & 15) {
    case 0x0: // ,R+
      if ((postbyte & 0x9f) === INDIRECT_ON_W) return addressOnW(p, postbyte);
      words[register] = base + 1;
      return base;
    case 0x1: // ,R++
      words[register] = base + 2;
      return base;
    case 0x2: // ,-R
      return words[register] = base - 1;
    case 0x3: // ,--R
      return words[register] = base - 2;
    case 0x4: // ,R
      return base;
    case 0x5: // B,R
      return base + signed8(words[D]);
    case 0x6: // A,R
      return base + signed8(words[D] >> 8);
    case 0x7: // E,R
      return base + signed8(words[W] >> 8);
    case 0x8: // n8,R
      return base + signed8(p.fetch8());
    case 0x9: // n16,R
      return base + p.fetch16();
    case 0xa: // F,R
      return base + signed8(words[W]);
    case 0xb: // D,R
      return base + words[D];
    case 0xc: // n8,PC
      return signed8(p.fetch8()) + p.pc;
    case 0xd: // n16,PC
      return p.fetch16() + p.pc;
    case 0xe: // W,R
      return base + words[W];
    default: // [n16]
      return (postbyte & 0x9f) === ON_W ? addressOnW(p, postbyte) : p.fetch16();
  }
}

/** The address that a legal postbyte gives. Fetches its offset, and steps its register. */
export function indexedAddress(p: Processor, postbyte: number): number {
  if (postbyte < 0x80) return p.words[X + (postbyte >> 5)] + (postbyte << 27 >> 27) & 0xffff;
  const address = addressBeforeIndirection(p, postbyte) & 0xffff;
  return postbyte & INDIRECT ? p.read16(address) : address;
}
