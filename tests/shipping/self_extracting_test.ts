import assert from "node:assert/strict";
import { mkdirSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { bundledCode } from "../../scripts/bundle.ts";
import { ROOT } from "../../scripts/deno.ts";
import { TOOLS } from "../../scripts/tools.ts";
import { checkBatch, checkLanguageServer, checkRunAndImage } from "../support/commands.ts";
import {
  checkCase,
  DENO,
  Folder,
  ON_WINDOWS,
  run,
  runAsync,
  sampleCases,
  succeeded,
} from "../support/processes.ts";
import { cutNetwork } from "../support/servers.ts";
import { checkMake, MAKE_STEP } from "./make.ts";
import { userOf } from "./users.ts";

Deno.test("offline, compile makes files that need no Deno", { ignore: ON_WINDOWS }, async (t) => {
  // This fetches the bundler and the language server's packages while there is still a network.
  bundledCode("lwts");
  using work = new Folder();
  await using offline = cutNetwork();
  // A cache without the runtime, which an earlier compile may have left in the real one.
  const { denoDir } = JSON.parse(run(DENO, ["info", "--json"], { cwd: work.path }).text);
  mkdirSync(work.at("cache/dl"), { recursive: true });
  symlinkSync(join(denoDir, "npm"), work.at("cache/npm"));
  for (const { name } of Deno.readDirSync(join(denoDir, "dl"))) {
    if (name.startsWith("esbuild")) {
      symlinkSync(join(denoDir, "dl", name), work.at("cache/dl", name));
    }
  }
  const task = (...args: string[]) =>
    runAsync(DENO, ["task", "-q", "--config", join(ROOT, "deno.json"), ...args], {
      cwd: work.path,
      env: { ...offline.env, DENO_DIR: work.at("cache"), INIT_CWD: work.path },
    });

  const compiled = succeeded(await task("compile", "--output", "dist"));
  assert.match(compiled.stderr, /could not download its runtime[^]*NOT native executables/);
  assert.deepEqual(work.names("dist"), TOOLS.toSorted());
  const { bin, options, ...user } = userOf(work.at("dist"));
  using home = user.home;
  const [lwasm, here] = [join(bin, "lwasm"), { ...options, cwd: home.path }];

  await t.step("first runs in parallel unpack into one private cache", async () => {
    const names = ["a", "b", "c", "d"];
    const runs = names.map((name) => runAsync(lwasm, ["-r", "-o", name, "one.asm"], here));
    for (const outcome of await Promise.all(runs)) assert.equal(succeeded(outcome).stderr, "");
    for (const name of names) assert.equal(home.hex(name), "12");
    assert.equal(statSync(home.at(".cache/lwts")).mode & 0o777, 0o700);
    const unpacked = home.names(".cache/lwts").filter((name) => !name.startsWith("compiled"));
    assert.match(unpacked.join(" "), /^deno-\w+ lwasm-\w+$/);
  });

  await t.step("later runs need no other program, and find their code compiled", () => {
    const bare = { ...here, env: { ...options.env, PATH: home.at("nowhere") } };
    succeeded(run(lwasm, ["-r", "-o", "e", "one.asm"], bare));
    const cache = home.names(".cache/lwts/compiled").filter((name) => name.startsWith("v8_code"));
    assert.ok(cache.some((name) => home.text(`.cache/lwts/compiled/${name}`).includes("/lwasm-")));
  });

  await t.step("they pass golden cases of each tool", () => {
    for (const golden of sampleCases(3)) checkCase(golden, bin, options);
  });

  await t.step("lwts batch works", () => checkBatch(join(bin, "lwts"), options));
  await t.step("lwts test, run and image work", () => checkRunAndImage(join(bin, "lwts"), options));
  await t.step({ ...MAKE_STEP, fn: () => checkMake(join(bin, "lwts"), options) });
  await t.step("lwts lsp works", () => checkLanguageServer(join(bin, "lwts"), options));

  await t.step("they run with limited permissions", () => {
    const { status, stderr } = run(lwasm, ["-r", "-o", "/dev/full", "one.asm"], here);
    assert.match(stderr, /only under --allow-all/);
    assert.equal(status, 1);
  });

  await t.step("a damaged file, or a cache that leads elsewhere, is refused", () => {
    const elsewhere = { ...here, env: { ...options.env, XDG_CACHE_HOME: home.at("other") } };
    truncateSync(lwasm, 1_000_000);
    const damaged = run(lwasm, ["--version"], elsewhere);
    assert.match(damaged.stderr, /lwasm: cannot unpack .* is damaged\n$/);
    assert.equal(damaged.status, 1);
    assert.match(home.names("other/lwts").join(" "), /^lwasm-\w+$/);
    Deno.renameSync(home.at("other/lwts"), home.at("moved"));
    symlinkSync(home.at("moved"), home.at("other/lwts"));
    assert.match(run(lwasm, ["--version"], elsewhere).stderr, /is not a folder of your own/);
  });

  await t.step("neither another target, a named compiler nor a release falls back", async () => {
    const cross = await task("compile", "--target=x86_64-pc-windows-msvc", "--output=cross");
    const release = await task("release", "--output=release");
    const named = await task("compile", "--deno", DENO, "--output=cross");
    for (const { status, stderr } of [cross, release, named]) {
      assert.match(stderr, /^\w+: Deno could not download its runtime/);
      assert.equal(status, 1);
    }
    assert.deepEqual(work.names("cross"), []);
    assert.throws(() => work.names("release"), { code: "ENOENT" });
  });
});
