import { join, resolve } from "node:path";
import { bundleTool } from "./bundle.ts";
import { runDeno, ScriptError, withTemporaryFolder } from "./deno.ts";
import { ENGINE_TUNING, ISOLATION, PERMISSIONS } from "./tools.ts";

/** The platforms that Deno compiles for, with the names of their release archives. */
export const TARGETS: ReadonlyMap<string, string> = new Map([
  ["x86_64-unknown-linux-gnu", "linux-x64"],
  ["aarch64-unknown-linux-gnu", "linux-arm64"],
  ["x86_64-apple-darwin", "macos-x64"],
  ["aarch64-apple-darwin", "macos-arm64"],
  ["x86_64-pc-windows-msvc", "windows-x64"],
]);

/** `deno compile` could not fetch the runtime that it builds on. */
export class NoRuntime extends ScriptError {}

/** The name of a tool's file on a platform. */
export function executableName(tool: string, target: string): string {
  return target.includes("windows") ? `${tool}.exe` : tool;
}

/** Makes a native executable in `folder` with `deno compile`, and returns its path. */
export function compileNative(tool: string, target: string, folder: string): string {
  const output = resolve(folder, executableName(tool, target));
  withTemporaryFolder((work) => {
    bundleTool(tool, join(work, `${tool}.js`));
    const flags = [
      ...ISOLATION,
      ...PERMISSIONS,
      ENGINE_TUNING,
      "--target",
      target,
      "--output",
      output,
    ];
    try {
      runDeno(["compile", "--quiet", ...flags, `${tool}.js`], work);
    } catch (thrown) {
      const [, cause] = /Setting up base binary\.\s+\d+: (.*)/.exec(String(thrown)) ?? [];
      if (!cause || Deno.env.has("DENORT_BIN")) throw thrown;
      throw new NoRuntime(`Deno could not download its runtime for ${target}: ${cause}`);
    }
  });
  return output;
}
