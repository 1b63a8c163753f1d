import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Segment } from "../../formats/segment.ts";
import type { Problem } from "./problems.ts";
import type { Program } from "./program.ts";
import type { Settings } from "./settings.ts";

/** All that one assembly gave. */
export interface Assembly {
  settings: Settings;
  program: Program;
  /** In the order of the source. */
  problems: Problem[];
  /** Whether an error left it without output. */
  failed: boolean;
  /** Whether an error ended it at once. */
  aborted: boolean;
  bytes: Uint8Array;
  segments: Segment[];
  /** What `testmode` found. */
  failedTests: Diagnostic[];
}
