// Checks on a folder of shipped commands, however they got there.
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LspClient } from "../../scripts/lsp_client.ts";
import { Folder, run, type RunOptions, succeeded } from "./processes.ts";

type Environment = Omit<RunOptions, "cwd">;

/** The folder has broken project files, which a tool must not let Deno pick up. */
export function checkBatch(lwts: string, environment: Environment) {
  using folder = new Folder({
    "a.asm": " section code\n fcc /lwts/\n",
    jobs: "lwasm --obj -o a.o a.asm\nlwar -c a.a a.o\nlwlink -r -o a.bin a.a\n",
    "deno.json": "{",
    "package.json": "{",
  });
  succeeded(run(lwts, ["batch", "jobs"], { ...environment, cwd: folder.path }));
  assert.equal(folder.text("a.bin"), "lwts");
}

/** Tests a source, runs it with a profile, and puts it on a disk. */
export function checkRunAndImage(lwts: string, environment: Environment) {
  using folder = new Folder({
    "a.asm": " org $4000\ntest_it ldb #'A ; expect b = 65\n stb $FF00\n rts\n end test_it\n",
  });
  const text = (...args: string[]) =>
    succeeded(run(lwts, args, { ...environment, cwd: folder.path })).text;
  assert.match(text("test", "a.asm"), /ok +test_it/);
  assert.equal(text("run", "--flame=stacks", "a.asm"), "A");
  assert.match(folder.text("stacks"), /^test_it \d+\n$/);
  text("lwasm", "-o", "a.bin", "a.asm");
  text("image", "-o", "a.dsk", "a.bin");
  assert.match(text("image", "--list", "a.dsk"), /A\.BIN +code +16 bytes.*exec \$4000/);
}

/** Opens a file with a mistake, as an editor would, and waits for the diagnostic. */
export async function checkLanguageServer(lwts: string, environment: Environment) {
  const text = " lda missing\n";
  using folder = new Folder({ "a.asm": text });
  const client = new LspClient(lwts, {
    ...environment,
    args: ["lsp"],
    cwd: folder.path,
    signal: AbortSignal.timeout(60_000),
  });
  const rootUri = pathToFileURL(folder.path).href;
  const uri = pathToFileURL(join(folder.path, "a.asm")).href;
  const params = { processId: Deno.pid, rootUri, capabilities: {} };
  assert.match(JSON.stringify(await client.request("initialize", params)), /"capabilities"/);
  client.notify("initialized", {});
  const textDocument = { uri, languageId: "lwasm", version: 1, text };
  client.notify("textDocument/didOpen", { textDocument });
  await client.until(() =>
    client.inbox.find((each) => /undefined-symbol/.test(JSON.stringify(each)))
  );
  const { status, stderr } = await client.shutDown();
  assert.equal(status, 0, stderr);
}
