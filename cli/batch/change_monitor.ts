import { DiskWorkspace } from "../../lib/files/disk.ts";
import { mayRead } from "./cached_disk.ts";
import { contentOf, type Observations, sameContent } from "./observations.ts";

/** FAT's clock ticks every 2 s, and a second save within one tick leaves the same time. */
const COARSEST_TICK_MS = 2000;

/** What the system tells about a path without reading it. */
interface Stamp {
  text: string;
  /** Whether it is old enough that any further change would alter it. */
  settled: boolean;
}

function stampOf(path: string): Stamp {
  try {
    if (!mayRead(path)) return { text: "forbidden", settled: true };
    const { ino, size, mode, mtime, ctime } = Deno.statSync(path);
    const changed = Math.max(Number(mtime), Number(ctime));
    return {
      text: [ino, size, mode, Number(mtime), Number(ctime)].join(),
      settled: Math.abs(Date.now() - changed) > COARSEST_TICK_MS,
    };
  } catch (thrown) {
    return { text: (thrown as Error).name, settled: true };
  }
}

/**
 * Notices when the disk no longer agrees with what a build saw. It polls: system notifications
 * miss folders that do not exist yet, the targets of links, and network and WSL drives.
 */
export class ChangeMonitor {
  readonly #disk = new DiskWorkspace();
  readonly #stamps = new Map<string, Stamp>();

  constructor(private readonly seen: Observations) {}

  hasChanged(): boolean {
    for (const [path, content] of this.seen.contents) {
      const [before, now] = [this.#stamps.get(path), stampOf(path)];
      this.#stamps.set(path, now);
      // Saving the same text again counts too: it is the way to retry a failed job.
      if (before && before.text !== now.text && content !== undefined) return true;
      if (before?.settled && before.text === now.text) continue;
      if (now.text !== "forbidden" && !sameContent(content, contentOf(this.#disk, path))) {
        return true;
      }
    }
    return [...this.seen.listings.keys()].some((folder) =>
      !this.seen.listingMatches(folder, this.#disk.list(folder))
    );
  }
}
