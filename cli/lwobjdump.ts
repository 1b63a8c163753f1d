import { lwobjdump } from "./commands/lwobjdump.ts";
import { processHost } from "./shell/process.ts";

Deno.exit(lwobjdump(Deno.args, processHost()));
