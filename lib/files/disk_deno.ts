import { attempt, type DiskSystem, type OpenFile, sleep } from "./disk_system.ts";
import { FileError } from "./file_system.ts";
import { folderOf, isAbsolute, normalize } from "./paths.ts";
import { fill, type ReadInto, readToEnd } from "./reading.ts";
import { toByteString } from "./text.ts";

/** As many as Linux follows before it takes them for a loop. */
const MAX_LINKS = 40;
/** Most files fit, and are then read without a call to ask their size. */
const SMALL_FILE = 1 << 18;
/** How an archive starts. No other kind of file is changed under a lock. */
const LOCKED_KIND = "LWAR1V";
/** Counted in pauses, so that a build that is stopped and resumed has not used it up. */
const LOCK_PATIENCE = { pauses: 12_000, milliseconds: 5 };

/** Whether each access is granted for every path, in a process that never revokes one. */
let blanket: Partial<Record<"read" | "write", boolean>> | undefined;

/** Saves asking Deno about each path. Not for the library, whose caller may revoke a permission. */
export function assumePermissionsLast(): void {
  blanket ??= {};
}

function isBlanket(name: "read" | "write"): boolean {
  const { state, partial } = Deno.permissions.querySync({ name });
  return state === "granted" && !partial;
}

function granted(name: "read" | "write", path?: string): boolean {
  if (blanket && (blanket[name] ??= isBlanket(name))) return true;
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

/** It gives up in the end, since the holder may be waiting for us, as `flock FILE COMMAND` does. */
function lock(file: Deno.FsFile, path: string, kind: "shared" | "exclusive"): void {
  const exclusive = kind === "exclusive";
  // Older releases of Deno can only wait.
  if (typeof file.tryLockSync !== "function") return attempt(() => file.lockSync(exclusive));
  for (let pauses = 0; attempt(() => file.tryLockSync(exclusive)) === false; pauses++) {
    if (pauses === LOCK_PATIENCE.pauses) {
      throw new FileError(path, "another program has kept it locked for a minute");
    }
    sleep(LOCK_PATIENCE.milliseconds);
  }
}

let scratch: Uint8Array | undefined;

function readWhole(path: string): Uint8Array {
  const file = Deno.openSync(path);
  const read: ReadInto = (buffer) => file.readSync(buffer);
  try {
    // On Windows, this fails while another process has the lock.
    const head = attempt(() => fill(scratch ??= new Uint8Array(SMALL_FILE), read));
    const mayChange = !head ||
      LOCKED_KIND.startsWith(toByteString(head.subarray(0, LOCKED_KIND.length)));
    if (!mayChange && head.length < SMALL_FILE) return head.slice();
    const { isFile, size } = file.statSync();
    if (!isFile) return readToEnd(read, path, 0, head?.slice());
    if (mayChange) lock(file, path, "shared");
    file.seekSync(0, Deno.SeekMode.Start);
    return readToEnd(read, path, size);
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

const open: DiskSystem["open"] = (path, which, alsoRead = false): OpenFile => {
  const [write, create] = [which !== "read", which === "either"];
  const options = { read: alsoRead || !write, write, create, createNew: which === "new" };
  const place = physical(create ? linkEnd(path) : path);
  const file = Deno.openSync(place, options);
  return {
    size: () => attempt(() => file.seekSync(0, Deno.SeekMode.End)),
    stat: () => file.statSync(),
    readerAt(position): ReadInto {
      if (!granted("read")) refuseEscape(place);
      file.seekSync(position, Deno.SeekMode.Start);
      return (buffer) => file.readSync(buffer);
    },
    lock: (kind) => lock(file, path, kind),
    write(bytes, position): number {
      if (position !== undefined) file.seekSync(position, Deno.SeekMode.Start);
      return file.writeSync(bytes);
    },
    truncate: (length) => file.truncateSync(length),
    close: () => file.close(),
  };
};

/** The disk as Deno offers it. Nothing here runs until it is called, so any runtime can load it. */
export const DENO_SYSTEM: DiskSystem = {
  get windows(): boolean {
    return Deno.build.os === "windows";
  },
  granted,
  readFile,
  names: (folder) => Array.from(Deno.readDirSync(physical(folder)), (entry) => entry.name),
  stat: (path) => Deno.statSync(physical(path)),
  lstat: (path) => Deno.lstatSync(physical(path)),
  realPath: (path) => Deno.realPathSync(physical(path)),
  cwd: () => Deno.cwd(),
  open,
  link: (from, to) => Deno.linkSync(physical(from), physical(to)),
  rename: (from, to) => Deno.renameSync(physical(from), physical(to)),
  remove: (path) => Deno.removeSync(physical(path)),
  chmod: (path, mode) => Deno.chmodSync(physical(path), mode),
  setTime: (path, time) => Deno.utimeSync(physical(path), time, time),
};
