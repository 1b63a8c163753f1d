/** The executables. Each has its entry point in `cli/NAME.ts`. */
export const TOOLS: readonly string[] = ["lwasm", "lwlink", "lwar", "lwobjdump", "lwts"];

/** All that the four classic tools may do. */
export const PERMISSIONS: readonly string[] = [
  "--allow-read",
  "--allow-write",
  "--allow-env=SOURCE_DATE_EPOCH,NO_COLOR",
  "--no-prompt",
];

/** `lwts make` starts programs, and puts a temporary folder before PATH for them. */
const LWTS_PERMISSIONS = [
  "--allow-read",
  "--allow-write",
  "--allow-env=SOURCE_DATE_EPOCH,NO_COLOR,PATH,TMPDIR,LWTS_JOURNALS",
  "--allow-run",
  "--no-prompt",
];

/** All that a shipped tool may do on a platform, however it is shipped. */
export function permissionsOf(tool: string, target: string = Deno.build.target): readonly string[] {
  // Short of this, Deno opens no file on a share, on a mapped drive or in WSL.
  if (isWindows(target)) return ["--allow-all"];
  return tool === "lwts" ? LWTS_PERMISSIONS : PERMISSIONS;
}

/** Whether a target triple is one of Windows. */
export function isWindows(target: string): boolean {
  return target.includes("windows");
}

/** Keeps Deno from the configuration of whatever project a bundle runs in, and from the network. */
const ISOLATION = ["--no-config", "--no-lock", "--no-npm", "--no-remote"];

/** The same for what has no flag. A launcher sets these for Deno. */
export const LAUNCH_VARIABLES: readonly string[] = ["DENO_NO_UPDATE_CHECK=1"];

/** V8's defaults suit programs that run for long. Each of these was measured to help ours. */
const ENGINE_TUNING = [
  // Deno caches code before it runs, so a function left for later is compiled at every start.
  "--no-lazy",
  // A nursery of fixed size is reused, where a growing one faults in new pages.
  "--min-semi-space-size=2",
  "--max-semi-space-size=2",
  // Most runs are over before a full collection would free anything worth its time.
  "--initial-old-space-size=64",
  // What one job makes lives long enough to be taken for lasting, yet dies with the job.
  "--no-allocation-site-pretenuring",
  // A run is over before the slowest compiler has paid for itself, and often before the next one.
  "--no-turbofan",
];

/** A classic tool's usual job ends too soon for the next compiler too, where `lwts` runs many. */
function engineFlags(tool: string): string {
  const calls = tool === "lwts" ? 700 : 1500;
  return `--v8-flags=${ENGINE_TUNING.join()},--invocation-count-for-maglev=${calls}`;
}

/** The flags under which a tool's bundle runs, whether launched or compiled. */
export function runtimeFlags(tool: string, target: string = Deno.build.target): string[] {
  // Deno allows imports from a few hosts by default, but any denial cancels --allow-all.
  const denials = isWindows(target) ? [] : ["--deny-import"];
  return [...ISOLATION, ...permissionsOf(tool, target), ...denials, engineFlags(tool)];
}

/** The arguments with which a launcher has Deno run a tool's bundle, whatever that file is called. */
export function launchArguments(tool: string, target: string = Deno.build.target): string[] {
  return ["run", ...runtimeFlags(tool, target), "--ext=mjs"];
}
