// The tables of `lib/cpu/`, in the shape in which a step reads them fastest.
import type { Mode } from "../cpu/cycles.ts";
import { formsOf, isLegalPostbyte } from "../cpu/forms.ts";
import type { Cpu } from "../cpu/instructions.ts";
import { baseTime, indexingTime } from "../cpu/timing.ts";
import { type Operation, operationOf, registerOf } from "./operations.ts";
import type { Register } from "./processor.ts";

/** All that is needed to carry out one opcode. */
export interface Action {
  operation: Operation;
  register: Register;
  mode: Mode;
  literalSize: number;
  cycles: number;
}

/** The instruction set of one processor in one mode. */
export interface Decoder {
  /** By opcode: 256 without a prefix, then those after $10, then those after $11. */
  actions: readonly (Action | undefined)[];
  /** What each indexed postbyte adds, or `ILLEGAL_POSTBYTE`. */
  indexingTimes: Int8Array;
}

export const ILLEGAL_POSTBYTE = -1;

function build(cpu: Cpu, native: boolean): Decoder {
  const actions = [0, 0x1000, 0x1100].flatMap((prefix) =>
    Array.from({ length: 256 }, (_, code): Action | undefined => {
      const form = formsOf(cpu).get(prefix + code);
      return form && {
        operation: operationOf(form),
        register: registerOf(form),
        mode: form.mode,
        literalSize: form.literalSize,
        cycles: baseTime(form, native),
      };
    })
  );
  const indexingTimes = new Int8Array(256).map((_, postbyte) =>
    isLegalPostbyte(postbyte, cpu) ? indexingTime(postbyte, native) : ILLEGAL_POSTBYTE
  );
  return { actions, indexingTimes };
}

const built: Record<string, Decoder> = {};

export function decoderFor(cpu: Cpu, native: boolean): Decoder {
  return built[`${cpu} ${native}`] ??= build(cpu, native);
}
