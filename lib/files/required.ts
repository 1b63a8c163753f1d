import { type Diagnostic, plainError } from "../diagnostics/diagnostic.ts";
import { nearestName } from "../diagnostics/nearest.ts";
import { FileError, type FileReader, type Lookup } from "./file_system.ts";
import { baseName, folderOf } from "./paths.ts";
import { findFile, readNamed } from "./search.ts";

/** Why a path that the user named gave no file: it is a folder, or there may be one like it. */
function whyMissing(files: FileReader, path: string): FileError {
  const name = baseName(path);
  const inside = files.list?.(path) ?? [];
  const beside = files.list?.(folderOf(path)) ?? [];
  if (inside.length > 0 || beside.includes(name)) {
    const reason = inside.length > 0 ? "it is a folder" : "it is an empty folder or a broken link";
    return new FileError(path, reason, inside.length > 0 ? "name the files in it" : undefined);
  }
  const completed = beside.filter((each) => each.startsWith(`${name}.`)).sort();
  const meant = completed.length > 0 ? completed.join(" or ") : nearestName(name, beside);
  return new FileError(path, "No such file or directory", meant && `did you mean ${meant}?`);
}

/** Reads a file that the user named and that must be there, or says what may be wrong. */
export function readRequired(
  files: FileReader,
  path: string,
  lookup: Lookup = readNamed(files, path),
): Exclude<Lookup, { kind: "missing" }> {
  return lookup.kind === "missing" ? { kind: "failed", error: whyMissing(files, path) } : lookup;
}

/** As `readRequired`, but letter case is ignored where no name fits exactly. */
export function findRequired(files: FileReader, path: string): Lookup {
  return readRequired(files, path, findFile(files, path, [""]));
}

/** The error for a file, named by the user, that a lookup did not deliver. */
export function cannotOpen(name: string, lookup: Lookup, helpIfMissing?: string): Diagnostic {
  const { message, help } = lookup.kind === "failed"
    ? lookup.error
    : { message: "No such file", help: helpIfMissing };
  return plainError("cannot-read", `Cannot open '${name}': ${message}`, help);
}
