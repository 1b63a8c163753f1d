import {
  FileError,
  type FilePart,
  type Lookup,
  type OutputFile,
  type Workspace,
} from "../../lib/files/file_system.ts";
import { toBytes } from "../../lib/files/text.ts";

/** Elsewhere a backslash or a colon is an ordinary character. */
const ROOTED = Deno.build.os === "windows" ? /^([\\/]|[A-Za-z]:)/ : /^\//;

/** The path that `path` names from `folder`. A `..` stays, since the folder may be a link. */
export function seenFrom(folder: string, path: string): string {
  if (folder === "." || path === "" || ROOTED.test(path)) return path;
  return path === "." ? folder : `${folder === "/" ? "" : folder}/${path}`;
}

/** Files as a process finds them whose current folder is `folder`. A real one is shared by all. */
export class FolderFiles implements Workspace {
  constructor(private readonly files: Workspace, private readonly folder: string) {}

  protected locate(path: string): string {
    return seenFrom(this.folder, path);
  }

  /** Has a failure name its file as the job does. */
  #naming<Result>(paths: readonly string[], action: () => Result): Result {
    try {
      return action();
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
      const path = paths.find((each) => seenFrom(this.folder, each) === thrown.path);
      throw path === undefined ? thrown : new FileError(path, thrown.message, thrown.help);
    }
  }

  read(path: string): Uint8Array | undefined {
    return this.#naming([path], () => this.files.read(this.locate(path)));
  }

  readPart(path: string, start: number, length: number): FilePart | undefined {
    return this.#naming([path], () => this.files.readPart(this.locate(path), start, length));
  }

  peek(path: string): Uint8Array | undefined {
    return this.files.peek(this.locate(path));
  }

  update(path: string, change: (old: Lookup) => Uint8Array): void {
    this.#naming([path], () => this.files.update(this.locate(path), change));
  }

  list(folder: string): string[] {
    return this.files.list(this.locate(folder));
  }

  write(path: string, content: Uint8Array | string): void {
    this.writeAll([{ path, bytes: toBytes(content) }]);
  }

  writeAll(outputs: readonly OutputFile[]): void {
    const located = outputs.map(({ path, bytes }) => ({ path: this.locate(path), bytes }));
    this.#naming(outputs.map(({ path }) => path), () => this.files.writeAll(located));
  }

  identify(path: string): string {
    return this.files.identify(this.locate(path));
  }

  leadsOutside(path: string, folder = "."): boolean {
    return this.files.leadsOutside(this.locate(path), this.locate(folder));
  }
}
