import assert from "node:assert/strict";
import { chmodSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { unzipSync } from "npm:fflate@0.8";
import config from "../../deno.json" with { type: "json" };
import { VERSION } from "../../lib/version.ts";
import { archiveFolder, checksums } from "../../scripts/archives.ts";
import { ROOT } from "../../scripts/deno.ts";
import { TARGETS } from "../../scripts/native.ts";
import { thirdPartyNotices } from "../../scripts/notices.ts";
import { latin1 } from "../support/cases.ts";
import { DENO, Folder, ON_WINDOWS, run, succeeded } from "../support/processes.ts";

const script = (name: string) => ["run", "-A", join(ROOT, "scripts", `${name}.ts`)];

Deno.test("the tools and the package have one version", () => {
  assert.equal(config.version, VERSION);
});

Deno.test("a release is for every platform that Deno compiles for, as the manual lists them", () => {
  using folder = new Folder();
  const { stderr } = run(DENO, ["compile", "--target=6809", "a.js"], { cwd: folder.path });
  const offered = /possible values: (.*)/.exec(stderr)![1].split(", ");
  assert.deepEqual([...TARGETS.keys()].sort(), offered.sort());
  const manual = Deno.readTextFileSync(join(ROOT, "docs", "install.md"));
  const listed = [...manual.matchAll(/^\| `(\w+-\w+-[\w-]+)` +\| `(.+?)`/gm)];
  assert.deepEqual(new Map(listed.map(([, target, name]) => [target, name])), TARGETS);
});

Deno.test("a release refuses a stand-in runtime, and compile an unknown target, option or Deno", () => {
  using folder = new Folder();
  const refusals = [
    [script("release"), /^release: unset DENORT_BIN/],
    [[...script("compile"), "--target=6809"], /^compile: no such target: 6809\nChoose from x86/],
    [[...script("compile"), "--fast"], /^compile: Unknown option '--fast'.*\n$/],
    [[...script("compile"), "--deno=nowhere"], /^compile: --deno needs the path .*nowhere is not/],
  ] as const;
  for (const [args, message] of refusals) {
    const { status, stderr } = run(DENO, [...args], {
      cwd: folder.path,
      env: { DENORT_BIN: DENO },
    });
    assert.match(stderr, message);
    assert.equal(status, 1);
  }
});

Deno.test(
  "release archives unpack to one folder, and match their sums",
  { ignore: ON_WINDOWS },
  () => {
    using folder = new Folder({
      "in/unix/lwasm": "for Unix",
      "in/windows/lwasm.exe": "for Windows",
    });
    chmodSync(folder.at("in/unix/lwasm"), 0o755);
    const tar = archiveFolder(folder.at("in/unix"), "aarch64-apple-darwin", folder.path);
    const zip = archiveFolder(folder.at("in/windows"), "x86_64-pc-windows-msvc", folder.path);
    assert.deepEqual([tar, zip].map((path) => basename(path)), ["unix.tar.gz", "windows.zip"]);

    succeeded(run("tar", ["-xzf", tar], { cwd: folder.path }));
    assert.equal(folder.text("unix/lwasm"), "for Unix");
    assert.ok(statSync(folder.at("unix/lwasm")).mode & 0o100);
    assert.equal(latin1(unzipSync(readFileSync(zip))["windows/lwasm.exe"]), "for Windows");

    folder.write("SHA256SUMS", checksums([tar, zip]));
    const [checker, ...flags] = Deno.build.os === "darwin" ? ["shasum", "-a256"] : ["sha256sum"];
    const checked = run(checker, [...flags, "-c", "SHA256SUMS"], { cwd: folder.path });
    assert.equal(succeeded(checked).text, "unix.tar.gz: OK\nwindows.zip: OK\n");
  },
);

Deno.test("a release carries the licence of each package in lwts, and of no other", () => {
  const notices = thirdPartyNotices();
  assert.match(notices, /^== vscode-jsonrpc@.* ==\n\nCopyright \(c\) Microsoft/m);
  assert.doesNotMatch(notices, /fast-check|fflate/);
});
