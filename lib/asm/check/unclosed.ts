import { type Problems, READING } from "../model/problems.ts";
import type { Parsed } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";

/** Warns of the blocks that the source ends in. */
export function checkUnclosed(settings: Settings, { unclosed }: Parsed, problems: Problems): void {
  if (!settings.warnings.has("unclosed")) return;
  for (const { site, what, closer } of unclosed) {
    const whole = { ...site, operandEnd: site.operandStart };
    const help = `add ${closer} where it should end`;
    problems.report(READING, whole, "unclosed", { suffix: what, help });
  }
}
