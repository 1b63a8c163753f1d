import { DENO_SYSTEM } from "../../lib/files/disk_deno.ts";
import {
  codeOf,
  type DiskSystem,
  type FileFacts,
  type OpenFile,
} from "../../lib/files/disk_system.ts";

/**
 * The disk, with each path looked at once until anything is changed. A job asks about its files
 * several times, and for a missing one Deno takes as long as for reading a small file.
 */
export function withOneLook(): DiskSystem {
  const seen = new Map<string, FileFacts | Error>();
  const look = (path: string): FileFacts | Error => {
    if (!seen.has(path)) {
      try {
        seen.set(path, DENO_SYSTEM.lstat(path));
      } catch (thrown) {
        seen.set(path, thrown as Error);
      }
    }
    return seen.get(path)!;
  };
  /** The facts, unless a link or a refusal leaves it to the system to say. */
  const plainFile = (path: string): FileFacts | undefined => {
    const facts = look(path);
    if (codeOf(facts) === "ENOENT") throw facts;
    return facts instanceof Error || !facts.isFile ? undefined : facts;
  };
  const changing =
    <Args extends unknown[]>(change: (...args: Args) => void) => (...args: Args): void => {
      seen.clear();
      change(...args);
    };
  return {
    ...DENO_SYSTEM,
    lstat(path): FileFacts {
      const facts = look(path);
      if (facts instanceof Error) throw facts;
      return facts;
    },
    stat: (path) => plainFile(path) ?? DENO_SYSTEM.stat(path),
    readFile(path): Uint8Array {
      plainFile(path);
      return DENO_SYSTEM.readFile(path);
    },
    open(path, which, alsoRead): OpenFile {
      if (which !== "read") seen.clear();
      return DENO_SYSTEM.open(path, which, alsoRead);
    },
    link: changing(DENO_SYSTEM.link),
    rename: changing(DENO_SYSTEM.rename),
    remove: changing(DENO_SYSTEM.remove),
  };
}
