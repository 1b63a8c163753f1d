import { existsSync } from "node:fs";
import { join } from "node:path";
import { bundleTool } from "../bundle.ts";
import { ROOT, ScriptError } from "../deno.ts";
import { LAUNCH_VARIABLES, launchArguments, permissionsOf } from "../tools.ts";
import { type Launch, timeRun } from "./process.ts";

/** A way to start the tools. */
export interface Toolset {
  launch(tool: string, args: readonly string[]): Launch;
}

/** Our tools in one of their forms. */
export interface DenoToolset extends Toolset {
  /** An empty script that is started in the same way: the floor for any tool. */
  empty: Launch;
}

function denoToolset(
  flagsOf: (tool: string) => readonly string[],
  emptyScript: string,
  scriptOf: (tool: string) => string,
  scratch: string,
): DenoToolset {
  const env = Object.fromEntries(LAUNCH_VARIABLES.map((variable) => variable.split("=")));
  const start = (tool: string, script: string, args: readonly string[]): Launch => (
    { label: tool, program: Deno.execPath(), args: [...flagsOf(tool), script, ...args], env }
  );
  const scripts = new Map<string, string>();
  Deno.writeTextFileSync(emptyScript, "");
  return {
    empty: start("the empty script", emptyScript, []),
    launch(tool, args): Launch {
      if (!scripts.has(tool)) {
        scripts.set(tool, scriptOf(tool));
        // The first run fills Deno's code cache, which a user pays for only once.
        timeRun(start(tool, scripts.get(tool)!, ["--version"]), scratch);
      }
      return start(tool, scripts.get(tool)!, args);
    },
  };
}

/** The bundles, started with the arguments that the installed commands use. */
export function bundledTools(scratch: string): DenoToolset {
  const bundle = (tool: string): string => {
    bundleTool(tool, join(scratch, `${tool}.js`));
    return join(scratch, `${tool}.js`);
  };
  return denoToolset(launchArguments, join(scratch, "empty.js"), bundle, scratch);
}

/** `deno run` on the sources in the checkout. */
export function sourceTools(scratch: string): DenoToolset {
  const entry = (tool: string): string => join(ROOT, "cli", `${tool}.ts`);
  const flags = (
    tool: string,
  ): string[] => ["run", "--config", join(ROOT, "deno.json"), ...permissionsOf(tool)];
  return denoToolset(flags, join(scratch, "empty.ts"), entry, scratch);
}

/** The executables of LWTOOLS in `folder`. */
export function referenceTools(folder: string): Toolset {
  const pathOf = (tool: string): string =>
    join(folder, Deno.build.os === "windows" ? `${tool}.exe` : tool);
  const absent = ["lwasm", "lwlink", "lwar"].find((tool) => !existsSync(pathOf(tool)));
  if (absent) throw new ScriptError(`--reference: there is no ${absent} in ${folder}`);
  return {
    launch: (tool, args) => ({ label: `the reference's ${tool}`, program: pathOf(tool), args }),
  };
}
