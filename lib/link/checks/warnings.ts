// The named warnings about a finished program: checks for what LWTOOLS links in silence.
import type { WarningName } from "../../diagnostics/warnings.ts";
import type { Messages } from "../messages.ts";
import type { Program } from "../output.ts";
import { reportDifferences } from "./differences.ts";
import { missingEntry } from "./entry.ts";
import { duplicateExports } from "./exports.ts";
import { bssData, droppedSections, overflows, overlaps, rawLayout } from "./layout.ts";

const CHECKS: readonly [WarningName, (program: Program) => Iterable<string>][] = [
  ["overlap", overlaps],
  ["address-overflow", overflows],
  ["raw-layout", rawLayout],
  ["duplicate-export", duplicateExports],
  ["dropped-section", droppedSections],
  ["missing-entry", missingEntry],
  ["bss-data", bssData],
];

/** Runs the checks that are enabled. */
export function checkProgram(program: Program, messages: Messages): void {
  for (const [name, check] of CHECKS) {
    if (!messages.enabled.has(name)) continue;
    for (const message of check(program)) messages.warn(name, message);
  }
  if (messages.enabled.has("differs")) reportDifferences(program, messages);
}
