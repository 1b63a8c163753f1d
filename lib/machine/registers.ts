import { argument } from "../arguments/check.ts";
import { integer } from "../arguments/shapes.ts";
import { type Processor, REGISTER_NAMES } from "./processor.ts";

/** The registers, without signs. A value that is written is cut to size, so -1 sets every bit. */
export interface Registers {
  /** The high byte of D. */
  a: number;
  /** The low byte of D. */
  b: number;
  /** The 16-bit accumulator. */
  d: number;
  /** An index register. */
  x: number;
  /** An index register. */
  y: number;
  /** The user stack pointer. */
  u: number;
  /** The system stack pointer. It starts at $FE00, or below a program that is loaded there. */
  s: number;
  /** The program counter. */
  pc: number;
  /** The flags E F H I N Z V C, from bit 7 down. Both interrupts start masked. */
  cc: number;
  /** The direct page. */
  dp: number;
  /** The high byte of W. On the 6809, this and those below are always 0. */
  e: number;
  /** The low byte of W. */
  f: number;
  /** The 6309's second 16-bit accumulator. */
  w: number;
  /** The 6309's spare register. */
  v: number;
  /** The 6309's mode: 1 is native, 2 makes FIRQ stack everything, and $40 and $80 tell of traps. */
  md: number;
}

const FIELD_MASKS = { pc: 0xffff, cc: 0xff, md: 0xc3 } as const;
const ONLY_6309: readonly string[] = ["e", "f", "w", "v", "md"];
const INTEGER = integer();

/** A live view. It is sealed, so that a misspelt name is an error. */
export function registersOf(p: Processor): Registers {
  const view = {} as Registers;
  const define = (name: string, get: () => number, set: (value: number) => void): void => {
    const exists = p.cpu === "6309" || !ONLY_6309.includes(name);
    Object.defineProperty(view, name, {
      enumerable: exists,
      get,
      set(value: unknown): void {
        if (exists) set(argument(`registers.${name}`, value, INTEGER));
        else if (value) throw new TypeError(`registers.${name} cannot be set on a 6809`);
      },
    });
  };
  for (const name of [...REGISTER_NAMES, "dp"] as const) {
    define(name, () => p[name].get(), (value) => p[name].set(value));
  }
  for (const name of ["pc", "cc", "md"] as const) {
    define(name, () => p[name], (value) => p[name] = value & FIELD_MASKS[name]);
  }
  return Object.seal(view);
}
