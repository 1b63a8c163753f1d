// One mistake should give one error. LWTOOLS reports all that follows from it too.
import type { Diagnostic, Span } from "../../../diagnostics/diagnostic.ts";
import { isNamedWarning } from "../../../diagnostics/warnings.ts";
import type { Problem } from "../../model/problems.ts";
import { namesIn, pattern } from "../../parse/advice/patterns.ts";
import { scanFields } from "../../source/fields.ts";
import { type Frame, writtenAt } from "../../source/frame.ts";
import { type LineText, lineText } from "./line_text.ts";

/** What any earlier error can cause, by leaving a value unknown or a line out of the layout. */
const UNKNOWN_VALUE =
  /^(.*unresolved|not-constant|too-complex|cannot-export|extension|meaningless|missing-entry|overlap|raw-layout)$/;
const UNKNOWN_NAME = /^(undefined-.*|(condition|setdp)-unresolved|not-constant|bad-repeat-count)$/;
const WRONG_FORMAT = /needs?-\w+-format$/;
const MACRO = /^\.?(macro?|mac)$/;

/** Each row is an opening directive, and the messages for its block when that line has failed. */
const AFTER_OPENER = `mod: stray-emod meaningless
  struct: stray-endstruct
  phase: stray-dephase
  org: stray-reorg
  rept|rpt|dup|repeat: stray-endr
  section|sect|area|segment: stray-endsection outside-section
  if.*|cond: unopened`;

export function isError({ diagnostic }: Problem): boolean {
  return diagnostic.severity === "error";
}

/** The name that a failed line was to define, as in ` size equ 1`, `macro name` or `.set n,1`. */
function lostName({ label, mnemonic, written, operand }: LineText): string | undefined {
  if (label !== undefined) return MACRO.test(mnemonic) ? label : undefined;
  if (/^\.?(macro?|mac|equ|set|define|struct)$/.test(mnemonic)) return namesIn(operand)[0];
  return operand === "" ? undefined : written;
}

/** The lines of a macro whose first line has failed are assembled at once, up to its ENDM. */
function lostBody({ site: { frame, index } }: LineText): [Frame, number, number][] {
  for (let end = index + 1; end < frame.lines.length; end++) {
    if (/^\.?(endm|mend|endmacro)$/.test(scanFields(frame.text(end), true).mnemonic)) {
      return [[frame, index, end]];
    }
  }
  return [];
}

function isMacroHead({ mnemonic, operand }: LineText): boolean {
  return MACRO.test(mnemonic) || MACRO.test(operand.toLowerCase());
}

function lineOf({ span }: { span?: Span }): string {
  return `${span?.file} ${span?.line}`;
}

/** The codes that follow from lines that have failed, wherever they turn up. */
function codesAfter(failed: readonly LineText[]): string[] {
  const words = [...new Set(failed.flatMap(({ label = "", mnemonic }) => [label, mnemonic]))];
  return AFTER_OPENER.split("\n").flatMap((row) => {
    const [openers, codes] = row.trim().split(": ");
    return words.some((word) => pattern(`^\\.?(${openers})$`).test(word)) ? codes.split(" ") : [];
  });
}

/** The problems that have a cause of their own. */
export function withoutCascades(problems: readonly Problem[]): readonly Problem[] {
  const errors = problems.filter(isError);
  if (errors.length === 0) return problems;
  const firstStage = errors.reduce((first, { stage }) => Math.min(first, stage), Infinity);
  const firstOfLine = new Map<number, Problem>();
  for (const error of errors) {
    if (error.stage < (firstOfLine.get(error.sequence)?.stage ?? Infinity)) {
      firstOfLine.set(error.sequence, error);
    }
  }
  const failed = [...firstOfLine.values()].flatMap(({ place, diagnostic: { code } }) =>
    place && !UNKNOWN_NAME.test(code) ? [lineText(place)] : []
  );
  const following = codesAfter(failed);
  const lost = new Set(failed.map(lostName));
  const heads = failed.filter(isMacroHead).slice(0, 100);
  const bodies = heads.flatMap(lostBody);
  const lostMacros = new Set(heads.map((line) => lostName(line)?.toLowerCase()));
  const missing = errors.find(({ diagnostic }) => diagnostic.code === "cannot-include");
  const wrongFormat = errors.find(({ diagnostic }) => WRONG_FORMAT.test(diagnostic.code));

  return problems.filter((problem) => {
    const { stage, sequence, place, diagnostic: { code }, details } = problem;
    const first = firstOfLine.get(sequence) ?? problem;
    const isOther = details && code !== first.diagnostic.code &&
      !/^(limit|user-warning)$/.test(code);
    if (stage > first.stage || isOther || following.includes(code)) return false;
    if (stage > firstStage && UNKNOWN_VALUE.test(code)) return false;
    if (WRONG_FORMAT.test(code)) return problem === wrongFormat;
    if (!place || code === "limit") return true;
    const { frame, index } = place;
    if (bodies.some(([its, start, end]) => frame === its && index > start && index <= end)) {
      return false;
    }
    // Any name may be a missing file's, and any mnemonic below it one of its macros.
    const line = lineText(place);
    if (code === "bad-opcode") {
      return sequence < (missing?.sequence ?? Infinity) &&
        (isMacroHead(line) || !lostMacros.has(line.mnemonic));
    }
    // An unknown name takes the longest form, which can put a target out of reach.
    if (!UNKNOWN_NAME.test(code)) return !missing || !/^(user-error|byte-overflow)$/.test(code);
    const names = details?.link ? [details.link.name] : namesIn(line.operand);
    return !missing && !names.some((name) => lost.has(name));
  });
}

/** Leaves out a warning about a line that an error names as its cause, or the other way round. */
export function withoutEchoes(problems: Problem[]): Problem[] {
  const errors = problems.filter(isError).map(({ diagnostic }) => diagnostic);
  const causes = ({ notes }: Diagnostic): string[] =>
    notes.filter(({ span, message }) => span && !message.startsWith("in ")).map(lineOf);
  const [failed, named] = [errors.map(lineOf), errors.flatMap(causes)].map((it) => new Set(it));
  return problems.filter(({ diagnostic }) =>
    !isNamedWarning(diagnostic.code) ||
    !(named.has(lineOf(diagnostic)) || causes(diagnostic).some((line) => failed.has(line)))
  );
}

/** What the problems have in common that one change would cure, or one explanation cover. */
export function causeOf({ place, diagnostic, details = {} }: Problem): string | undefined {
  const { code, message, help = "" } = diagnostic;
  if (!place || code.startsWith("user-")) return undefined;
  if (details.cause !== undefined) return `${code} ${details.cause}`;
  if (details.link) return `${details.link.name} ${details.link.scope}`;
  if (code === "outside-section" || help.includes(" is not defined above")) return code + help;
  const { frame, index } = writtenAt(place);
  const where = `${frame.path} ${index + 1}`;
  const isTwice = code === "duplicate-symbol" && frame.kind === "include" &&
    lineOf(details.notes?.[0] ?? {}) === where;
  if (isTwice) return `twice ${frame.path}`;
  const { label, mnemonic, rest } = lineText(place);
  if (code === "bad-opcode" && label === undefined && /^[\w.]+$/.test(mnemonic)) {
    return `${code} ${mnemonic}`;
  }
  // A line of a macro, or of a file that is included again, is still one line.
  return `${code} ${where} ${rest} ${message} ${details.start}`;
}

/** How many lines the problems are on. */
export function countLines(problems: readonly Problem[]): number {
  return new Set(problems.map(({ diagnostic }) => lineOf(diagnostic))).size;
}
