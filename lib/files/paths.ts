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

/** The path with forward slashes, and without `.`, `..` and empty parts where they cancel. */
export function normalize(path: string): string {
  const rooted = /^[\\/]/.test(path);
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === "" || part === ".") continue;
    if (part !== "..") parts.push(part);
    else if (parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (!rooted) parts.push(part);
  }
  return rooted ? "/" + parts.join("/") : parts.join("/") || ".";
}

/** The normalised path that `path` names when seen from `folder`. */
export function resolve(folder: string, path: string): string {
  return normalize(isAbsolute(path) ? path : `${folder}/${path}`);
}
