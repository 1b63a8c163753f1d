// deno task compile [--target TRIPLE] [--output FOLDER] [--deno PATH]
import { statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { VERSION } from "../lib/version.ts";
import { bundledCode } from "./bundle.ts";
import {
  fromCallersFolder,
  ROOT,
  runProgram,
  runTask,
  ScriptError,
  writeExecutable,
} from "./deno.ts";
import { compileNative, type Compiler, compilerAt, NoRuntime, TARGETS } from "./native.ts";
import { payload, selfExtracting } from "./self_extracting.ts";
import { TOOLS } from "./tools.ts";

const FALLBACK_NOTICE = `
Falling back to self-extracting files, which are NOT native executables. Each holds this Deno and
one tool, unpacks them once into ~/.cache/lwts, and runs only on ${Deno.build.target}.
For native executables without a download, name a Deno 1.41.0 with --deno.
`;

function compileSelfExtracting(folder: string): void {
  const runtime = payload("deno", Deno.readFileSync(Deno.execPath()));
  for (const tool of TOOLS) {
    const path = join(folder, tool);
    writeExecutable(path, selfExtracting(tool, payload(tool, bundledCode(tool)), runtime));
    console.log(path);
  }
}

/** `deno compile` succeeds with any file as its runtime. */
function requireWorking(executable: string): void {
  if (runProgram(executable, ["--version"]).includes(`lwts ${VERSION}`)) return;
  Deno.removeSync(executable);
  throw new ScriptError(
    `${executable} did not run the tool. Unset DENORT_BIN, or name another Deno with --deno.`,
  );
}

/** Whoever names a compiler wants its runtime, and so gets no fallback. */
function compile(target: string, folder: string, compiler?: Compiler): void {
  if (target !== Deno.build.target && !TARGETS.has(target)) {
    throw new ScriptError(
      `no such target: ${target}\nChoose from ${[...TARGETS.keys()].join(", ")}`,
    );
  }
  Deno.mkdirSync(folder, { recursive: true });
  try {
    for (const tool of TOOLS) {
      const path = compileNative(tool, target, folder, compiler);
      if (target === Deno.build.target) requireWorking(path);
      console.log(path);
    }
  } catch (thrown) {
    if (!(thrown instanceof NoRuntime) || compiler) throw thrown;
    if (target !== Deno.build.target || Deno.build.os === "windows") {
      const limit = "The offline fallback is only for the Linux or macOS machine that makes it.";
      throw new ScriptError(`${thrown.message}\n${limit} deno task install needs no runtime.`);
    }
    console.error(`${thrown.message}\n${FALLBACK_NOTICE}`);
    compileSelfExtracting(folder);
  }
}

/** Deno 1 is told where it is, so a bare name is no good. */
function programPath(given: string): string {
  const path = fromCallersFolder(given);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new ScriptError(`--deno needs the path of a Deno executable, and ${path} is not a file`);
  }
  return path;
}

runTask("compile", () => {
  const { values } = parseArgs({
    args: Deno.args,
    options: {
      target: { type: "string", default: Deno.build.target },
      output: { type: "string", default: join(ROOT, "dist") },
      deno: { type: "string" },
    },
  });
  const compiler = values.deno === undefined ? undefined : compilerAt(programPath(values.deno));
  compile(values.target, fromCallersFolder(values.output), compiler);
});
