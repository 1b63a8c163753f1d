// A backslash escapes in a POSIX shell, and separates folders on Windows. Job lists come from both,
// so it separates only where a shell's reading could not have been meant.

/** The machine on which a job list is read. */
export interface ListSystem {
  windows: boolean;
  /** Settles `-I my\ files`, which reads well either way. */
  isFolder(path: string): boolean;
}

/** A backslash in its surroundings. */
export interface Backslash {
  /** The word before its own. */
  previous: string | undefined;
  /** Its word so far, as it is read and as it is written. */
  word: string;
  written: string;
  /** The rest of its line. */
  after: string;
  nextLine: string | undefined;
}

/** Nobody escapes these. */
const NAME_START = /^[\p{L}\p{N}_.]/u;
/** Few escape these, and nobody in the middle of a Windows path. */
const ODD_NAME_START = /^[-+@~#!{]/;
const WINDOWS_PATH = /\\[\p{L}\p{N}_.]|\b[A-Za-z]:$|^-[A-Za-z]{2}:$/u;
const FOLDER_OPTION = /^(?:-[IL]|--(?:includedir|library-path|sysroot)=)(.*)/;
const STARTS_JOB = /^\s*(cd|(?!-)(\S*|["'].*)\blw(asm|link|ar|ts)(\.exe|\.cmd)?["']?)(\s|$)/i;
/** An option, a comment, a continuation, an `&&`, a drive or a file. */
const NO_PART_OF_FOLDER =
  /^(\t| (\s|--?[A-Za-z39]|#|\\$|&&|[A-Za-z]:|["']|\S*\.[A-Za-z]\w*(\s|$)))/;

/** The path so far, if the word names a folder: only there can a separator come last. */
function folderNamed({ previous, word }: Backslash): string | undefined {
  const isValue = previous === "-I" || previous === "-L" || previous === "cd";
  return isValue ? word : FOLDER_OPTION.exec(word)?.[1];
}

function endsLine(backslash: Backslash, isWindowsPath: boolean): boolean {
  const next = backslash.nextLine ?? "";
  if (STARTS_JOB.test(next)) return isWindowsPath || !!folderNamed(backslash);
  return isWindowsPath && !!folderNamed(backslash) && /^(-|\s*(#|$))/.test(next);
}

function endsFolder(folder: string, after: string, system: ListSystem): boolean {
  let longer = folder;
  for (const part of /^\s(\\\s|\S)*/.exec(after)![0].split(/\\(?=\s|$)/)) {
    longer += part.replace(/\\(\W)/g, "$1").replaceAll("\\", "/");
    if (system.isFolder(longer)) return false;
  }
  return NO_PART_OF_FOLDER.test(after) || system.isFolder(folder);
}

/** Whether the backslash and the next one begin a path such as `\\server\share`. */
export function startsNetworkPath({ word, after }: Backslash): boolean {
  return /^(-[A-Za-z]|--[\w-]+=)?$/.test(word) && /^\\[\w.$-]+\\[\p{L}\p{N}_]/u.test(after);
}

/** Whether a backslash outside quotes separates folders. */
export function separatesFolders(backslash: Backslash, system: ListSystem): boolean {
  const { word, written, after } = backslash;
  if (NAME_START.test(after)) return true;
  if (word === "") return false;
  const isWindowsPath = WINDOWS_PATH.test(written);
  if (after.trim() === "") return endsLine(backslash, isWindowsPath || system.windows);
  if (ODD_NAME_START.test(after)) return isWindowsPath || /^\S*\\\w/.test(after);
  const folder = folderNamed(backslash);
  return !!folder && /^\s/.test(after) && endsFolder(folder, after, system);
}

/** Whether a backslash before a double quote ends a folder, as in `-I "C:\my files\"`. */
export function endsQuotedFolder(backslash: Backslash, system: ListSystem): boolean {
  return /^"(\s|$)/.test(backslash.after) && !!folderNamed(backslash) &&
    (system.windows || WINDOWS_PATH.test(backslash.written));
}
