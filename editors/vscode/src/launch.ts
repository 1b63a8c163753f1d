// Finds the lwts command, and works out how to start it. Nothing here needs VS Code.
import { posix, win32 } from "node:path";

/** What the search depends on. */
export interface Surroundings {
  onWindows: boolean;
  searchPath: string;
  home: string;
  /** The workspace's first folder, if it has any. */
  workspace: string | undefined;
  isProgram(path: string): boolean;
}

/** A way to start lwts with Node's `spawn`. */
export interface Launch {
  command: string;
  shell: boolean;
}

function placesOf(
  setting: string,
  { onWindows, searchPath, home, workspace }: Surroundings,
): string[] {
  const { delimiter, isAbsolute, join, resolve } = onWindows ? win32 : posix;
  if (/[\\/]/.test(setting)) {
    const path = setting.replace(/^~(?=[\\/])/, () => home).replace(/^\$\{workspaceFolder\}/, ".");
    return [resolve(workspace ?? home, path)];
  }
  // A relative folder on PATH would let a project supply the program.
  const folders = searchPath.split(delimiter).map((folder) => folder.replaceAll('"', ""))
    .filter((folder) => isAbsolute(folder));
  // The installer falls back on this folder when none of the usual ones is on PATH.
  return [...folders, join(home, ".deno", "bin")].map((folder) => join(folder, setting || "lwts"));
}

/** How to start the program that the setting `lwts.path` stands for, if there is one. */
export function findLaunch(setting: string, surroundings: Surroundings): Launch | undefined {
  const { onWindows, isProgram } = surroundings;
  // Beside lwts.cmd lies a bare lwts, which Windows cannot start.
  const endings = onWindows && !/\.(exe|cmd)$/i.test(setting) ? [".exe", ".cmd"] : [""];
  const path = placesOf(setting, surroundings)
    .flatMap((place) => endings.map((ending) => place + ending)).find(isProgram);
  if (path === undefined) return undefined;
  // Node starts a batch file only through the shell, and quotes nothing for it.
  const shell = onWindows && /\.cmd$/i.test(path);
  return { command: shell ? `"${path}"` : path, shell };
}
