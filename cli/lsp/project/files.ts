import type { EditorFiles } from "../../../lib/asm/analysis/analyzer.ts";
import type { FileId, Location } from "../../../lib/asm/analysis/answers.ts";
import { attempt } from "../../../lib/files/disk_system.ts";
import { baseName, folderOf, isAbsolute } from "../../../lib/files/paths.ts";
import { toBytes } from "../../../lib/files/text.ts";
import type { Location as ProtocolLocation } from "../protocol.ts";
import { StoredFiles } from "./stored.ts";
import { Tree } from "./tree.ts";
import { foldersAbove, isWithin, pathOf, tidy, uriOfPath } from "./uris.ts";

/**
 * Lines must end where the editor ends them, though the assembler takes LF CR as one end. U+FFFD
 * stands for one byte that the editor could not decode, and so it becomes one byte again.
 */
function sourceBytes(text: string): Uint8Array {
  return toBytes(text.toWellFormed().replace(/\r\n?/g, "\n").replaceAll("\ufffd", "?"));
}

/** The editor's unsaved text, over the disk. A file goes by its path with all links resolved. */
export class Files implements EditorFiles {
  /** The workspace's folders, as the editor names them. */
  folders: string[] = [];
  /** Grows with each change to what is open. */
  edits = 0;
  readonly stored: StoredFiles = new StoredFiles();
  readonly tree: Tree = new Tree();
  readonly #open = new Map<FileId, { uri: string; bytes: Uint8Array }>();
  readonly #ids = new Map<string, FileId>();

  /** @param isSource Tells the open files that are assembly source from the others. */
  constructor(private readonly isSource: (file: FileId) => boolean) {}

  get allOpened(): FileId[] {
    return [...this.#open.keys()];
  }

  get opened(): FileId[] {
    return this.allOpened.filter(this.isSource);
  }

  get all(): readonly FileId[] {
    return this.tree.files;
  }

  /** The workspace's folders; and for a file outside of them, its nearest Makefile's or its own. */
  get #roots(): string[] {
    const { folders } = this;
    const outside = this.allOpened.map((file) => this.pathFor(file)).filter((path) =>
      isAbsolute(path) && !folders.some((folder) => isWithin(folder, path))
    );
    const rootOf = (path: string): string =>
      foldersAbove(path).find((folder) => this.#makefilesIn(folder).length > 0) ?? folderOf(path);
    return [...new Set([...folders, ...outside.map(rootOf)])];
  }

  setText(uri: string, text: string): void {
    this.edits++;
    this.#open.set(this.idOf(pathOf(uri)), { uri, bytes: sourceBytes(text) });
  }

  close(uri: string): void {
    this.edits++;
    this.#open.delete(this.idOf(pathOf(uri)));
  }

  /** Catches up with the disk. @param unasked Whether nothing but time has passed. */
  lookAgain(unasked: boolean): void {
    this.stored.lookAgain();
    this.tree.update(this.#roots.map((root) => this.idOf(root)), unasked);
  }

  idOf(path: string): FileId {
    let id = this.#ids.get(path);
    if (id !== undefined) return id;
    if (!isAbsolute(path)) return path;
    const real = (of: string): string | undefined => attempt(() => Deno.realPathSync(of));
    id = tidy(real(path) ?? `${real(folderOf(path)) ?? folderOf(path)}/${baseName(path)}`);
    this.#ids.set(path, id);
    return id;
  }

  /** The path under which the editor knows a file, though a link may lead to its folder. */
  pathFor(file: FileId): string {
    const open = this.#open.get(file);
    if (open) return pathOf(open.uri);
    const root = this.#roots.find((each) => isWithin(this.idOf(each), file));
    return root === undefined ? file : tidy(`${root}/${file.slice(this.idOf(root).length)}`);
  }

  uriOf(file: FileId): string {
    return this.#open.get(file)?.uri ?? uriOfPath(this.pathFor(file));
  }

  locate({ file, range }: Location): ProtocolLocation {
    return { uri: this.uriOf(file), range };
  }

  makefilesAbove(file: FileId): FileId[] {
    const above = foldersAbove(this.pathFor(file));
    const top = above.findIndex((folder) => this.folders.includes(folder));
    return above.slice(0, top + 1 || undefined).flatMap((folder) => this.#makefilesIn(folder));
  }

  #makefilesIn(folder: string): FileId[] {
    return this.list(`${folder}/`).filter((name) => /^(GNU)?makefile$|\.ma?k$/i.test(name))
      .map((name) => this.idOf(`${folder}/${name}`)).filter((each) => this.peek(each));
  }

  read(path: string): Uint8Array | undefined {
    const file = this.idOf(path);
    return this.#open.get(file)?.bytes ?? this.stored.read(file);
  }

  peek(path: string): Uint8Array | undefined {
    return attempt(() => this.read(path));
  }

  /** As `peek`, for a file that is seldom wanted, and only if it is no larger than `most`. */
  glance(file: FileId, most: number): Uint8Array | undefined {
    return this.#open.get(file)?.bytes ?? this.stored.glance(file, most);
  }

  list(folder: string): string[] {
    return this.stored.list(folder);
  }

  isFolder(path: string): boolean {
    return attempt(() => Deno.statSync(path).isDirectory) ?? false;
  }
}
