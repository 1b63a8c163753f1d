import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "../../scripts/deno.ts";
import { Folder, runAsync, succeeded } from "../support/processes.ts";
import { lines, SERVER } from "./editor.ts";

const hasNeovim = spawnSync("nvim", ["--version"]).status === 0;

/** The manual's set-up, with the server of this checkout as its command. */
function setUp() {
  const manual = Deno.readTextFileSync(join(ROOT, "docs", "editors.md"));
  const [, lua] = /```lua\n(.*?)```/s.exec(manual)!;
  return lua.replace('"lwts", "lsp"', () => SERVER.map((word) => JSON.stringify(word)).join(", "));
}

Deno.test("Neovim shows an error, fixes it, hovers, renames and jumps", {
  ignore: !hasNeovim && !Deno.env.get("CI"),
}, async () => {
  using folder = new Folder({
    "init.lua": setUp(),
    "work.lua": Deno.readFileSync(join(ROOT, "tests", "lsp", "neovim.lua")),
    "lwts.jobs": "lwasm --pragma=m80ext -Idefs main.asm",
    "main.asm": lines(" use io.inc", 'start fcc "é😀",strat', " lda PORT"),
    "defs/io.inc": lines("* ports", "PORT equ $FF00 the keyboard"),
  });
  const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile work.lua"];
  // Neovim's logs go in the folder, while Deno must still find its own cache.
  const { denoDir } = JSON.parse(
    (await runAsync(SERVER[0], ["info", "--json"], { cwd: ROOT })).text,
  );
  const env = { XDG_CACHE_HOME: folder.path, XDG_STATE_HOME: folder.path, DENO_DIR: denoDir };
  const { text } = succeeded(await runAsync("nvim", args, { cwd: folder.path, env }));
  const { diagnostics, hover, main, definition } = JSON.parse(text);
  // Neovim counts bytes.
  assert.deepEqual(diagnostics, [[2, 19, 24, "undefined-symbol"]]);
  assert.match(hover.join("\n"), /PORT = \$FF00 = 65280 .*the keyboard/s);
  assert.deepEqual(main, [" use io.inc", 'start fcc "é😀",start', " lda PIA"]);
  assert.equal(definition, "PIA equ $FF00 the keyboard");
  assert.match(folder.text("defs/io.inc"), /PORT/);
});
