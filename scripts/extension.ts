import { join, resolve } from "node:path";
import { grammar } from "../editors/vscode/grammar.ts";
import { VERSION } from "../lib/version.ts";
import { ROOT, runDeno, withTemporaryFolder } from "./deno.ts";
import { packageLicences } from "./notices.ts";

/** It has a configuration and a lock of its own, so that no other task fetches its packages. */
const SOURCE = join(ROOT, "editors", "vscode");
const ENTRY = "src/extension.ts";

function stage(folder: string): void {
  const write = (name: string, text: string): void =>
    Deno.writeTextFileSync(join(folder, name), text);
  const read = (name: string): string => Deno.readTextFileSync(join(SOURCE, name));
  for (const name of ["README.md", "language-configuration.json"]) write(name, read(name));
  write("LICENSE", read("../../LICENSE"));
  write("NOTICES", packageLicences(ENTRY, SOURCE));
  write("grammar.json", JSON.stringify(grammar()));
  write("package.json", JSON.stringify({ ...JSON.parse(read("package.json")), version: VERSION }));
  const flags = ["--quiet", "--minify", "--format=cjs", "--external=vscode"];
  runDeno(["bundle", ...flags, "--output", join(folder, "extension.js"), ENTRY], SOURCE);
}

/** Packs the extension for VS Code into `folder`, and returns the file's path. */
export function packExtension(folder: string): string {
  const output = resolve(folder, `lwts-${VERSION}.vsix`);
  withTemporaryFolder((work) => {
    stage(work);
    const vsce = [
      "run",
      "--quiet",
      "--allow-all",
      "--config",
      join(SOURCE, "deno.json"),
      "@vscode/vsce/vsce",
    ];
    runDeno([
      ...vsce,
      "package",
      "--no-dependencies",
      "--allow-missing-repository",
      "--out",
      output,
    ], work);
  });
  return output;
}
