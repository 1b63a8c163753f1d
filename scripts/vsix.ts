// deno task vsix [--output FOLDER]
import { join } from "node:path";
import { parseArgs } from "node:util";
import { fromCallersFolder, ROOT, runTask } from "./deno.ts";
import { packExtension } from "./extension.ts";

runTask("vsix", () => {
  const { values } = parseArgs({
    args: Deno.args,
    options: { output: { type: "string", default: join(ROOT, "dist") } },
  });
  const folder = fromCallersFolder(values.output);
  Deno.mkdirSync(folder, { recursive: true });
  console.log(packExtension(folder));
});
