import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Segment } from "../formats/segment.ts";
import type { Registers } from "./registers.ts";

/** What `machine` makes. */
export interface MachineOptions {
  /** The processor. A 6309 starts in emulation mode. Default: `6309`. */
  cpu?: "6809" | "6309";
}

/** What a machine can load. The results of `assemble` and `link` will do. */
export interface MachineProgram {
  /** The bytes, with their addresses. */
  segments: readonly Segment[];
  /** The names by which `call` and `hook` know addresses. */
  symbols?: ReadonlyMap<string, number>;
  /** If one is an error, `load` throws it. */
  diagnostics?: readonly Diagnostic[];
}

/** What stands in for one address. Where a function is missing, the address is still RAM. */
export interface Hook {
  /** Gives the byte that the program reads there. */
  read?(): number;
  /** Takes the byte that the program stores there. */
  write?(value: number): void;
  /** Runs in place of the routine there, and counts as its RTS. */
  call?(): void;
}

/** A 6809 or a 6309 with 64 KB of RAM. */
export interface Machine {
  /** All of the RAM, which starts as zeros. Hooks do not see what is done to it directly. */
  readonly memory: Uint8Array;
  /** The registers, to read and to write. */
  readonly registers: Registers;
  /**
   * Runs one instruction, takes an interrupt, or waits for one cycle in SYNC or CWAI. Returns the
   * cycles. At an illegal instruction a 6309 traps, and a 6809 throws an `Error`.
   */
  step(): number;
  /** Loads a program, learns its symbols and sets PC to its first byte. Returns the machine. */
  load(program: MachineProgram): Machine;
  /**
   * Runs a routine until it returns, and gives its cycles, with the RTS and without a JSR. Throws an
   * `Error` after `maxCycles` (default: 100 million), or if the routine goes astray.
   */
  call(routine: string | number, options?: { maxCycles?: number }): number;
  /** Puts a device, or a stand-in for a routine, at an address or a symbol. */
  hook(address: string | number, hook: Hook): void;
  /** Asks for an interrupt, until it is taken, ends a SYNC, or is withdrawn with `false`. */
  interrupt(line: "irq" | "firq" | "nmi", requested?: boolean): void;
}
