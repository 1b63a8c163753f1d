import { lwasm } from "./commands/lwasm.ts";
import { processHost } from "./shell/process.ts";

Deno.exit(lwasm(Deno.args, processHost()));
