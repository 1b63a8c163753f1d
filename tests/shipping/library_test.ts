import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { runInNewContext } from "node:vm";
import { ROOT, runDeno } from "../../scripts/deno.ts";
import { PERMISSIONS } from "../../scripts/tools.ts";
import { DENO, Folder, ON_WINDOWS, run, runAsync, succeeded } from "../support/processes.ts";
import { lacks } from "../support/programs.ts";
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

Deno.test("a URL import takes the types that the manual names, but not Python's", async () => {
  const manual = Deno.readTextFileSync(join(ROOT, "docs", "install.md"));
  const types = manual.match(/(?<=`)(?:text|application|video)\/[\w.-]+(?=`)/g)!;
  using folder = new Folder();
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const headers = { "content-type": new URL(url).searchParams.get("type")! };
    return new Response("export const typed: number = 1;", { headers });
  });
  const host = `127.0.0.1:${server.addr.port}`;
  const options = { cwd: folder.path, env: { DENO_DIR: folder.at("cache") } };
  const refused = [];
  for (const type of types) {
    const { status } = await runAsync(DENO, ["run", `http://${host}/a.ts?type=${type}`], options);
    if (status !== 0) refused.push(type);
  }
  assert.ok(types.length > refused.length);
  assert.deepEqual(refused, ["text/vnd.trolltech.linguist"]);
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

Deno.test("a checkout stays clean when the examples are built, and packs without noise", {
  ignore: lacks("git"),
}, () => {
  using checkout = new Folder();
  for (const path of [".gitignore", "deno.json", "LICENSE", "README.md", "mod.ts", "lib"]) {
    cpSync(join(ROOT, path), checkout.at(path), { recursive: true });
  }
  const here = { cwd: checkout.path };
  const git = (...args: string[]) => succeeded(run("git", args, here)).text;
  git("init");
  git("add", ".");
  const built = ["hello.bin", "hello.map", "io/putc.o", "libio.a"];
  for (const name of built) checkout.write(`examples/linked/${name}`, "");
  for (const name of ["hello.bin", "hello.map", "build/hello.bin"]) checkout.write(name, "");
  const { text, stderr } = succeeded(run(DENO, ["task", "--quiet", "pack"], here));
  assert.deepEqual([text, stderr], ["Wrote lwts.tgz\n", ""]);
  assert.ok(checkout.text("lwts.tgz").startsWith("\x1f\x8b"));
  assert.equal(git("ls-files", "--others", "--exclude-standard"), "");
});

Deno.test("the packed tarball, installed with npm, works under Node", {
  ignore: lacks("npm", "node"),
}, () => {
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
