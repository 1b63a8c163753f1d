const runtime = globalThis as {
  Deno?: { build: { os: string } };
  process?: { platform?: string };
};
const ON_WINDOWS = /^win/.test(runtime.Deno?.build.os ?? runtime.process?.platform ?? "");

/** True for `/a`, `\a` and `C:/a`. */
export function isAbsolute(path: string): boolean {
  return /^([A-Za-z]:)?[\\/]/.test(path);
}

function lastSeparator(path: string): number {
  return Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\"));
}

/** The folder part of a path as it was written, or `.` if it has none. */
export function folderOf(path: string): string {
  const separator = lastSeparator(path);
  return separator < 0 ? "." : path.slice(0, separator || 1);
}

/** The last part of a path. */
export function baseName(path: string): string {
  return path.slice(lastSeparator(path) + 1);
}

/** Equal for names that differ only in letter case, or in how their accents are composed. */
export function foldName(name: string): string {
  return name.normalize().toLowerCase();
}

/** The start of a path that `..` cannot leave: a Windows share, a drive, or a slash. */
function rootOf(path: string, windows: boolean): string {
  // Elsewhere, two forward slashes are as one.
  const mayBeShare = windows || path.startsWith("\\\\");
  const share = mayBeShare && /^[\\/]{2}[^\\/]+[\\/]+[^\\/]+/.exec(path);
  return (share || /^([A-Za-z]:)?[\\/]|/.exec(path)!)[0];
}

/** The path with forward slashes, and without `.`, `..` and empty parts where they cancel. */
export function normalize(path: string): string {
  return normalizeOn(ON_WINDOWS, path);
}

/** As `normalize`, by the rules of Windows or of the other systems. */
export function normalizeOn(windows: boolean, path: string): string {
  const root = rootOf(path, windows);
  const parts: string[] = [];
  for (const part of path.slice(root.length).split(/[\\/]/)) {
    if (part === "" || part === ".") continue;
    if (part !== "..") parts.push(part);
    else if (parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (root === "") parts.push(part);
  }
  const start = root.replaceAll("\\", "/");
  const isShare = start.startsWith("//");
  return (isShare ? [start, ...parts].join("/") : start + parts.join("/")) || ".";
}

/** The normalised path that `path` names when seen from `folder`. */
export function resolve(folder: string, path: string, windows: boolean = ON_WINDOWS): string {
  const joined = `${folder.replace(/[\\/]$/, "")}/${path}`;
  return normalizeOn(windows, isAbsolute(path) ? path : joined);
}
