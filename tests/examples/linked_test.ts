import assert from "node:assert/strict";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { latin1 } from "../support/cases.ts";
import { MemorySandbox } from "../support/memory_sandbox.ts";
import { hexOf } from "../support/objects.ts";
import { DENO, Folder, run, succeeded } from "../support/processes.ts";

const EXAMPLE = fileURLToPath(new URL("../../examples/linked/", import.meta.url));
const read = (path: string) => readFileSync(EXAMPLE + path, "utf8");

/** What LWTOOLS 4.25 makes of the example. */
const HELLO_BIN = [
  "0000563f006e9fa0025fa680270617fff45c20f6393402444444448d043502840f8b30813923028b0716ffd9308d",
  "001317ffd6f73f56308d001617ffccb63f5616ffd248454c4c4f2c20574f524c44000d4c454e4754483a202400ff",
  "00003f27",
].join("");

function assertBuilt(program: Uint8Array, map: Uint8Array) {
  assert.equal(hexOf(program), HELLO_BIN);
  assert.match(latin1(map), /^Symbol: puthex \(io\/puthex\.o\) = /m);
  assert.doesNotMatch(latin1(map), /getc/);
}

Deno.test("the commands in the linked example's README build it", () => {
  const library = readdirSync(`${EXAMPLE}io`).map((name) => `io/${name}`);
  const paths = ["main.asm", "text.asm", "hello.link", ...library];
  const box = new MemorySandbox(Object.fromEntries(paths.map((path) => [path, read(path)])));
  for (const command of read("README.md").match(/^lw.*/gm)!) {
    const [tool, ...args] = command.split(" ");
    const { status, stderr } = box.run(tool, args);
    assert.deepEqual([status, stderr], [0, ""], command);
  }
  assertBuilt(box.files().get("hello.bin")!, box.files().get("hello.map")!);
});

function assertScriptBuilds(folder: Folder, script: string) {
  succeeded(run(DENO, ["run", "--config=deno.json", "-RW", script], { cwd: folder.path }));
  assertBuilt(readFileSync(folder.at("hello.bin")), readFileSync(folder.at("hello.map")));
}

Deno.test("the linked example's build.ts builds it from within another Deno project", () => {
  using folder = new Folder({ "deno.json": "{}" });
  assertScriptBuilds(folder, `${EXAMPLE}build.ts`);
});

Deno.test("a copy of the linked example builds after the change that its README asks for", () => {
  using folder = new Folder({ "deno.json": "{}" });
  cpSync(EXAMPLE, folder.at("copy"), { recursive: true });
  const [, old] = /change `(.+?)` in `build.ts`/.exec(read("README.md"))!;
  folder.write("copy/build.ts", read("build.ts").replace(old, import.meta.resolve("../../mod.ts")));
  assertScriptBuilds(folder, "copy/build.ts");
});
