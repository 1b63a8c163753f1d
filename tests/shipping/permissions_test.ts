import assert from "node:assert/strict";
import { launchArguments, permissionsOf, TOOLS } from "../../scripts/tools.ts";
import { TARGETS } from "../../scripts/native.ts";
import { DENO, Folder, ON_WINDOWS, run, succeeded } from "../support/processes.ts";
import { allowedTo, embeddedGrants, grantsOf, PROBE } from "./permissions.ts";

const LINUX = "x86_64-unknown-linux-gnu";
const WINDOWS = "aarch64-pc-windows-msvc";

function launch(code: string, tool: string, target: string) {
  using folder = new Folder({ [tool]: code });
  return run(DENO, [...launchArguments(tool, target), folder.at(tool), DENO], { cwd: folder.path });
}

Deno.test("only lwts may start programs, and no tool may use the network", () => {
  for (const tool of TOOLS) {
    assert.equal(succeeded(launch(PROBE, tool, LINUX)).text, allowedTo(tool, false), tool);
  }
});

Deno.test("the tools may do everything on Windows, and on no other platform", () => {
  for (const [target, name] of TARGETS) {
    const expected = allowedTo("lwasm", name.startsWith("windows"));
    assert.equal(succeeded(launch(PROBE, "lwasm", target)).text, expected, target);
  }
});

// Deno guards a Windows share with the very check with which it guards /proc on Linux.
Deno.test("the Windows flags open the files that Deno keeps for --allow-all", {
  ignore: Deno.build.os !== "linux",
}, () => {
  const code = `Deno.readFileSync("/proc/version")`;
  assert.match(launch(code, "lwasm", LINUX).stderr, /Requires all access/);
  for (const tool of TOOLS) succeeded(launch(code, tool, WINDOWS));
});

Deno.test("this Deno compiles a tool with just its grants", { ignore: ON_WINDOWS }, () => {
  // With Deno in place of its runtime the result does not run, but it needs no download.
  using folder = new Folder({
    "step.js": `import { compileNative } from "${import.meta.resolve("../../scripts/native.ts")}";
      compileNative("lwar", Deno.build.target, ".");`,
  });
  succeeded(run(DENO, ["run", "-A", "step.js"], { cwd: folder.path, env: { DENORT_BIN: DENO } }));
  assert.deepEqual(embeddedGrants(folder.at("lwar")), grantsOf("lwar"));
  assert.ok(Deno.readTextFileSync(folder.at("lwar")).includes("LWAR1V"));
});

Deno.test("the manual gives the flags that the tools are shipped with", () => {
  const manual = Deno.readTextFileSync(new URL("../../docs/install.md", import.meta.url));
  for (const [tool, target] of [["lwasm", LINUX], ["lwts", LINUX], ["lwasm", WINDOWS]]) {
    const grants = permissionsOf(tool, target).filter((flag) => flag !== "--no-prompt").join(" ");
    assert.ok(manual.includes(`| \`${grants}\``), grants);
  }
});
