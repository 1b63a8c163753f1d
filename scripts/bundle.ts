import { join, resolve } from "node:path";
import { runDeno, withTemporaryFolder } from "./deno.ts";

/** Bundles a tool into one JavaScript file, which needs nothing else to run. */
export function bundleTool(name: string, outFile: string): void {
  const entry = name === "lwts" ? "cli/lwts_bundled.ts" : `cli/${name}.ts`;
  // For its own platform, Deno adds an import of node:module, which slows every start of lwts.
  const flags = ["--quiet", "--minify", "--platform=browser", "--external=node:*"];
  runDeno(["bundle", ...flags, "--output", resolve(outFile), entry]);
}

/** The text of a tool's bundle. */
export function bundledCode(name: string): string {
  return withTemporaryFolder((folder) => {
    const file = join(folder, `${name}.js`);
    bundleTool(name, file);
    return Deno.readTextFileSync(file);
  });
}
