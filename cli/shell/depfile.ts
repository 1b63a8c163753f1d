// `--depfile`: a rule for make or ninja, as gcc writes it under -MD -MP.
import { FileError } from "../../lib/files/file_system.ts";
import { toBytes } from "../../lib/files/text.ts";
import { type Host, onWindows } from "./host.ts";
import type { Option } from "./options.ts";
import { type Output, STDOUT } from "./outputs.ts";

export interface DepfileSettings {
  depfile?: string;
}

export const DEPFILE_OPTION: Option<DepfileSettings> = {
  long: "depfile",
  value: "FILE",
  help: "Also write to FILE a rule for make or ninja that names every file read",
  apply: (settings, path) => settings.depfile = path === "-" ? STDOUT : path,
};

/** A path as both programs read it. Backslashes are doubled only before an escape. */
function quoted(path: string, windows: boolean): string {
  const [drive] = windows && /^[a-z]:/i.exec(path) || [""];
  return drive + path.slice(drive.length).replace(/^(\.\/+)+/, "")
    .replace(/(\\*)([ \t#:;|=])/g, "$1$1\\$2").replaceAll("$", "$$$$");
}

/** The file that `--depfile` asks for, if it does: `target` depends on each of `inputs`. */
export function depfileOutput(
  { depfile }: DepfileSettings,
  target: string,
  inputs: readonly string[],
  host: Host,
): Output[] {
  if (depfile === undefined) return [];
  const odd = [target, ...inputs].find((path) => /[\r\n]|\\$/.test(path));
  if (odd !== undefined) {
    throw new FileError(depfile, `a rule cannot name ${JSON.stringify(odd)}`, "rename that file");
  }
  const names = [...new Set(inputs.map((path) => quoted(path, onWindows(host))))];
  const rule = [`${quoted(target, onWindows(host))}:`, ...names].join(" \\\n ");
  // With a rule of its own, a file that has been deleted does not stop make. No target can
  // have ; or = in its name.
  const empty = names.filter((name) => !/[;=]/.test(name)).map((name) => `${name}:`);
  const text = [rule, ...empty].join("\n") + "\n";
  return [{ path: depfile, bytes: toBytes(text) }];
}
