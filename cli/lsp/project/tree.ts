import { attempt } from "../../../lib/files/disk_system.ts";

/** A workspace may be a whole home folder. What lies nearest to its top is found first. */
const MOST_ENTRIES = 30_000;
/** A walk is repeated unasked after this long, or later if it would take 1% of the time. */
const SHORTEST_REST_MS = 2000;

/** The files under some folders, but for those in hidden folders and behind links to folders. */
export class Tree {
  /** The same array until they change. */
  files: readonly string[] = [];
  /** Whether none is left out for being one too many. */
  isWhole = true;
  #roots = "";
  #walkAgainAt = 0;

  /** Makes the next `update` walk the folders. */
  outdate(): void {
    this.#walkAgainAt = 0;
  }

  /** @param unasked Whether to walk the folders again just because time has passed. */
  update(roots: readonly string[], unasked: boolean): void {
    const started = performance.now();
    const isDue = this.#walkAgainAt === 0 || unasked && started > this.#walkAgainAt;
    if (!isDue && roots.join("\0") === this.#roots) return;
    this.#roots = roots.join("\0");
    const files: string[] = [];
    const folders = new Set(roots);
    this.isWhole = true;
    for (const folder of folders) {
      if (files.length + folders.size > MOST_ENTRIES) {
        this.isWhole = false;
        break;
      }
      for (const { name, isDirectory } of attempt(() => [...Deno.readDirSync(folder)]) ?? []) {
        if (name.startsWith(".") || name === "node_modules") continue;
        const path = `${folder.replace(/\/$/, "")}/${name}`;
        if (isDirectory) folders.add(path);
        else files.push(path);
      }
    }
    if (files.sort().join("\0") !== this.files.join("\0")) this.files = files;
    this.#walkAgainAt = started + Math.max(SHORTEST_REST_MS, 100 * (performance.now() - started));
  }
}
