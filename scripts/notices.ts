import { join } from "node:path";
import { runDeno, ScriptError } from "./deno.ts";

/** The part of `deno info --json` that tells of npm packages. */
interface ModuleGraph {
  modules: { npmPackage?: string }[];
  npmPackages: Record<string, { dependencies: string[]; localPath: string }>;
}

const RUNTIME_NOTICE =
  `Each executable holds the Deno ${Deno.version.deno} runtime: copyright the Deno authors, MIT licence.
lwts also holds the packages below.
`;

function licenceIn(folder: string): string {
  const file = [...Deno.readDirSync(folder)].find(({ name }) => /^licen[cs]e/i.test(name));
  if (!file) throw new ScriptError(`there is no licence in ${folder}`);
  return Deno.readTextFileSync(join(folder, file.name)).replaceAll("\r\n", "\n");
}

/** The licences of the packages that a module imports. Bundling drops them from the code. */
export function packageLicences(entry: string, folder?: string): string {
  const graph: ModuleGraph = JSON.parse(runDeno(["info", "--json", entry], folder));
  const used = new Set(graph.modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const name of used) for (const next of graph.npmPackages[name].dependencies) used.add(next);
  return [...used].filter((name) => !name.startsWith("@types/")).sort().map((name) =>
    `== ${name} ==\n\n${licenceIn(graph.npmPackages[name].localPath)}`
  ).join("\n");
}

/** The licences of what the executables hold beside our own code. */
export function thirdPartyNotices(): string {
  return `${RUNTIME_NOTICE}\n${packageLicences("cli/lwts_bundled.ts")}`;
}
