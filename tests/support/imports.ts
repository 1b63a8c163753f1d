import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";

const ROOT = new URL("../../", import.meta.url);

/** Each file with the project's files that it imports, by their paths from the root. */
export type ImportGraph = Map<string, string[]>;

/** `loaded` leaves out what is not loaded with the file: types, and imports at run time. */
export function importsIn(file: string, text: string, loaded = false): string[] {
  const pattern = loaded
    ? /^(?:import|export) (?!type )(?:[^;"]*? from )?"(\.[^"]*)"/gm
    : /(?:\bfrom |^import |\bimport\()"(\.[^"]*)"/gm;
  const code = text.replace(/\/\*\*.*?\*\//gs, "");
  return Array.from(code.matchAll(pattern), ([, path]) => posix.join(posix.dirname(file), path));
}

export function importGraph(loaded = false): ImportGraph {
  const files = ["lib", "cli", "scripts"].flatMap((folder) =>
    readdirSync(new URL(folder, ROOT), { recursive: true, encoding: "utf8" })
      .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
  ).filter((file) => file.endsWith(".ts"));
  return new Map(["mod.ts", ...files].map((file) => [
    file,
    importsIn(file, readFileSync(new URL(file, ROOT), "utf8"), loaded),
  ]));
}

/** One path around each circle that a walk of the graph closes. */
export function circlesIn(graph: ImportGraph): string[] {
  const circles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, path: string[]) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" > "));
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...path, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

/** The imports within `root` that lead to no lower row. `""` stands for the files in `root`. */
export function againstOrder(graph: ImportGraph, root: string, rows: string[][]): string[] {
  const folderOf = (file: string) => file.slice(root.length).replace(/\/.*|^[^/]*$/, "");
  const rowOf = (file: string) => rows.findIndex((row) => row.includes(folderOf(file)));
  return [...graph].filter(([file]) => file.startsWith(root)).flatMap(([file, imports]) => {
    if (rowOf(file) < 0) return [`${file} is in a folder that has no place in the order`];
    return imports.filter((to) => to.startsWith(root) && folderOf(to) !== folderOf(file))
      .filter((to) => rowOf(to) <= rowOf(file)).map((to) => `${file} imports ${to}`);
  });
}

export function reachedFrom(graph: ImportGraph, entry: string): string[] {
  const reached = new Set([entry]);
  for (const file of reached) for (const next of graph.get(file) ?? []) reached.add(next);
  return [...reached];
}
