import { lwlink } from "./commands/lwlink.ts";
import { processHost } from "./shell/process.ts";

// Deno.exit would end the process before Deno has saved the compiled code for the next run.
Deno.exitCode = lwlink(Deno.args, processHost());
