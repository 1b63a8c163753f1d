// Real stubs against a server that the test plays. Their ordinary tool only prints its arguments.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { Server } from "../../cli/exec/server.ts";
import { decodeCall } from "../../cli/exec/call.ts";
import { PIPES, stubScript } from "../../cli/exec/stub.ts";
import { Switchboard } from "../../cli/exec/switchboard.ts";
import { Folder, run, runAsync, succeeded } from "../support/processes.ts";
import { posixTest, until } from "./workshop.ts";

function stubsIn(folder: Folder) {
  succeeded(run("mkfifo", [...PIPES], { cwd: folder.path }));
  return (tool: string, ...args: string[]) => {
    const script = stubScript(tool, { folder: folder.path, cat: "cat", lwts: ["echo"] });
    return runAsync("sh", ["-c", script, tool, ...args], { cwd: folder.path });
  };
}

posixTest("a call that may have changed a file when the server dies is not repeated", async () => {
  using folder = new Folder();
  const call = stubsIn(folder);
  const serving = new Switchboard(folder.path, Infinity).serve(({ commit }) => {
    throw new Error(`died; committed: ${commit()}`);
  });
  const calling = call("lwar", "-a", "lib.a", "a.o");
  await assert.rejects(serving, /committed: true/);
  const { status, text, stderr } = await calling;
  assert.deepEqual([status, text, stderr], [1, "", "lwar: lwts was killed during this call\n"]);
});

posixTest("an assembly that waits behind a slow call goes to a free core", async () => {
  for (const [tool, slowMs] of [["lwasm", -1], ["lwasm", Infinity], ["lwlink", -1]] as const) {
    using folder = new Folder();
    const call = stubsIn(folder);
    const switchboard = new Switchboard(folder.path, slowMs);
    const calls = Promise.all([call(tool, "-V"), call(tool, "-V")]);
    await until(() => existsSync(folder.at("1.call")));
    const serving = switchboard.serve((caller) =>
      new Server(decodeCall(caller.request)!.conditions, []).answer(caller)
    );
    const handedOver = (await calls).filter(({ text }) => text === `${tool} -V\n`);
    switchboard.close();
    await serving;
    const isDue = tool === "lwasm" && slowMs < 0 && navigator.hardwareConcurrency > 1;
    assert.equal(handedOver.length, isDue ? 1 : 0, `${tool} ${slowMs}`);
  }
});

Deno.test("a request that is cut short anywhere, as on a full disk, is not taken for a call", () => {
  const request = Buffer.from(
    ["lwar", "2", "", "1", "", "2", "-l", "", "/a\n", "0022", ""].join("\0"),
  );
  const { tool, args, folder, terminal, variables } = decodeCall(request)!;
  assert.deepEqual([tool, args, folder, terminal, variables.NO_COLOR], [
    "lwar",
    ["-l", ""],
    "/a",
    true,
    "1",
  ]);
  for (let length = 0; length < request.length; length++) {
    assert.equal(decodeCall(request.subarray(0, length)), undefined, `${length}`);
  }
});
