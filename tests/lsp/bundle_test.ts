import assert from "node:assert/strict";
import { bundleTool } from "../../scripts/bundle.ts";
import { launchArguments } from "../../scripts/tools.ts";
import { DENO, Folder } from "../support/processes.ts";
import { Editor, lines } from "./editor.ts";

Deno.test("the bundled lwts serves an editor, with no packages and its own permissions", async () => {
  using folder = new Folder();
  bundleTool("lwts", folder.at("lwts.js"));
  const command = [DENO, ...launchArguments("lwts"), folder.at("lwts.js"), "lsp"];
  const files = { "lwts.jobs": "lwasm -9 main.asm", "main.asm": lines("go ldq #1", " jmp go") };
  await using editor = await Editor.start(files, {}, command);
  assert.deepEqual(await editor.problems(), ["1 ldq [needs-6309]"]);
  assert.deepEqual(await editor.definition("jmp |go"), ["main.asm:1 go"]);
});
