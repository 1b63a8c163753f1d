// The last look at the messages, when all is known that will be.
import { isDisabled } from "../../diagnostics/disabling.ts";
import type { Problem, Problems } from "../model/problems.ts";
import type { Program } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { type Place, writtenAt } from "../source/frame.ts";

/** The nearest comment decides: where the line is written, or else at a call or an include. */
function isTurnedOff(name: string, site: Place | undefined): boolean {
  for (let place = site; place; place = place.frame.caller) {
    const { frame, index } = writtenAt(place);
    const disabled = isDisabled(name, frame.lines, index);
    if (disabled !== undefined) return disabled;
  }
  return false;
}

/** The messages to show, in the order of the source. */
export function review(settings: Settings, _program: Program, problems: Problems): Problem[] {
  return problems.sorted(settings.analyze === true)
    .filter(({ place, diagnostic }) => !isTurnedOff(diagnostic.code, place));
}
