// Runs a line of source on the simulator, from states that bring out all that it can do.
import assert from "node:assert/strict";
import type { Cpu } from "../../lib/cpu/instructions.ts";
import { assemble, machine } from "../../mod.ts";
import { pragmasFor } from "./forms.ts";

export const ORIGIN = 0x2000;

export const PROCESSORS = [
  { name: "the 6809", cpu: "6809", native: false },
  { name: "the 6309 in emulation mode", cpu: "6309", native: false },
  { name: "the 6309 in native mode", cpu: "6309", native: true },
] as const;

export function bytesOf(line: string, cpu: Cpu) {
  const result = assemble({
    source: ` org ${ORIGIN}\n ${line}`,
    format: "raw",
    pragmas: pragmasFor(cpu),
  });
  assert(result.ok, `${line}: ${result.diagnostics[0]?.message}`);
  return result.bytes;
}

/** Runs the bytes to their end, or until they jump. Memory is full of `fill`. */
export function trial(bytes: Uint8Array, cpu: Cpu, registers: Record<string, number>, fill = 0) {
  const m = machine({ cpu });
  m.memory.fill(fill).set(bytes, ORIGIN);
  Object.assign(m.registers, { x: 0x3000, y: 0x3100, u: 0x3200, s: 0x4000 }, registers, {
    pc: ORIGIN,
  });
  let cycles = 0;
  for (let at = ORIGIN; m.registers.pc >= at && m.registers.pc < ORIGIN + bytes.length;) {
    at = m.registers.pc + 1;
    cycles += m.step();
  }
  return { ...m, cycles };
}

const FLAGS = [0x50, 0x51, 0x52, 0x54, 0x58].map((cc) => ({ cc }));
const OPERANDS = [0, 1, 0x0140, 0x01c0, 0x7000, 0xffff].map((d) => ({ d, w: 0x4000 }));

/** The least and the most cycles that the simulator takes for a line. */
export function measuredTime(line: string, cpu: Cpu, native: boolean) {
  const bytes = bytesOf(line, cpu);
  const isDivision = /^(div|muld)/.test(line);
  const states = isDivision ? OPERANDS : /^l?b/.test(line) ? FLAGS : [{}];
  const fills = isDivision ? [0x03, 0xfd] : line.startsWith("rti") ? [0x50, 0xd0] : [0x50];
  const times = fills.flatMap((fill) =>
    states.map((state) => {
      const code = isDivision && line.includes("#") ? bytes.slice().fill(fill, 2) : bytes;
      return trial(code, cpu, { ...state, md: Number(native) }, fill).cycles;
    })
  );
  return { least: Math.min(...times), most: Math.max(...times) };
}
