import { createHash } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { zipSync } from "npm:fflate@0.8";
import { runProgram } from "./deno.ts";
import { isWindows } from "./tools.ts";

function zipFolder(folder: string): Uint8Array {
  const files = Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();
  const entries = files.map((name) => [name, Deno.readFileSync(join(folder, name))]);
  return zipSync({ [basename(folder)]: Object.fromEntries(entries) });
}

/** Packs a folder of files in the form that is usual on `target`, and returns the archive's path. */
export function archiveFolder(folder: string, target: string, outFolder: string): string {
  const isZip = isWindows(target);
  const archive = join(outFolder, `${basename(folder)}.${isZip ? "zip" : "tar.gz"}`);
  if (isZip) Deno.writeFileSync(archive, zipFolder(folder));
  else runProgram("tar", ["-czf", archive, basename(folder)], dirname(folder));
  return archive;
}

/** The text of a SHA256SUMS file, as `sha256sum --check` reads it. */
export function checksums(paths: readonly string[]): string {
  return paths.map((path) => {
    const sum = createHash("sha256").update(Deno.readFileSync(path)).digest("hex");
    return `${sum}  ${basename(path)}\n`;
  }).join("");
}
