import { lwar } from "./commands/lwar.ts";
import { processHost } from "./shell/process.ts";

// Deno.exit would end the process before Deno has saved the compiled code for the next run.
Deno.exitCode = lwar(Deno.args, processHost());
