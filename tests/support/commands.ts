// Checks on a folder of shipped commands, however they got there.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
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

function frame(message: object) {
  const body = JSON.stringify({ jsonrpc: "2.0", ...message });
  return Buffer.from(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
}

/** Opens a file with a mistake, as an editor would, and waits for the diagnostic. */
export async function checkLanguageServer(lwts: string, environment: Environment) {
  const text = " lda missing\n";
  using folder = new Folder({ "a.asm": text });
  const server = new Deno.Command(lwts, {
    ...environment,
    args: ["lsp"],
    cwd: folder.path,
    stdin: "piped",
    stdout: "piped",
    signal: AbortSignal.timeout(60_000),
  }).spawn();
  const [writer, reader] = [server.stdin.getWriter(), server.stdout.getReader()];
  let received = "";
  const exchange = async (message: object, answer = /^/) => {
    await writer.write(frame(message));
    while (!answer.test(received)) {
      const { value } = await reader.read();
      assert.ok(value, `the server ended before ${answer}: ${received}`);
      received += Buffer.from(value).toString();
    }
  };
  const rootUri = pathToFileURL(folder.path).href;
  const uri = pathToFileURL(join(folder.path, "a.asm")).href;
  const params = { processId: Deno.pid, rootUri, capabilities: {} };
  await exchange({ id: 1, method: "initialize", params }, /"capabilities"/);
  await exchange({ method: "initialized", params: {} });
  const textDocument = { uri, languageId: "lwasm", version: 1, text };
  await exchange({ method: "textDocument/didOpen", params: { textDocument } }, /undefined-symbol/);
  await exchange({ id: 2, method: "shutdown" }, /"id":2/);
  await exchange({ method: "exit" });
  await writer.close().catch(() => {});
  assert.equal((await server.status).code, 0);
  await reader.cancel();
}
