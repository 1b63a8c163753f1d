// Where this program is, whether it is compiled, installed or run from its source.
import { folderOf } from "../../lib/files/paths.ts";

/** Those of the classic tools, which may start no program. */
const TOOL_PERMISSIONS = [
  "--allow-read",
  "--allow-write",
  "--allow-env=SOURCE_DATE_EPOCH,NO_COLOR",
  "--no-prompt",
];

/** The command line that starts lwts again, to be one of the classic tools. */
export function lwtsCommandLine(): string[] {
  if (Deno.build.standalone) return [Deno.execPath()];
  // An installed bundle has no extension to tell its language.
  const language = Deno.mainModule.endsWith(".ts") ? [] : ["--ext=mjs"];
  const flags = [
    "--quiet",
    "--no-config",
    "--no-lock",
    "--no-npm",
    ...TOOL_PERMISSIONS,
    ...language,
  ];
  return [Deno.execPath(), "run", ...flags, Deno.mainModule];
}

/** The folder of the `lwts` that was started, where the other tools are if it came with them. */
export function lwtsFolder(): string {
  if (Deno.build.standalone) return folderOf(Deno.execPath());
  const { host, pathname } = new URL(Deno.mainModule);
  const path = (host && `//${host}`) + decodeURIComponent(pathname);
  return folderOf(Deno.build.os === "windows" ? path.replace(/^\/(?=\w:)/, "") : path);
}
