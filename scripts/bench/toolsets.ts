import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, ScriptError } from "../deno.ts";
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

/** The executables of LWTOOLS. */
export interface ReferenceToolset extends Toolset {
  /** The variables under which a shell finds them by their names. */
  env: Readonly<Record<string, string>>;
}

/** Our tools as they are installed, and as `deno run` takes them from the checkout. */
export interface Forms {
  bundled: DenoToolset;
  sources: DenoToolset;
}

/** What `scripts/tools.ts` has. Release 0.1.0 has one set of flags for all tools. */
type ToolFacts =
  | typeof import("../tools.ts")
  | Record<"PERMISSIONS" | "LAUNCH_VARIABLES", readonly string[]> & { LAUNCH_ARGUMENTS: string };

function denoToolset(
  flagsOf: (tool: string) => readonly string[],
  emptyScript: string,
  scriptOf: (tool: string) => string,
  scratch: string,
  env: Record<string, string>,
): DenoToolset {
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

/** The tools of a checkout, bundled and started as its own scripts would. */
async function toolsOf(checkout: string, scratch: string): Promise<Forms> {
  const load = (name: string) => import(pathToFileURL(join(checkout, "scripts", name)).href);
  const facts: ToolFacts = await load("tools.ts");
  const { bundleTool }: typeof import("../bundle.ts") = await load("bundle.ts");
  const env = Object.fromEntries(facts.LAUNCH_VARIABLES.map((variable) => variable.split("=")));
  const folder = Deno.makeTempDirSync({ dir: scratch });
  const bundle = (tool: string): string => {
    bundleTool(tool, join(folder, `${tool}.js`));
    return join(folder, `${tool}.js`);
  };
  const launchFlags = (tool: string): readonly string[] =>
    "launchArguments" in facts ? facts.launchArguments(tool) : facts.LAUNCH_ARGUMENTS.split(" ");
  const sourceFlags = (tool: string): string[] => [
    "run",
    `--config=${join(checkout, "deno.json")}`,
    ..."permissionsOf" in facts ? facts.permissionsOf(tool) : facts.PERMISSIONS,
  ];
  const entry = (tool: string): string => join(checkout, "cli", `${tool}.ts`);
  return {
    bundled: denoToolset(launchFlags, join(folder, "empty.js"), bundle, folder, env),
    sources: denoToolset(sourceFlags, join(folder, "empty.ts"), entry, folder, env),
  };
}

/** This checkout's tools. Given another checkout, each launch has its twin from there. */
export async function ourTools(scratch: string, other: string | undefined): Promise<Forms> {
  const now = await toolsOf(ROOT, scratch);
  if (other === undefined) return now;
  if (!existsSync(join(other, "scripts", "tools.ts"))) {
    throw new ScriptError(`--before: ${other} is no checkout of lwts`);
  }
  const before = await toolsOf(other, scratch);
  const paired = (form: keyof Forms): DenoToolset => ({
    empty: now[form].empty,
    launch: (tool, args) => ({
      ...now[form].launch(tool, args),
      before: before[form].launch(tool, args),
    }),
  });
  return { bundled: paired("bundled"), sources: paired("sources") };
}

/** The executables of LWTOOLS in `folder`. */
export function referenceTools(folder: string): ReferenceToolset {
  const pathOf = (tool: string): string =>
    join(folder, Deno.build.os === "windows" ? `${tool}.exe` : tool);
  const absent = ["lwasm", "lwlink", "lwar"].find((tool) => !existsSync(pathOf(tool)));
  if (absent) throw new ScriptError(`--reference: there is no ${absent} in ${folder}`);
  return {
    env: { PATH: folder + delimiter + Deno.env.get("PATH") },
    launch: (tool, args) => ({ label: `the reference's ${tool}`, program: pathOf(tool), args }),
  };
}
