import { lwobjdump } from "./commands/lwobjdump.ts";
import { processHost } from "./shell/process.ts";

// Deno.exit would end the process before Deno has saved the compiled code for the next run.
Deno.exitCode = lwobjdump(Deno.args, processHost());
