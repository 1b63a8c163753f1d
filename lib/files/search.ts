import { asFileError, FileError, type FileReader, type Lookup } from "./file_system.ts";
import { foldName, isAbsolute } from "./paths.ts";
import { sameBytes } from "./text.ts";

export type { Lookup };

/** Reads one path exactly as it is written. */
export function readExact(files: FileReader, path: string): Lookup {
  try {
    const bytes = files.read(path);
    return bytes ? { kind: "found", path, bytes } : { kind: "missing" };
  } catch (thrown) {
    return { kind: "failed", error: asFileError(path, thrown) };
  }
}

/** An unreadable candidate ends the search: a later one might be a different file. */
function firstOf(files: FileReader, paths: readonly string[]): Lookup {
  for (const path of paths) {
    const lookup = readExact(files, path);
    if (lookup.kind !== "missing") return lookup;
  }
  return { kind: "missing" };
}

function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

/** The paths, and then with backslashes as folder separators, as Windows has them. */
function bothWays(paths: readonly string[]): string[] {
  return [...paths, ...paths.filter((path) => path.includes("\\")).map(withSlashes)];
}

/** Reads a file that a command line names. */
export function readNamed(files: FileReader, path: string): Lookup {
  return firstOf(files, bothWays([path]));
}

/** The paths under `prefix` (empty, or ending in a slash) that equal `name` but for letter case. */
function spellings(files: FileReader, prefix: string, name: string): string[] {
  let paths = [prefix];
  const parts = name.split("/");
  parts.forEach((part, index) => {
    const separator = index < parts.length - 1 ? "/" : "";
    paths = paths.flatMap((folder) => {
      const listed = /^(\.{0,2}|[A-Za-z]:)$/.test(part) ? [] : files.list?.(folder || ".") ?? [];
      const matches = listed.filter((entry) => foldName(entry) === foldName(part)).sort();
      // A folder that may not be listed can still lead to one that may.
      return (matches.length > 0 ? matches : [part]).map((entry) => folder + entry + separator);
    });
  });
  return paths;
}

/**
 * Looks for `name` in each of `folders`, where `""` is the current one. An exact match anywhere
 * wins. Failing that, backslashes separate folders and letter case is ignored, as on the systems
 * that many sources were written on; two such candidates are an error.
 */
export function findFile(files: FileReader, name: string, folders: readonly string[]): Lookup {
  const prefixes = isAbsolute(name) ? [""] : folders.map((folder) => folder && `${folder}/`);
  const exact = firstOf(files, bothWays(prefixes.map((prefix) => prefix + name)));
  if (exact.kind !== "missing") return exact;

  const candidates = new Map<string, Lookup>();
  const spelt = prefixes.flatMap((prefix) =>
    spellings(files, withSlashes(prefix), withSlashes(name))
  );
  for (const path of spelt) {
    const lookup = readExact(files, path);
    if (lookup.kind === "failed") return lookup;
    // The same file can be reached through two folders of the search path.
    const isNew = lookup.kind === "found" &&
      ![...candidates.values()].some((other) =>
        other.kind === "found" && sameBytes(other.bytes, lookup.bytes)
      );
    if (isNew) candidates.set(path, lookup);
  }
  if (candidates.size <= 1) return [...candidates.values()][0] ?? exact;
  const reason = `it could be ${[...candidates.keys()].map((path) => `'${path}'`).join(" or ")}`;
  return {
    kind: "failed",
    error: new FileError(name, reason, "write the name in the letter case of the file you mean"),
  };
}
