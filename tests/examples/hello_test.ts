import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/deno.ts";
import { DENO, Folder, run, succeeded } from "../support/processes.ts";

/** What LWTOOLS 4.25 makes of the example. */
const HELLO_BIN = [
  "0000373f008e0400868fc640a7805a26fb8b1024f58e04e9318d0012c60ea6a0843fa7805a26f7ad9fa00027fa39",
  "2048454c4c4f2c20574f524c4420ff00003f00",
].join("");

Deno.test("the example task builds hello.bin in a fresh checkout, with no package", () => {
  using checkout = new Folder();
  using cache = new Folder();
  for (const path of ["deno.json", "deno.lock", "mod.ts", "lib", "examples/hello"]) {
    cpSync(join(ROOT, path), checkout.at(path), { recursive: true });
  }
  const before = new Set(checkout.names());
  const options = { cwd: checkout.path, env: { DENO_DIR: cache.path } };
  // With the lock file, `deno task` fetches the packages of the other tasks before it runs any.
  const { text, stderr } = succeeded(run(DENO, ["task", "--no-lock", "example"], options));
  assert.equal(checkout.hex("build/hello.bin"), HELLO_BIN);
  assert.match(text, /^3F00 8E0400 .*start +ldx/m);
  assert.doesNotMatch(stderr, /Download|WARNING/);
  const made = checkout.names().filter((name) => !before.has(name));
  assert.deepEqual(made, ["build", "build/hello.bin"]);
});
