import { folderOf, normalize } from "../../files/paths.ts";
import { readExact } from "../../files/search.ts";
import { addTo } from "../../groups.ts";
import { exportsOf } from "../exports.ts";
import { type InputReader, loadUnits } from "../inputs.ts";
import { Messages } from "../messages.ts";

const LIBRARY = /^lib(.+)\.a$/;
const LINKABLE = /\.(a|l|lib|o|obj)$/i;
/** Enough for a project's folders, and no long wait in a folder of something else. */
const MOST_FILES = 500;

/** The objects and libraries that lie near the inputs and are not linked, libraries first. */
function unnamedFiles({ options, dependencies }: InputReader): { folder: string; name: string }[] {
  const named = new Set(dependencies.map(normalize));
  const folders = [...options.libraryFolders ?? [], ...dependencies.map(folderOf), "."];
  const files = [...new Set(folders.map(normalize))].flatMap((folder) => {
    try {
      return (options.files?.list?.(folder) ?? []).toSorted().map((name) => ({ folder, name }));
    } catch {
      return [];
    }
  }).filter(({ folder, name }) =>
    LINKABLE.test(name) && !named.has(normalize(`${folder}/${name}`))
  );
  const rank = ({ name }: { name: string }): number => LIBRARY.test(name) ? 0 : 1;
  return files.sort((a, b) => rank(a) - rank(b)).slice(0, MOST_FILES);
}

/** A file that could be linked, and the words that tell how. */
export interface Neighbour {
  path: string;
  cure: string;
}

/** The files near the inputs that export each name. */
export function neighbouringExports(reader: InputReader): Map<string, Neighbour[]> {
  const { files, libraryFolders = [] } = reader.options;
  const exporters = new Map<string, Neighbour[]>();
  for (const { folder, name } of unnamedFiles(reader)) {
    const path = normalize(`${folder}/${name}`);
    const lookup = readExact(files!, path);
    if (lookup.kind !== "found") continue;
    const [, library] = LIBRARY.exec(name) ?? [];
    const search = libraryFolders.map(normalize).includes(folder) ? "" : `-L${folder} `;
    const cure = `add ${library ? `${search}-l${library}` : "that file"}`;
    const units = loadUnits({ name, bytes: lookup.bytes }, path, true, new Messages());
    for (const symbol of exportsOf(units).keys()) addTo(exporters, symbol, { path, cure });
  }
  return exporters;
}
