import { lwts } from "./commands/lwts.ts";
import { processHost } from "./shell/process.ts";

// Deno fetches the packages behind any import that it can read, whichever subcommand is run.
const SERVER = import.meta.resolve("./lsp/server.ts");

// Deno.exit would end the process before Deno has saved the compiled code for the next run.
Deno.exitCode = await lwts(Deno.args, processHost(), () => import(SERVER));
