// deno task install [--root FOLDER] [--force]
import { accessSync, constants, existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { shellWord } from "../cli/batch/shell_word.ts";
import { bundledCode } from "./bundle.ts";
import { fromCallersFolder, runTask, ScriptError, writeExecutable } from "./deno.ts";
import { LAUNCH_VARIABLES, launchArguments, TOOLS } from "./tools.ts";

/** Tells our files from another program of the same name, such as LWTOOLS' own. */
const MARK = "installed by lwts";
const ON_WINDOWS = Deno.build.os === "windows";
const SEARCH_PATH = (Deno.env.get("PATH") ?? "").split(delimiter).filter((folder) => folder)
  .map((folder) => resolve(folder));

/** One file that is both a shell script and a module: the shell hands it to Deno at line 2. */
function commandFile(tool: string): string {
  const deno = shellWord(Deno.execPath());
  const launch = [
    `deno=${deno}`,
    `[ -x "$deno" ] || deno=deno`,
    `export ${LAUNCH_VARIABLES.join(" ")}`,
    `exec "$deno" ${launchArguments(tool).join(" ")} "$0" "$@"`,
  ].join("; ");
  return `#!/bin/sh\n":" //; ${launch} # ${MARK}\n${bundledCode(tool)}`;
}

function windowsCommandFile(tool: string): string {
  return [
    "@setlocal",
    `@rem ${MARK}`,
    ...LAUNCH_VARIABLES.map((variable) => `@set ${variable}`),
    `@set "deno=${Deno.execPath()}"`,
    `@if not exist "%deno%" set deno=deno`,
    `@"%deno%" ${launchArguments(tool).join(" ")} "%~dp0${tool}" %*\r\n`,
  ].join("\r\n");
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** The first of the usual folders that is on PATH, or else the one that `deno install` uses. */
function defaultFolder(): string {
  const chosen = Deno.env.get("DENO_INSTALL_ROOT");
  if (chosen) return join(fromCallersFolder(chosen), "bin");
  const personal = [".deno/bin", ".local/bin", "bin"].map((folder) => join(homedir(), folder));
  const usual = [...personal, ...["/usr/local/bin"].filter(isWritable)];
  return usual.find((folder) => SEARCH_PATH.includes(folder)) ?? personal[0];
}

function isForeign(path: string): boolean {
  return existsSync(path) && !Deno.readTextFileSync(path).includes(MARK);
}

function adviseOnPath(folder: string): void {
  if (!SEARCH_PATH.includes(folder)) {
    const how = ON_WINDOWS ? `$env:Path = "${folder};$env:Path"` : `export PATH="${folder}:$PATH"`;
    return console.log(`That folder is not on PATH. Add it with:\n  ${how}`);
  }
  for (const earlier of SEARCH_PATH.slice(0, SEARCH_PATH.indexOf(folder))) {
    const rivals = TOOLS.filter((tool) =>
      existsSync(join(earlier, ON_WINDOWS ? `${tool}.exe` : tool))
    );
    if (rivals.length > 0) {
      console.log(`${earlier} is earlier on PATH, and has ${rivals.join(", ")}.`);
    }
  }
}

function install(folder: string, force: boolean): void {
  const files = new Map(TOOLS.map((tool) => [join(folder, tool), commandFile(tool)]));
  for (const tool of ON_WINDOWS ? TOOLS : []) {
    files.set(join(folder, `${tool}.cmd`), windowsCommandFile(tool));
  }
  const foreign = force ? undefined : [...files.keys()].find(isForeign);
  if (foreign) {
    const choices = "Choose another folder with --root, or replace it with --force.";
    throw new ScriptError(`${foreign} is another program. ${choices}`);
  }
  Deno.mkdirSync(folder, { recursive: true });
  for (const [path, text] of files) writeExecutable(path, new TextEncoder().encode(text));
  console.log(`Installed ${TOOLS.join(", ")} in ${folder}`);
  adviseOnPath(folder);
}

runTask("install", () => {
  const { values: { root, force } } = parseArgs({
    args: Deno.args,
    options: { root: { type: "string" }, force: { type: "boolean", default: false } },
  });
  install(root === undefined ? defaultFolder() : join(fromCallersFolder(root), "bin"), force);
});
