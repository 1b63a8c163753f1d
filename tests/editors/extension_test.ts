import assert from "node:assert/strict";
import { hintPadding } from "../../editors/vscode/src/columns.ts";
import { findLaunch } from "../../editors/vscode/src/launch.ts";
import { describeMeasure } from "../../editors/vscode/src/measure.ts";

const UNIX = { onWindows: false, searchPath: ".:/bin:/local", home: "/home/u", workspace: "/game" };
const WINDOWS = {
  onWindows: true,
  searchPath: 'C:\\Windows;"C:\\My Tools";',
  home: "C:\\Users\\u",
  workspace: "\\\\nas\\coco\\game",
};

function find(setting: string, system: typeof UNIX, ...programs: string[]) {
  return findLaunch(setting, { ...system, isProgram: (path) => programs.includes(path) });
}

Deno.test("the extension looks for lwts on PATH, then where the installer falls back", () => {
  const [first, last] = ["/local/lwts", "/home/u/.deno/bin/lwts"];
  assert.deepEqual(find("", UNIX, last, first), { command: first, shell: false });
  assert.equal(find("", UNIX, last)?.command, last);
  assert.equal(find("lwts-dev", UNIX, first, `${first}-dev`)?.command, `${first}-dev`);
});

Deno.test("a project's own lwts is started only if the setting names it", () => {
  assert.equal(find("", UNIX, "lwts", "./lwts", "/game/lwts"), undefined);
  for (const setting of ["./lwts", "${workspaceFolder}/lwts", "/game/lwts", "~/../../game/lwts"]) {
    assert.equal(find(setting, UNIX, "/game/lwts")?.command, "/game/lwts", setting);
  }
  assert.equal(find("./gone", UNIX, "/bin/lwts"), undefined);
});

Deno.test("on Windows, an executable starts directly and an installed command by the shell", () => {
  const [bare, cmd, exe] = ["", ".cmd", ".exe"].map((ending) => `C:\\My Tools\\lwts${ending}`);
  assert.deepEqual(find("", WINDOWS, bare, cmd), { command: `"${cmd}"`, shell: true });
  assert.deepEqual(find("", WINDOWS, cmd, exe), { command: exe, shell: false });
  assert.equal(find(exe, WINDOWS, exe)?.command, exe);
  const shared = "\\\\nas\\coco\\game\\tools\\lwts.exe";
  assert.equal(find("tools/lwts", WINDOWS, shared)?.command, shared);
});

Deno.test("hints start in one column, or at a later stop after a long line", () => {
  const gap = (text: string, tabSize = 8) => hintPadding(text, tabSize).length;
  assert.deepEqual([gap("        rts"), gap("\trts"), gap("go\trts"), gap("\trts", 4)], [
    21,
    21,
    21,
    25,
  ]);
  assert.deepEqual([30, 31, 46].map((length) => gap("x".repeat(length))), [2, 17, 2]);
});

Deno.test("the status bar words a size, and a time that is exact, a range or open", () => {
  const words = (bytes: number, [least, most]: number[] = [], open = false) =>
    describeMeasure({ bytes, cycles: least ? { least, most } : null, open });
  assert.equal(words(14), "14 bytes");
  assert.equal(words(1, [1, 1]), "1 byte, 1 cycle");
  assert.equal(words(4, [5, 6]), "4 bytes, 5–6 cycles");
  assert.equal(words(3, [6, 6], true), "3 bytes, 6+ cycles");
});
