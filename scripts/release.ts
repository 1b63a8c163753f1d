// deno task release [--output FOLDER]
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { VERSION } from "../lib/version.ts";
import { archiveFolder, checksums } from "./archives.ts";
import { fromCallersFolder, ROOT, runTask, ScriptError, withTemporaryFolder } from "./deno.ts";
import { packExtension } from "./extension.ts";
import { compileNative, TARGETS } from "./native.ts";
import { thirdPartyNotices } from "./notices.ts";
import { TOOLS } from "./tools.ts";

function archiveFor(target: string, platform: string, work: string): string {
  const folder = join(work, `lwts-${VERSION}-${platform}`);
  Deno.mkdirSync(folder);
  for (const tool of TOOLS) compileNative(tool, target, folder);
  for (const name of ["LICENSE", "README.md"]) {
    Deno.copyFileSync(join(ROOT, name), join(folder, name));
  }
  Deno.writeTextFileSync(join(folder, "NOTICES"), thirdPartyNotices());
  const archive = archiveFolder(folder, target, work);
  Deno.removeSync(folder, { recursive: true });
  return archive;
}

/** Nothing reaches `output` until every platform has compiled. */
function release(output: string): void {
  if (Deno.env.has("DENORT_BIN")) {
    throw new ScriptError("unset DENORT_BIN: it would put one runtime into every platform's files");
  }
  if (Deno.build.os === "windows") {
    throw new ScriptError("run this on Linux or macOS: here, tar would lose the executable bits");
  }
  withTemporaryFolder((work) => {
    const archives = [...TARGETS].map(([target, platform]) => archiveFor(target, platform, work));
    archives.push(packExtension(work));
    const sums = join(work, "SHA256SUMS");
    Deno.writeTextFileSync(sums, checksums(archives));
    Deno.mkdirSync(output, { recursive: true });
    for (const file of [...archives, sums]) {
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
