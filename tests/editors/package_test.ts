import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "npm:fflate@0.8";
import { VERSION } from "../../lib/version.ts";
import { ROOT, runDeno } from "../../scripts/deno.ts";
import { latin1 } from "../support/cases.ts";
import { Folder } from "../support/processes.ts";

Deno.test("the task packs the extension whole, with the tools' version and its licences", () => {
  using folder = new Folder();
  const path = runDeno(["task", "--quiet", "vsix", "--output", folder.at("new")]).trim();
  assert.equal(path, folder.at("new", `lwts-${VERSION}.vsix`));
  const packed = unzipSync(readFileSync(path));
  const text = (name: string) => latin1(packed[`extension/${name.replace("./", "")}`]);
  const { version, main, contributes } = JSON.parse(text("package.json"));
  assert.equal(version, VERSION);
  assert.equal(JSON.parse(text(contributes.grammars[0].path)).scopeName, "source.lwasm");
  assert.ok(JSON.parse(text(contributes.languages[0].configuration)).comments);
  assert.match(text(main), /require\("vscode"\)/);
  assert.match(text("LICENSE.txt"), /MIT/);
  assert.match(text("NOTICES"), /^== vscode-languageclient@.* ==\n\nCopyright/m);
  assert.doesNotMatch(text("NOTICES"), /^== .*vsce/m);
});

Deno.test("the lock files tie no package to a registry", () => {
  for (const path of ["deno.lock", "editors/vscode/deno.lock"]) {
    assert.doesNotMatch(readFileSync(join(ROOT, path), "utf8"), /:\/\//, path);
  }
});
