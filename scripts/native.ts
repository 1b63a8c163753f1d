import { join, resolve } from "node:path";
import { bundledCode } from "./bundle.ts";
import { ROOT, runProgram, ScriptError, withTemporaryFolder } from "./deno.ts";
import { isWindows, runtimeFlags } from "./tools.ts";

/** The platforms that Deno compiles for, with the names of their release archives. */
export const TARGETS: ReadonlyMap<string, string> = new Map([
  ["x86_64-unknown-linux-gnu", "linux-x64"],
  ["aarch64-unknown-linux-gnu", "linux-arm64"],
  ["x86_64-apple-darwin", "macos-x64"],
  ["aarch64-apple-darwin", "macos-arm64"],
  ["x86_64-pc-windows-msvc", "windows-x64"],
  ["aarch64-pc-windows-msvc", "windows-arm64"],
]);

/** `deno compile` could not fetch the runtime that it builds on. */
export class NoRuntime extends ScriptError {}

/** The Deno that compiles the bundles, and so the runtime of the results. */
export interface Compiler {
  path: string;
  version: string;
}

const RUNNING_DENO: Compiler = { path: Deno.execPath(), version: Deno.version.deno };

/** Asks a program which Deno it is, and refuses one that cannot run the tools. */
export function compilerAt(path: string): Compiler {
  const [, version] = /^deno (\S+)/.exec(runProgram(path, ["--version"])) ?? [];
  if (!version) throw new ScriptError(`${path} is not Deno`);
  const [major, minor] = version.split(".").map(Number);
  if (major < 2 && minor < 41) {
    throw new ScriptError(`${path} is Deno ${version}, and the tools need 1.41 or later`);
  }
  return { path, version };
}

/** What `deno compile` is given. */
interface Compilation {
  code: string;
  flags: string[];
  env?: Record<string, string>;
}

/** Deno 1 can serve as its own runtime, and so needs no download. It knows no import permission. */
function forDeno1({ code, flags }: Compilation, path: string, target: string): Compilation {
  if (target !== Deno.build.target) {
    throw new ScriptError(`${path} is Deno 1, which can only compile for this machine`);
  }
  // It keeps no compiled code, so it would compile every function at each start.
  const known = flags.filter((flag) => flag !== "--deny-import")
    .map((flag) => flag.replace("--no-lazy", "--lazy"));
  return {
    code: Deno.readTextFileSync(join(ROOT, "scripts", "deno_1.js")) + code,
    // It would fetch Node's types in order to check, and it takes file locks to be unstable.
    flags: [...known, "--no-check", "--unstable-fs"],
    env: { DENORT_BIN: path },
  };
}

/** Makes a tool's native executable in `folder` with `deno compile`, and returns its path. */
export function compileNative(
  tool: string,
  target: string,
  folder: string,
  { path, version }: Compiler = RUNNING_DENO,
  bundle: string = bundledCode(tool),
): string {
  const output = resolve(folder, isWindows(target) ? `${tool}.exe` : tool);
  const usual = { code: bundle, flags: runtimeFlags(tool, target) };
  const { code, flags, env }: Compilation = version.startsWith("1.")
    ? forDeno1(usual, path, target)
    : { ...usual, flags: [...usual.flags, "--target", target] };
  withTemporaryFolder((work) => {
    Deno.writeTextFileSync(join(work, `${tool}.js`), code);
    try {
      runProgram(
        path,
        ["compile", "--quiet", ...flags, "--output", output, `${tool}.js`],
        work,
        env,
      );
    } catch (thrown) {
      const [, cause] = /Setting up base binary\.\s+\d+: (.*)/.exec(String(thrown)) ?? [];
      if (!cause || Deno.env.has("DENORT_BIN")) throw thrown;
      throw new NoRuntime(`Deno could not download its runtime for ${target}: ${cause}`);
    }
  });
  return output;
}
