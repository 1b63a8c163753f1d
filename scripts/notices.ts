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

/** The licences of what a release holds beside our own code. Bundling drops them from the code. */
export function thirdPartyNotices(): string {
  const graph: ModuleGraph = JSON.parse(runDeno(["info", "--json", "cli/lwts_bundled.ts"]));
  const used = new Set(graph.modules.flatMap(({ npmPackage }) => npmPackage ?? []));
  for (const name of used) for (const next of graph.npmPackages[name].dependencies) used.add(next);
  const licences = [...used].sort().map((name) =>
    `== ${name} ==\n\n${licenceIn(graph.npmPackages[name].localPath)}`
  );
  return [RUNTIME_NOTICE, ...licences].join("\n");
}
