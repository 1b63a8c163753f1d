import { lwar } from "./commands/lwar.ts";
import { processHost } from "./shell/process.ts";

Deno.exit(lwar(Deno.args, processHost()));
