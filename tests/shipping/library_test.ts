import assert from "node:assert/strict";
import { delimiter, dirname } from "node:path";
import { runInNewContext } from "node:vm";
import { ROOT, runDeno } from "../../scripts/deno.ts";
import { PERMISSIONS } from "../../scripts/tools.ts";
import { DENO, Folder, ON_WINDOWS, run, runAsync, succeeded } from "../support/processes.ts";
import { cutNetwork, serveCheckout } from "../support/servers.ts";

/** Needs `assemble`, `link` and `memoryFiles`, and leaves the program in `linked`. */
const BUILD = `
  const files = memoryFiles({ "io.inc": "COLOR equ 3" });
  const object = (source) => assemble({ source, files, format: "obj" }).bytes;
  const linked = link({
    inputs: [
      object(" use io.inc\\n import draw\\n section code\\n lda #COLOR\\n jmp draw"),
      object(" export draw\\n section code\\ndraw rts"),
    ],
    sectionBases: { code: 0x1000 },
    format: "raw",
  }).bytes.join();
`;
const LINKED = [0x86, 3, 0x7e, 0x10, 0x05, 0x39].join();
const NPM = ON_WINDOWS ? "npm.cmd" : "npm";

Deno.test("a script imports the library from a URL, with no cache and no permissions", async () => {
  await using server = serveCheckout();
  await using offline = cutNetwork();
  using folder = new Folder({
    "build.ts": `import { assemble, link, memoryFiles } from "${server.url}/mod.ts";
      ${BUILD} console.log(linked);`,
  });
  const options = { cwd: folder.path, env: { ...offline.env, DENO_DIR: folder.at("cache") } };
  // Deno asks for this flag with any host outside its short list of well-known ones.
  const args = ["run", `--allow-import=${new URL(server.url).host}`, "build.ts"];
  assert.equal(succeeded(await runAsync(DENO, args, options)).text, `${LINKED}\n`);
  assert.deepEqual(server.requests.filter((path) => !path.startsWith("/lib/")), ["/mod.ts"]);
});

Deno.test("deno install -g from a URL gives a working lwasm", async () => {
  await using server = serveCheckout();
  await using offline = cutNetwork();
  using folder = new Folder({ "a.asm": " lda #1\n" });
  const PATH = dirname(DENO) + delimiter + Deno.env.get("PATH");
  const options = { cwd: folder.path, env: { ...offline.env, PATH, DENO_DIR: folder.at("cache") } };
  const flags = ["--root", folder.path, `--allow-import=${new URL(server.url).host}`];
  const args = ["install", "-g", ...PERMISSIONS, ...flags, `${server.url}/cli/lwasm.ts`];
  succeeded(await runAsync(DENO, args, options));
  const lwasm = folder.at("bin", ON_WINDOWS ? "lwasm.cmd" : "lwasm");
  succeeded(await runAsync(lwasm, ["--raw", "-o", "a.bin", "a.asm"], options));
  assert.equal(folder.hex("a.bin"), "8601");
});

Deno.test("the library and the classic tools import only files of the project", () => {
  const entries = ["mod.ts", "cli/lwasm.ts", "cli/lwlink.ts", "cli/lwar.ts", "cli/lwobjdump.ts"];
  for (const entry of entries) {
    const { modules } = JSON.parse(run(DENO, ["info", "--json", entry], { cwd: ROOT }).text);
    const schemes = modules.map(({ specifier }: { specifier: string }) => specifier.split(":")[0]);
    assert.deepEqual([...new Set(schemes)], ["file"], entry);
  }
});

Deno.test("the packed tarball, installed with npm, works under Node", () => {
  using folder = new Folder({
    "package.json": "{}",
    "src/Main.asm": " include defs.inc\n fcb VALUE\n",
    "src/DEFS.INC": "VALUE equ 7\n",
    "out.bin": "longer than the program",
    "build.mjs": `import { assemble, diskFiles, link, memoryFiles } from "@lwts/lwts";
      import { linkSync } from "node:fs";
      ${BUILD} console.log(linked);
      const disk = diskFiles();
      const { bytes } = assemble({ inputs: ["src/Main.asm"], files: disk, format: "raw" });
      disk.write("new.bin", bytes);
      linkSync("out.bin", "twin.bin");
      disk.write("twin.bin", bytes);
      try { disk.write("no/out.bin", bytes); } catch (error) { console.log(error.message); }
      const warned = assemble({ source: " lda <$1234", warnings: "all" });
      console.log(warned.diagnostics.map(({ code }) => code).join());`,
  });
  const here = { cwd: folder.path };
  runDeno(["pack", "--quiet", "--allow-dirty", "--output", folder.at("lwts.tgz")]);
  succeeded(run(NPM, ["install", "--offline", "--no-audit", "--no-fund", "./lwts.tgz"], here));
  const printed = succeeded(run("node", ["build.mjs"], here)).text;
  assert.equal(printed, `${LINKED}\nno such file or directory\ndirect-page\n`);
  assert.deepEqual([folder.hex("new.bin"), folder.hex("out.bin")], ["07", "07"]);

  const installed = folder.names("node_modules/@lwts/lwts");
  assert.ok(installed.includes("mod.d.ts"));
  const expected = /^(lib\b|mod\.|package\.json$|deno\.json$|LICENSE$|README\.md$)/;
  assert.deepEqual(installed.filter((name) => !expected.test(name) || /_test\b/.test(name)), []);
});

Deno.test("the library runs with only what a browser has, and says that it has no disk", () => {
  using folder = new Folder({
    "page.js": `import { assemble, diskFiles, link, memoryFiles } from "${
      import.meta.resolve("../../mod.ts")
    }";
      ${BUILD} show(linked);
      try { diskFiles(); } catch (error) { show(error.message); }`,
  });
  const flags = ["--quiet", "--platform=browser", "--format=iife", "--output=page.min.js"];
  runDeno(["bundle", ...flags, "page.js"], folder.path);
  const shown: string[] = [];
  const show = (text: string) => shown.push(text);
  runInNewContext(folder.text("page.min.js"), { TextEncoder, TextDecoder, show });
  assert.equal(shown[0], LINKED);
  assert.match(shown[1], /needs Deno, or Node .*use memoryFiles/);
});
