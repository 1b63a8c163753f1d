import { join } from "node:path";
import { VERSION } from "../lib/version.ts";
import { archiveFolder, checksums } from "./archives.ts";
import { ROOT } from "./deno.ts";
import { packExtension } from "./extension.ts";
import { TARGETS } from "./native.ts";
import { thirdPartyNotices } from "./notices.ts";
import { TOOLS } from "./tools.ts";

/** Puts a tool's executable for a target into a folder. */
type Compile = (tool: string, target: string, folder: string) => void;

function archiveFor(target: string, platform: string, work: string, compile: Compile): string {
  const folder = join(work, `lwts-${VERSION}-${platform}`);
  Deno.mkdirSync(folder);
  for (const tool of TOOLS) compile(tool, target, folder);
  for (const name of ["LICENSE", "README.md"]) {
    Deno.copyFileSync(join(ROOT, name), join(folder, name));
  }
  Deno.writeTextFileSync(join(folder, "NOTICES"), thirdPartyNotices());
  const archive = archiveFolder(folder, target, work);
  Deno.removeSync(folder, { recursive: true });
  return archive;
}

/** Makes all the files of a release in `work`, and returns their paths. */
export function releaseFiles(work: string, compile: Compile): string[] {
  const archives = [...TARGETS].map(([target, name]) => archiveFor(target, name, work, compile));
  const files = [...archives, packExtension(work)];
  const sums = join(work, "SHA256SUMS");
  Deno.writeTextFileSync(sums, checksums(files));
  return [...files, sums];
}
