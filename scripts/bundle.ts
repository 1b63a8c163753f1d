import { resolve } from "node:path";
import { runDeno } from "./deno.ts";

/** Bundles the tool `cli/NAME.ts` into one JavaScript file, which needs nothing else to run. */
export function bundleTool(name: string, outFile: string): void {
  runDeno(["bundle", "--quiet", "--output", resolve(outFile), `cli/${name}.ts`]);
}
