// The last look at the messages, when all is known that will be.
import type { MessageCode } from "../../diagnostics/catalogue.ts";
import { isDisabled } from "../../diagnostics/disabling.ts";
import { isNamedWarning } from "../../diagnostics/warnings.ts";
import { addTo } from "../../groups.ts";
import { describe, type Details, type Problem, type Problems } from "../model/problems.ts";
import type { Parsed } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { LONGEST_LINE } from "../parse/advice/patterns.ts";
import { type Place, writtenAt } from "../source/frame.ts";
import { GLOBAL } from "../value/value.ts";
import { causeOf, countLines, isError, withoutCascades, withoutEchoes } from "./advice/cascades.ts";
import { explainDuplicate, explainLabel } from "./advice/labels.ts";
import { type LineText, lineText } from "./advice/line_text.ts";
import { explainMnemonic, nameFirst } from "./advice/mnemonics.ts";
import { explainOperand, explainOverflow } from "./advice/operands.ts";
import { Survey } from "./advice/survey.ts";
import { explainUndefined, explainUnknown } from "./advice/symbols.ts";

/** Advice searches the whole program, which is worth its time for this many errors... */
const EXPLAINED_ERRORS = 100;
/** ...and for this many comparisons of names, in all. */
const MOST_COMPARISONS = 1_000_000;

/** The nearest comment decides: where the line is written, or else at a call or an include. */
function isTurnedOff(name: string, site: Place | undefined): boolean {
  // A deep recursion repeats the same few lines.
  for (let place = site, depth = 0; place && depth < 100; place = place.frame.caller, depth++) {
    const { frame, index } = writtenAt(place);
    const disabled = isDisabled(name, frame.lines, index);
    if (disabled !== undefined) return disabled;
  }
  return false;
}

function adviceFor(
  survey: Survey,
  code: MessageCode,
  line: LineText,
  given: Details,
): Details | undefined {
  switch (code) {
    case "bad-opcode":
      return explainMnemonic(survey, line, given);
    case "bad-operand":
    case "bad-expression":
    case "bad-register":
      // Within a structure, it is the mnemonic that is at fault.
      return given.start === line.mnemonicStart ? undefined : explainOperand(line);
    case "byte-overflow":
      return explainOverflow(line, given, survey.isLabel);
    case "bad-symbol":
      return explainLabel(line);
    case "duplicate-symbol":
      return explainDuplicate(survey, line, given);
    case "missing-symbol":
    case "missing-macro-name":
    case "unnamed-struct":
      return nameFirst(line, line.mnemonic);
    case "condition-unresolved":
    case "setdp-unresolved":
    case "bad-repeat-count":
      return explainUnknown(survey, line, given);
    case "undefined-export": {
      const { site: place, text } = line;
      const name = text.slice(place.operandStart, place.operandEnd);
      return explainUndefined(survey, { name, scope: GLOBAL, place, column: place.operandStart });
    }
    case "undefined-symbol": {
      const { link } = given;
      const advice = link?.place && explainUndefined(survey, { ...link, place: link.place });
      // A note leads to the name, if it is on another line.
      return given.notes ? { ...advice, fix: undefined } : advice;
    }
  }
}

function amended(problem: Problem, more: Details): Problem {
  const { place, details: given, diagnostic: { code } } = problem;
  const details = { ...given, ...more, notes: [...given?.notes ?? [], ...more.notes ?? []] };
  return { ...problem, details, diagnostic: describe(place!, code as MessageCode, details) };
}

function explained(survey: Survey, problem: Problem): Problem {
  const { place, details: given, diagnostic } = problem;
  if (!place || !given || given.isExplained) return problem;
  if (place.frame.text(place.index).length > LONGEST_LINE) return problem;
  const advice = adviceFor(survey, diagnostic.code as MessageCode, lineText(place), given);
  return advice ? amended(problem, { fix: undefined, ...advice }) : problem;
}

function byCause(problems: readonly Problem[], folds: (problem: Problem) => boolean): Problem[][] {
  const groups = new Map<string | Problem, Problem[]>();
  for (const problem of problems) {
    addTo(groups, folds(problem) && causeOf(problem) || problem, problem);
  }
  return [...groups.values()];
}

/** The problem that stands for a group, with a note if others are on other lines. */
function standingFor(problem: Problem, group: readonly Problem[]): Problem {
  const more = countLines(group) - 1;
  const message = `the same goes for ${more} more line${more > 1 ? "s" : ""}`;
  return more > 0 ? amended(problem, { notes: [{ message }] }) : problem;
}

function isNamed({ diagnostic }: Problem): boolean {
  return isNamedWarning(diagnostic.code);
}

/** The messages to show, in the order of the source, each with what advice there is. */
export function review(settings: Settings, program: Parsed, problems: Problems): Problem[] {
  const all = problems.sorted(settings.analyze === true);
  if (all.length === 0) return all;
  const survey = new Survey(settings, program, all.map(({ place }) => place));
  const valid = all.filter((problem) =>
    !isNamed(problem) ||
    (problem.details?.holds?.(survey) ?? true) &&
      !isTurnedOff(problem.diagnostic.code, problem.place)
  );
  const { analyze = false, warnings } = settings;
  // With no warning on, the lines that have errors are those of LWTOOLS.
  const isBrief = warnings.size > 0 || analyze;
  // An editor marks every line that needs mending, where a terminal shows the first of a kind.
  const causes = isBrief ? withoutCascades(valid) : valid;
  const groups = byCause(causes, (it) => !analyze && (isNamed(it) || (isBrief && isError(it))));
  let budget = Math.min(EXPLAINED_ERRORS, MOST_COMPARISONS / program.symbols.count);
  const shown = withoutEchoes(groups.map((group) => {
    const [first] = group;
    return standingFor(isError(first) && budget-- > 0 ? explained(survey, first) : first, group);
  }));
  if (!analyze) return shown;
  const kept = new Set(causes);
  const consequences = valid.filter((problem) => isError(problem) && !kept.has(problem));
  return [...shown, ...consequences.map((problem) => ({ ...problem, isConsequence: true }))];
}
