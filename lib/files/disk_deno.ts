import { attempt, type DiskSystem, type OpenFile } from "./disk_system.ts";
import { FileError } from "./file_system.ts";
import { folderOf, isAbsolute, normalize } from "./paths.ts";

/** As many as Linux follows before it takes them for a loop. */
const MAX_LINKS = 40;
const LARGE_FILE = 1 << 20;

function granted(name: "read" | "write", path?: string): boolean {
  return Deno.permissions.querySync({ name, path }).state === "granted";
}

/** The flag that lets Deno read or write a path. It cannot hold a comma, so may name a folder. */
export function grantFor(access: "read" | "write", path: string): string {
  let scope = normalize(path);
  while (scope.includes(",")) scope = folderOf(scope);
  return `--allow-${access}=${scope}`;
}

/**
 * Short of `--allow-all`, Deno cancels `folder/..` unseen. If the folder is a symbolic link, that
 * names another file than it does to every other program, so such folders are resolved first.
 */
function physical(path: string): string {
  if (!path.includes("/../") || Deno.build.os === "windows") return path;
  return path.split("/").reduce((folder, name) => {
    const mayBeLink = name === ".." && /[^./]/.test(folder) && granted("read", folder);
    return `${mayBeLink ? Deno.realPathSync(folder) : folder}/${name}`;
  });
}

/** Deno checks where a symbolic link is, not where it leads, and a source tree can hold any link. */
function refuseEscape(path: string): void {
  const absolute = isAbsolute(path) ? path : `${Deno.cwd()}/${path}`;
  // A pipe has no real path.
  const target = attempt(() => Deno.realPathSync(absolute));
  if (target === undefined || granted("read", target)) return;
  // The granted path may itself lie behind a link, as /tmp does on macOS.
  let scope = normalize(absolute);
  while (folderOf(scope) !== scope && granted("read", folderOf(scope))) scope = folderOf(scope);
  if (`${normalize(target)}/`.startsWith(`${normalize(Deno.realPathSync(scope))}/`)) return;
  const grant = `Deno grants it with ${grantFor("read", target)}`;
  throw new FileError(path, `a link leads to '${target}', with no read permission; ${grant}`);
}

/** `readFileSync` copies the bytes twice, which shows in the time for a large source. */
function readWhole(path: string): Uint8Array {
  const { size } = Deno.statSync(path);
  if (size < LARGE_FILE) return Deno.readFileSync(path);
  const file = Deno.openSync(path);
  try {
    const bytes = new Uint8Array(size + 1);
    let length = 0;
    for (let count; (count = file.readSync(bytes.subarray(length)));) length += count;
    return length === size ? bytes.subarray(0, size) : Deno.readFileSync(path);
  } finally {
    file.close();
  }
}

function readFile(path: string): Uint8Array {
  const file = physical(path);
  const bytes = readWhole(file);
  if (!granted("read")) refuseEscape(file);
  return bytes;
}

/** Short of `--allow-all`, Deno does not create a file through a link, so we follow it. */
function linkEnd(path: string): string {
  for (let links = 0; links < MAX_LINKS && granted("read", path); links++) {
    const target = attempt(() => Deno.readLinkSync(physical(path)));
    if (target === undefined) break;
    path = isAbsolute(target) ? target : `${folderOf(path)}/${target}`;
  }
  return path;
}

function open(path: string, which: "existing" | "new" | "either"): OpenFile {
  const options = { write: true, create: which === "either", createNew: which === "new" };
  const file = Deno.openSync(physical(options.create ? linkEnd(path) : path), options);
  return {
    size: () => attempt(() => file.seekSync(0, Deno.SeekMode.End)),
    write(bytes, position): number {
      if (position !== undefined) file.seekSync(position, Deno.SeekMode.Start);
      return file.writeSync(bytes);
    },
    truncate: (length) => file.truncateSync(length),
    close: () => file.close(),
  };
}

/** The disk as Deno offers it. Nothing here runs until it is called, so any runtime can load it. */
export const DENO_SYSTEM: DiskSystem = {
  granted,
  readFile,
  names: (folder) => Array.from(Deno.readDirSync(physical(folder)), (entry) => entry.name),
  stat: (path) => Deno.statSync(physical(path)),
  lstat: (path) => Deno.lstatSync(physical(path)),
  realPath: (path) => Deno.realPathSync(physical(path)),
  cwd: () => Deno.cwd(),
  open,
  rename: (from, to) => Deno.renameSync(physical(from), physical(to)),
  remove: (path) => Deno.removeSync(physical(path)),
  chmod: (path, mode) => Deno.chmodSync(physical(path), mode),
  setTime: (path, time) => Deno.utimeSync(physical(path), time, time),
};
