import assert from "node:assert/strict";
import { chmodSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { unzipSync } from "npm:fflate@0.8";
import config from "../../deno.json" with { type: "json" };
import { VERSION } from "../../lib/version.ts";
import { archiveFolder, checksums } from "../../scripts/archives.ts";
import { ROOT } from "../../scripts/deno.ts";
import { thirdPartyNotices } from "../../scripts/notices.ts";
import { latin1 } from "../support/cases.ts";
import { DENO, Folder, ON_WINDOWS, run, succeeded } from "../support/processes.ts";

const script = (name: string) => ["run", "-A", join(ROOT, "scripts", `${name}.ts`)];

Deno.test("the tools and the package have one version", () => {
  assert.equal(config.version, VERSION);
});

Deno.test("deno compile embeds the bundle with read, write and two variables only", () => {
  // With Deno in place of its runtime the result does not run, but it needs no download.
  using folder = new Folder({
    "step.js": `import { compileNative } from "${import.meta.resolve("../../scripts/native.ts")}";
      console.log(compileNative("lwar", Deno.build.target, "."));`,
  });
  const options = { cwd: folder.path, env: { DENORT_BIN: DENO } };
  const made = readFileSync(succeeded(run(DENO, ["run", "-A", "step.js"], options)).text.trim());
  const start = made.lastIndexOf('"permissions":{');
  const embedded = made.toString("latin1", start);
  // The denial of all imports overrides Deno's list of hosts that are allowed by default.
  const { allow_import: _, prompt, ...permissions } = JSON.parse(embedded.match(/\{.*?\}/)![0]);
  assert.equal(prompt, false);
  assert.deepEqual(Object.fromEntries(Object.entries(permissions).filter(([, value]) => value)), {
    allow_read: [],
    allow_write: [],
    allow_env: ["SOURCE_DATE_EPOCH", "NO_COLOR"],
    deny_import: [],
  });
  assert.ok(embedded.includes("LWAR1V"));
});

Deno.test("a release refuses a stand-in runtime, and compile an unknown target or option", () => {
  using folder = new Folder();
  const refusals = [
    [script("release"), /^release: unset DENORT_BIN/],
    [[...script("compile"), "--target=6809"], /^compile: no such target: 6809\nChoose from x86/],
    [[...script("compile"), "--fast"], /^compile: Unknown option '--fast'.*\n$/],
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
