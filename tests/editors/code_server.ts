// VS Code as code-server runs it, with the packed extension, in a home of its own.
import assert from "node:assert/strict";
import { dirname } from "node:path";
import type { Page } from "npm:playwright-core@1.66";
import { packExtension } from "../../scripts/extension.ts";
import { pathOfProgram } from "../support/programs.ts";
import { Folder, run, succeeded } from "../support/processes.ts";

const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "workbench.enableExperiments": false,
  "json.schemaDownload.enable": false,
  "chat.disableAIFeatures": true,
  "git.enabled": false,
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.fontSize": 13,
  "files.autoSave": "off",
};

export class CodeServer {
  // VS Code takes its PATH from a login shell.
  readonly home = new Folder({ ".profile": "PATH=$HOME/bin:/usr/bin:/bin" });
  readonly #password = crypto.randomUUID();
  readonly #process: Deno.ChildProcess;
  readonly #url = Promise.withResolvers<string>();
  readonly #log: Promise<void>;

  /** Its PATH has no lwts until one is put in `bin` under its home. */
  constructor() {
    const program = pathOfProgram("code-server");
    // Its own Node lies beside it.
    const env = {
      PATH: `${dirname(program)}:/usr/bin:/bin`,
      SHELL: "/bin/bash",
      HOME: this.home.path,
      PASSWORD: this.#password,
      EXTENSIONS_GALLERY: "{}",
    };
    const options = { cwd: this.home.path, env, clearEnv: true };
    const flags = [
      "--user-data-dir=data",
      "--extensions-dir=extensions",
      "--disable-telemetry",
      "--disable-update-check",
    ];
    this.home.write("data/User/settings.json", JSON.stringify(SETTINGS));
    succeeded(
      run(program, [...flags, "--install-extension", packExtension(this.home.path)], options),
    );
    const args = [...flags, "--bind-addr=127.0.0.1:0", "--disable-proxy"];
    this.#process = new Deno.Command(program, {
      ...options,
      args,
      stdin: "null",
      stdout: "piped",
      stderr: "null",
      detached: true,
    }).spawn();
    this.#log = this.#readLog();
  }

  async #readLog() {
    let log = "";
    for await (const text of this.#process.stdout.pipeThrough(new TextDecoderStream())) {
      const [, url] = /listening on (http:\S+)\s/.exec(log += text) ?? [];
      if (url) this.#url.resolve(url);
    }
    this.#url.reject(new Error(`code-server ended:\n${log}`));
  }

  async open(page: Page, folder: string) {
    const url = await this.#url.promise;
    await page.goto(`${url}login`);
    await page.fill("input.password", this.#password);
    await Promise.all([
      page.waitForURL(({ pathname }) => pathname === "/"),
      page.keyboard.press("Enter"),
    ]);
    assert.ok((await page.goto(`${url}?folder=${folder}`))?.ok());
  }

  async [Symbol.asyncDispose]() {
    // The whole group: code-server is a script that starts a tree of processes.
    Deno.kill(-this.#process.pid, "SIGKILL");
    await Promise.all([this.#process.status, this.#log]);
    this.home[Symbol.dispose]();
  }
}
