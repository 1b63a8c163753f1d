import { commands, type ExtensionContext, window, workspace } from "vscode";
import { Server } from "./server.ts";
import { showMeasures } from "./status_bar.ts";

let server: Server | undefined;

export function activate({ subscriptions }: ExtensionContext): void {
  const log = window.createOutputChannel("lwts", { log: true });
  server = new Server(log);
  const restart = (): void => void (workspace.isTrusted && server?.restart());
  subscriptions.push(
    log,
    showMeasures(server),
    commands.registerCommand("lwts.restart", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("lwts.path")) restart();
    }),
  );
  restart();
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
