import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT, runDeno } from "../../scripts/deno.ts";
import { lacks } from "../support/programs.ts";
import { Folder } from "../support/processes.ts";
import { openBrowser } from "./chromium.ts";
import { CodeServer } from "./code_server.ts";

const read = (path: string) => Deno.readTextFileSync(join(ROOT, path));
const HELLO = read("examples/hello/hello.asm");
const SCREENSHOT = Deno.env.get("LWTS_SCREENSHOT");

const PROJECT = {
  "hello.asm": HELLO.replace("[POLCAT]", "[POLCAL]"),
  ".vscode/tasks.json": /```json\n(.*?)```/s.exec(read("docs/vscode.md"))![1],
  // VS Code shows a file's problems at those of the next file, or else 100 ms after the task ends,
  // which a busy machine can miss. So a last file follows, and the task waits.
  Makefile: `all:
	-lwasm -I$(CURDIR)/defs game.asm
	-lwasm lost.asm
	-lwasm last.asm
	cat`,
  "last.asm": " lda\n",
  "game.asm": " use wait.inc\n lda #256\n wait 300\n",
  "defs/wait.inc": "wait macro\n nop\n ldb #\\1\n endm\n",
  "dim.asm": "; remark\n ifne 0\n clra\n else\n clrb\n endc\n",
  "lost.asm": " nop\n use nowhere\n",
};

Deno.test("the packed extension works in VS Code", {
  ignore: lacks("code-server", "chromium", "make"),
}, async (t) => {
  using project = new Folder(PROJECT);
  await using vscode = new CodeServer();
  await using browser = await openBrowser();
  const { page } = browser;
  const { keyboard } = page;

  const see = (selector: string, hasText?: string | RegExp, timeout?: number) =>
    page.locator(selector, { hasText }).first().waitFor({ timeout });
  /** VS Code drops a key's request if something else happens meanwhile, so we press again. */
  async function pressFor(key: string, selector: string, hasText?: string) {
    for (let presses = 1;; presses++) {
      await keyboard.press(key);
      try {
        return await see(selector, hasText, 10_000);
      } catch (thrown) {
        if (presses === 20) throw thrown;
      }
    }
  }
  const line = (hasText: string | RegExp) => page.locator(".view-line", { hasText });
  async function quickOpen(text: string, wanted: string) {
    await pressFor("F1", ".quick-input-box input");
    await page.fill(".quick-input-box input", text);
    await see(".quick-input-list .monaco-list-row.focused", wanted);
    await keyboard.press("Enter");
  }
  const command = (name: string) => quickOpen(`>${name}`, name);
  const goTo = (row: number, column: number) => quickOpen(`:${row}:${column}`, `line ${row}`);
  const setPath = (path: string) =>
    project.write(".vscode/settings.json", JSON.stringify({ "lwts.path": path }));
  /** Each step starts where the last one ended, so the first failure ends the test. */
  async function step(name: string, fn: () => Promise<void>) {
    if (!await t.step(name, fn)) assert.fail(`The window shows:\n${await page.innerText("body")}`);
  }

  await step("a source is 6809 assembly, and a missing lwts is explained", async () => {
    await vscode.open(page, project.path);
    await page.getByRole("button", { name: /^Yes, I trust/ }).click();
    await page.getByRole("treeitem", { name: "hello.asm" }).dblclick();
    await see(".statusbar-item", "6809 Assembly");
    await see(".notification-list-item", "The lwts command is not on PATH");
  });

  await step("so is a setting that names another program", async () => {
    runDeno(["run", "-A", "scripts/install.ts", "--root", vscode.home.path]);
    setPath("~/bin/lwasm");
    await see(".notification-list-item", "lwasm is not the lwts command");
    await command("Notifications: Clear All Notifications");
  });

  await step("with the right setting, an error is marked and hints are shown", async () => {
    setPath("~/bin/lwts");
    await goTo(28, 20);
    await see(".squiggly-error");
    await pressFor("F8", ".marker-widget", "Undefined symbol POLCAL");
    await pressFor("Escape", ".monaco-workbench:not(:has(.marker-widget))");
    await see(".view-line", /leay\s+text,pcr\s{8}\$3F13\s+31\s8D\s00\s12\s+\(7\)/);
  });

  await step("the status bar adds up the selected lines", async () => {
    await goTo(13, 1);
    await see(".statusbar-item", "2 bytes, 5 cycles");
    for (let lines = 0; lines < 3; lines++) await keyboard.press("Shift+ArrowDown");
    await see(".statusbar-item", "5 bytes, 9 cycles");
    if (!SCREENSHOT) return;
    await command("View: Toggle Primary Side Bar Visibility");
    await line("[POLCAL]").getByText("POLCAL").hover();
    await see(".monaco-hover", /Quick Fix/);
    await page.screenshot({ path: SCREENSHOT, clip: { x: 0, y: 35, width: 1100, height: 765 } });
    await page.mouse.move(0, 0);
  });

  await step("the quick fix mends the error", async () => {
    await goTo(28, 20);
    await pressFor("Control+.", ".action-widget .monaco-list-row.focused", "POLCAT");
    await keyboard.press("Enter");
    await line("[POLCAT]").waitFor();
    await page.locator(".squiggly-error").waitFor({ state: "detached" });
  });

  await step("go to definition finds the symbol", async () => {
    await goTo(28, 20);
    await pressFor("F12", ".statusbar-item", "Ln 4, Col 1");
  });

  await step("a line is commented out with a semicolon", async () => {
    await goTo(14, 1);
    await keyboard.press("Control+/");
    await line(/^\s+;\sdecb/).waitFor();
    await keyboard.press("Control+z");
  });

  await step("a branch that is not assembled is dimmed like a comment", async () => {
    await quickOpen("dim.asm", "dim.asm");
    const colourOf = async (word: string) =>
      (await line(word).getByText(word).getAttribute("class"))!.match(/mtk\d+/)![0];
    const comment = await colourOf("remark");
    await see(`.view-line .${comment}`, "clra");
    const colours = [comment, await colourOf("clrb"), await colourOf("ifne")];
    assert.equal(new Set(colours).size, 3, "an instruction and a directive keep their own");
  });

  await step("the manual's build task finds each error's real file and line", async () => {
    await command("Tasks: Run Build Task");
    await see(".statusbar-item[id='status.problems']", "3");
    await command("Problems: Focus on Problems View");
    await command("View: Toggle Maximized Panel");
    const rows = page.locator(".markers-panel .monaco-list-row");
    await rows.nth(5).waitFor();
    const shown = (await rows.allInnerTexts()).join(" ").replace(/\s+/g, " ");
    assert.match(shown, /^wait.inc ?defs 1 Byte overflow build \[Ln 3,/);
    assert.match(shown, / game.asm 1 Byte overflow build \[Ln 2,/);
    assert.match(shown, / lost.asm 1 Cannot open include file [^[]* build \[Ln 2,/);
  });
});
