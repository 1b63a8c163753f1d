// deno task release [--output FOLDER]
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { fromCallersFolder, ROOT, runTask, ScriptError, withTemporaryFolder } from "./deno.ts";
import { compileNative } from "./native.ts";
import { releaseFiles } from "./release_files.ts";

/** Nothing reaches `output` until every platform has compiled. */
function release(output: string): void {
  if (Deno.env.has("DENORT_BIN")) {
    throw new ScriptError("unset DENORT_BIN: it would put one runtime into every platform's files");
  }
  if (Deno.build.os === "windows") {
    throw new ScriptError("run this on Linux or macOS: here, tar would lose the executable bits");
  }
  withTemporaryFolder((work) => {
    const files = releaseFiles(work, compileNative);
    Deno.mkdirSync(output, { recursive: true });
    for (const file of files) {
      Deno.copyFileSync(file, join(output, basename(file)));
      console.log(join(output, basename(file)));
    }
  });
}

runTask("release", () => {
  const { values } = parseArgs({
    args: Deno.args,
    options: { output: { type: "string", default: join(ROOT, "dist", "release") } },
  });
  release(fromCallersFolder(values.output));
});
