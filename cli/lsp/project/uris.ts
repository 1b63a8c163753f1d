// Between URIs and paths. Each file has one spelling here, though editors and Windows have many.
import { attempt } from "../../../lib/files/disk_system.ts";
import { folderOf, isAbsolute, normalize } from "../../../lib/files/paths.ts";

const ON_WINDOWS = Deno.build.os === "windows";

/** A drive, or a server and its share; either may have the prefix of a long path. */
const WINDOWS_ROOT = /^(?:\/\/\?\/)?([a-z]:)|^\/\/(?:\?\/UNC\/)?([^/]+\/[^/]+)/i;

/** An absolute path with forward slashes, no `.` or `..`, and any drive in upper case. */
export function tidy(path: string, windows = ON_WINDOWS): string {
  const slashed = path.replaceAll("\\", "/");
  const root = windows && WINDOWS_ROOT.exec(slashed);
  if (!root) return normalize(path);
  const [whole, drive, share] = root;
  const rest = normalize(`/${slashed.slice(whole.length)}`);
  return (drive?.toUpperCase() ?? `//${share}`) + (rest === "/" && !drive ? "" : rest);
}

/** The path of a `file:` URI. A buffer that is no file goes by its URI. */
export function pathOf(uri: string, windows = ON_WINDOWS): string {
  const url = attempt(() => new URL(uri.replace(/^file:\/{4,}/, "file://")));
  const path = url?.protocol === "file:" && attempt(() => decodeURIComponent(url.pathname));
  if (!path || url.host && !windows) return uri;
  if (url.host) return tidy(`//${url.host}${path}`, windows);
  return tidy(windows ? path.replace(/^\/(?=[a-z]:)/i, "") : path, windows);
}

/** The inverse of `pathOf`, for a tidy path. */
export function uriOfPath(path: string): string {
  const encoded = encodeURI(path.toWellFormed()).replace(/[#?]/g, encodeURIComponent);
  return `file:${path.startsWith("//") ? "" : path.startsWith("/") ? "//" : "///"}${encoded}`;
}

/** Whether a tidy path lies somewhere under a folder. */
export function isWithin(folder: string, path: string): boolean {
  return path.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
}

/** A path's folder and all those above it, nearest first. */
export function foldersAbove(path: string): string[] {
  const above: string[] = [];
  while (isAbsolute(path) && folderOf(path) !== path) above.push(path = folderOf(path));
  return above;
}
