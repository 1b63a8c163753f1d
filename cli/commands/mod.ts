import type { Command } from "../shell/host.ts";
import { lwar } from "./lwar.ts";
import { lwasm } from "./lwasm.ts";
import { lwlink } from "./lwlink.ts";
import { lwobjdump } from "./lwobjdump.ts";

/** The four classic tools, by name. */
export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries({ lwasm, lwlink, lwar, lwobjdump }),
);
