export { machine } from "./machine.ts";
export type { Registers } from "./registers.ts";
export type { Hook, Machine, MachineOptions, MachineProgram } from "./types.ts";
