// The state of a machine, in words.
import { disassemble } from "../cpu/disassembler.ts";
import { decode } from "../cpu/forms.ts";
import { FLAG_LETTERS } from "../cpu/registers.ts";
import { hex } from "../files/text.ts";
import { IN_SYNC } from "./interrupts.ts";
import type { Labels } from "./labels.ts";
import { Fault, type Processor } from "./processor.ts";
import type { Simulator } from "./simulator.ts";

/** With a comma between thousands, whatever the locale. */
export function count(number: number): string {
  return String(number).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** All but PC. A flag that is set shows its letter. */
export function describeRegisters(p: Processor): string {
  const names = [
    "a",
    "b",
    ...p.cpu === "6309" ? ["e", "f"] as const : [],
    "x",
    "y",
    "u",
    "s",
    "dp",
  ] as const;
  const values = names.map((name) => `${name}=${hex(p[name].get(), 2 * p[name].size)}`);
  const flags = Array.from(FLAG_LETTERS, (letter, bit) => p.cc >> bit & 1 ? letter : ".").reverse();
  return `${values.join(" ")} cc=${flags.join("")}`.toUpperCase();
}

/** The instruction that is now at the address. */
export function describeInstruction(p: Processor, address: number, labels: Labels): string {
  const decoded = decode(p.memory, address, p.cpu);
  if (decoded) return disassemble(decoded, address, labels.exact);
  return `fcb ${Array.from(p.memory.subarray(address, address + 2), (byte) => `$${hex(byte, 2)}`)}`;
}

/** The fault of a run that has ended without returning. */
export function unfinished(simulator: Simulator, isWaiting: boolean, maxCycles: number): Fault {
  const last = simulator.history().at(-1) ?? simulator.pc;
  if (!isWaiting) {
    return new Fault("cycle-limit", `Still running after ${count(maxCycles)} cycles`, last);
  }
  const mnemonic = simulator.signals & IN_SYNC ? "SYNC" : "CWAI";
  return new Fault("endless-wait", `${mnemonic} waits for an interrupt that never comes`, last);
}
