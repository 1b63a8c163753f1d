import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { unzipSync } from "npm:fflate@0.8";
import config from "../../deno.json" with { type: "json" };
import { VERSION } from "../../lib/version.ts";
import { ROOT } from "../../scripts/deno.ts";
import { TARGETS } from "../../scripts/native.ts";
import { thirdPartyNotices } from "../../scripts/notices.ts";
import { releaseFiles } from "../../scripts/release_files.ts";
import { TOOLS } from "../../scripts/tools.ts";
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

Deno.test("the tasks refuse a stand-in runtime, and an unknown target, option or Deno", () => {
  using folder = new Folder();
  const refusals = [
    [script("release"), /^release: unset DENORT_BIN/],
    [[...script("compile"), "--target=6809"], /^compile: no such target: 6809\nChoose from x86/],
    [
      [...script("compile"), "--output=."],
      /^compile: .*lwasm.* did not run the tool\. Unset DENORT/,
    ],
    [[...script("compile"), "--fast"], /^compile: Unknown option '--fast'.*\n$/],
    [[...script("compile"), "--deno=nowhere"], /^compile: --deno needs the path .*nowhere is not/],
  ] as const;
  for (const [args, message] of refusals) {
    const { status, stderr } = run(DENO, [...args], {
      cwd: folder.path,
      env: { DENORT_BIN: DENO, INIT_CWD: folder.path },
    });
    assert.match(stderr, message);
    assert.equal(status, 1);
  }
  assert.deepEqual(folder.names(), []);
});

Deno.test("a release has an archive for each platform, the extension and their sums", {
  ignore: ON_WINDOWS,
}, () => {
  using folder = new Folder();
  const files = releaseFiles(folder.path, (tool, target, into) => {
    Deno.writeTextFileSync(join(into, tool), `${tool} for ${target}`, { mode: 0o755 });
  }).map((path) => basename(path));
  const unix = ["linux-x64", "linux-arm64", "macos-x64", "macos-arm64"];
  const summed = [
    ...unix.map((name) => `lwts-${VERSION}-${name}.tar.gz`),
    ...["x64", "arm64"].map((name) => `lwts-${VERSION}-windows-${name}.zip`),
    `lwts-${VERSION}.vsix`,
  ];
  assert.deepEqual(files, [...summed, "SHA256SUMS"]);
  const [checker, ...flags] = Deno.build.os === "darwin" ? ["shasum", "-a256"] : ["sha256sum"];
  const checked = run(checker, [...flags, "-c", "SHA256SUMS"], { cwd: folder.path });
  assert.equal(succeeded(checked).text, summed.map((name) => `${name}: OK\n`).join(""));

  const [mac, windows] = [`lwts-${VERSION}-macos-arm64`, `lwts-${VERSION}-windows-arm64`];
  succeeded(run("tar", ["-xzf", `${mac}.tar.gz`], { cwd: folder.path }));
  assert.deepEqual(folder.names(mac), ["LICENSE", "NOTICES", "README.md", ...TOOLS.toSorted()]);
  assert.equal(folder.text(`${mac}/lwasm`), "lwasm for aarch64-apple-darwin");
  assert.ok(statSync(folder.at(mac, "lwasm")).mode & 0o100);
  const zipped = unzipSync(readFileSync(folder.at(`${windows}.zip`)));
  assert.equal(latin1(zipped[`${windows}/lwar`]), "lwar for aarch64-pc-windows-msvc");
});

Deno.test("a release carries the licence of each package in lwts, and of no other", () => {
  const notices = thirdPartyNotices();
  assert.match(notices, /^== vscode-jsonrpc@.* ==\n\nCopyright \(c\) Microsoft/m);
  assert.doesNotMatch(notices, /fast-check|fflate/);
});
