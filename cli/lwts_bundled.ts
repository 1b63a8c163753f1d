// The entry point of the bundled lwts, whose import of the server the bundler has to see.
import { lwts } from "./commands/lwts.ts";
import { processHost } from "./shell/process.ts";

Deno.exitCode = await lwts(Deno.args, processHost(), () => import("./lsp/server.ts"));
