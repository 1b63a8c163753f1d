import { asFileError, FileError, type FileReader } from "../../lib/files/file_system.ts";
import { foldName } from "../../lib/files/paths.ts";
import { sameBytes } from "../../lib/files/text.ts";

/** What reading a path gave: its bytes, a failure, or nothing for a missing file. */
export type Content = Uint8Array | FileError | undefined;

export function contentOf(files: FileReader, path: string): Content {
  try {
    return files.read(path);
  } catch (thrown) {
    return asFileError(path, thrown);
  }
}

export function sameContent(a: Content, b: Content): boolean {
  if (a === b) return true;
  if (a instanceof FileError && b instanceof FileError) return a.message === b.message;
  return a instanceof Uint8Array && b instanceof Uint8Array && sameBytes(a, b);
}

/**
 * All that was learnt from a file system. That includes where a file was looked for in vain, since
 * a new file there would be found first.
 */
export class Observations {
  readonly contents = new Map<string, Content>();
  readonly listings = new Map<string, readonly string[]>();

  /** Folders are listed to find a name in another letter case, so other names do not count. */
  listingMatches(folder: string, names: readonly string[]): boolean {
    const sought = new Set(
      [...this.contents.keys()].flatMap((path) => foldName(path).split(/[\\/]/)),
    );
    const relevant = (all: readonly string[]): string =>
      all.filter((name) => sought.has(foldName(name))).sort().join("/");
    return relevant(names) === relevant(this.listings.get(folder) ?? []);
  }
}
