/** The executables. Each has its entry point in `cli/NAME.ts`. */
export const TOOLS: readonly string[] = ["lwasm", "lwlink", "lwar", "lwobjdump", "lwts"];

/** All that a shipped tool may do, however it is shipped. */
export const PERMISSIONS: readonly string[] = [
  "--allow-read",
  "--allow-write",
  "--allow-env=SOURCE_DATE_EPOCH,NO_COLOR",
  "--no-prompt",
];

/** Keeps Deno from the configuration of whatever project a bundle runs in, and from the network. */
export const ISOLATION: readonly string[] = [
  "--no-config",
  "--no-lock",
  "--no-npm",
  "--no-remote",
  "--deny-import",
];

/** The same for what has no flag. A launcher sets these for Deno. */
export const LAUNCH_VARIABLES: readonly string[] = [
  "DENO_NO_UPDATE_CHECK=1",
  "DENO_NO_PACKAGE_JSON=1",
];

/** V8's defaults suit programs that run for long. Each of these was measured to help ours. */
export const ENGINE_TUNING: string = "--v8-flags=" + [
  // A nursery of fixed size is reused, where a growing one faults in new pages.
  "--min-semi-space-size=2",
  "--max-semi-space-size=2",
  // The symbols of one job live long enough to be taken for lasting, yet die with the job.
  "--no-allocation-site-pretenuring",
  // A run is over before the slowest compiler has paid for itself, and often before the next one.
  "--no-turbofan",
  "--invocation-count-for-maglev=1500",
].join(",");

/** The arguments with which a launcher has Deno run a bundle, whatever that file is called. */
export const LAUNCH_ARGUMENTS: string = [
  "run",
  ...ISOLATION,
  ...PERMISSIONS,
  ENGINE_TUNING,
  "--ext=mjs",
].join(
  " ",
);
