import { lwlink } from "./commands/lwlink.ts";
import { processHost } from "./shell/process.ts";

Deno.exit(lwlink(Deno.args, processHost()));
