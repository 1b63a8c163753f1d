// The sources of a workspace, and which seem to include which. Only their text is looked at.
import { baseName, foldName } from "../../../files/paths.ts";
import { decodeTextFile, decodeUtf8 } from "../../../files/text.ts";
import { addTo } from "../../../groups.ts";
import type { FileId } from "../answers.ts";
import type { EditorFiles } from "./files.ts";

const SOURCE_NAME = /\.(asm|as|s|a|a09|s09|src|inc|i|d|defs?|equ|mac)$/i;
const INCLUDE =
  /^(?:\d+ )?[^\s*;]*[ \t]+(?:include|incl|use|lib)[ \t]+(?:"(.*?)"|'(.*?)'|(\S+))/gim;

/** By a file's bytes, the names that it includes; or `undefined` if it is not text. */
const includedNames = new WeakMap<Uint8Array, string[] | undefined>();

function namesIncludedBy(bytes: Uint8Array): string[] | undefined {
  if (!includedNames.has(bytes)) {
    const text = decodeTextFile(bytes);
    const names = text.includes("\0")
      ? undefined
      : Array.from(text.matchAll(INCLUDE), (match) =>
        foldName(baseName(decodeUtf8(match[1] ?? match[2] ?? match[3]))));
    includedNames.set(bytes, names);
  }
  return includedNames.get(bytes);
}

export function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

function reachedFrom(starts: Iterable<FileId>, links: Map<FileId, FileId[]>): FileId[] {
  const reached = new Set(starts);
  for (const file of reached) for (const next of links.get(file) ?? []) reached.add(next);
  return [...reached];
}

/** An INCLUDE is taken to mean every file of that name, since the search path is not known. */
export class Neighbours {
  /** The files that are named as sources are, and those that they include. */
  readonly sources: FileId[] = [];
  readonly #includes = new Map<FileId, FileId[]>();
  readonly #includers = new Map<FileId, FileId[]>();

  constructor(files: EditorFiles) {
    const byName = new Map<string, FileId[]>();
    const all = new Set([...files.all, ...files.opened]);
    for (const file of all) addTo(byName, foldName(baseName(file)), file);
    const found = new Set([...files.all.filter((file) => SOURCE_NAME.test(file)), ...files.opened]);
    for (const file of found) {
      const bytes = files.peek(file);
      const names = bytes && namesIncludedBy(bytes);
      if (names) this.sources.push(file);
      for (const included of names?.flatMap((name) => byName.get(name) ?? []) ?? []) {
        found.add(included);
        addTo(this.#includes, file, included);
        addTo(this.#includers, included, file);
      }
    }
  }

  /** The files that lead to this one and that nothing includes, nearest first; or else itself. */
  mainFilesOf(file: FileId): FileId[] {
    const mains = reachedFrom([file], this.#includers).filter((each) => !this.#includers.has(each));
    return mains.length === 0
      ? [file]
      : mains.sort((a, b) => sharedLength(b, file) - sharedLength(a, file));
  }

  /** The files that may be in one program with any of these. */
  relativesOf(files: Iterable<FileId>): FileId[] {
    return reachedFrom(reachedFrom(files, this.#includers), this.#includes);
  }
}
