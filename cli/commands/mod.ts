import type { Command } from "../shell/host.ts";

/** The four classic tools, by name. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([]);
