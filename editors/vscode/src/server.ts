import { execFile } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import process from "node:process";
import { promisify } from "node:util";
import { commands, type LogOutputChannel, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { alignHints } from "./hints.ts";
import { findLaunch, type Launch } from "./launch.ts";

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Finds lwts and tries it, or throws what the user should be told. */
async function workingLaunch(): Promise<Launch> {
  const setting = workspace.getConfiguration("lwts").get("path", "").trim();
  const launch = findLaunch(setting, {
    onWindows: process.platform === "win32",
    searchPath: process.env.PATH ?? "",
    home: homedir(),
    workspace: workspace.workspaceFolders?.[0]?.uri.fsPath,
    isProgram,
  });
  if (!launch) {
    throw new Error(
      setting
        ? `There is no program '${setting}', which the setting lwts.path names.`
        : "The lwts command is not on PATH. Install it, or give its place in the setting lwts.path.",
    );
  }
  const { command, shell } = launch;
  const { stdout } = await promisify(execFile)(command, ["--version"], { shell, timeout: 60_000 });
  if (stdout.startsWith("lwts ")) return launch;
  throw new Error(`${command} is not the lwts command. Give that in the setting lwts.path.`);
}

async function complain(message: string): Promise<void> {
  const [settings, again] = ["Open Settings", "Try Again"];
  const choice = await window.showErrorMessage(message, settings, again);
  if (choice === settings) commands.executeCommand("workbench.action.openSettings", "lwts.path");
  if (choice === again) commands.executeCommand("lwts.restart");
}

/** The process of `lwts lsp`. */
export class Server {
  #client: LanguageClient | undefined;
  /** Starts and stops wait for each other, so that there is never a second process. */
  #changes = Promise.resolve();

  constructor(private readonly outputChannel: LogOutputChannel) {}

  /** The connection, while the server runs. */
  get client(): LanguageClient | undefined {
    return this.#client?.isRunning() ? this.#client : undefined;
  }

  restart(): Promise<void> {
    return this.#changes = this.stop().then(() => this.#start())
      .catch(({ message }: Error) => void complain(message));
  }

  stop(): Promise<void> {
    return this.#changes = this.#changes.then(() => this.#client?.dispose())
      .catch((thrown: Error) => this.outputChannel.warn(thrown.message));
  }

  async #start(): Promise<void> {
    const { command, shell } = await workingLaunch();
    this.#client = new LanguageClient("lwts", { command, args: ["lsp"], options: { shell } }, {
      documentSelector: [
        { scheme: "file", language: "lwasm" },
        { scheme: "untitled", language: "lwasm" },
        { scheme: "file", pattern: "**/lwts.jobs" },
      ],
      synchronize: { configurationSection: "lwts" },
      outputChannel: this.outputChannel,
      middleware: {
        async provideInlayHints(document, range, token, next) {
          const hints = await next(document, range, token);
          if (hints && !token.isCancellationRequested) alignHints(hints, document);
          return hints;
        },
      },
    });
    await this.#client.start();
  }
}
