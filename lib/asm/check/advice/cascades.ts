// One mistake should give one error. LWTOOLS reports all that follows from it too.
import type { MessageCode } from "../../../diagnostics/catalogue.ts";
import type { Problem } from "../../model/problems.ts";
import { namesIn } from "../../parse/advice/patterns.ts";
import { scanFields } from "../../source/fields.ts";
import { type Frame, writtenAt } from "../../source/frame.ts";
import { type LineText, lineText } from "./line_text.ts";

const UNKNOWN_VALUE = /^(.*unresolved|not-constant|too-complex|cannot-export)$/;
const UNKNOWN_NAME = /^(undefined-.*|(condition|setdp)-unresolved|not-constant|bad-repeat-count)$/;
const MACRO = /^\.?(macro?|mac)$/;

/** The messages for the lines of a block, when the line that opens it has failed. */
const AFTER_OPENER: Readonly<Partial<Record<MessageCode, RegExp>>> = {
  "stray-emod": /^mod$/,
  "stray-endstruct": /^\.?struct$/,
  "stray-dephase": /^\.?phase$/,
  "stray-reorg": /^\.?org$/,
  "stray-endr": /^\.?(rept|rpt|dup|repeat)$/,
  "stray-endsection": /^\.?(section|sect|area)$/,
  "outside-section": /^\.?(section|sect|area)$/,
  "unopened": /^(\.?if.*|cond)$/,
};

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
function lostBody(
  { site: { frame, index }, mnemonic, operand }: LineText,
): [Frame, number, number][] {
  if (!MACRO.test(mnemonic) && !MACRO.test(operand.toLowerCase())) return [];
  for (let end = index + 1; end < frame.lines.length; end++) {
    if (/^\.?(endm|mend|endmacro)$/.test(scanFields(frame.text(end), true).mnemonic)) {
      return [[frame, index, end]];
    }
  }
  return [];
}

/** The problems that have a cause of their own. */
export function withoutCascades(problems: readonly Problem[]): Problem[] {
  const errors = problems.filter(isError);
  if (errors.length === 0) return [...problems];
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
  const mnemonics = [...new Set(failed.map(({ mnemonic }) => mnemonic))];
  const lost = new Set(failed.map(lostName));
  const bodies = failed.slice(0, 100).flatMap(lostBody);
  const lostMacros = new Set(
    failed.filter((line) => MACRO.test(line.mnemonic) || MACRO.test(line.operand.toLowerCase()))
      .map((line) => lostName(line)?.toLowerCase()),
  );
  const missing = errors.find(({ diagnostic }) => diagnostic.code === "cannot-include");
  const wrongFormat = errors.find(({ diagnostic }) => /needs?-\w+-format$/.test(diagnostic.code));

  return problems.filter((problem) => {
    const { stage, sequence, place, diagnostic, details } = problem;
    const code = diagnostic.code as MessageCode;
    const first = firstOfLine.get(sequence);
    if (
      first && first !== problem &&
      (stage > first.stage ||
        (details && code !== first.diagnostic.code && code !== "limit" && code !== "user-warning"))
    ) {
      return false;
    }
    if (stage > firstStage && UNKNOWN_VALUE.test(code)) return false;
    if (AFTER_OPENER[code] && mnemonics.some((mnemonic) => AFTER_OPENER[code]!.test(mnemonic))) {
      return false;
    }
    if (/needs?-\w+-format$/.test(code) && problem !== wrongFormat) return false;
    if (!place || code === "limit") return true;
    if (
      bodies.some(([frame, start, end]) =>
        place.frame === frame && place.index > start && place.index <= end
      )
    ) return false;
    const line = lineText(place);
    if (
      code === "bad-opcode" && lostMacros.has(line.mnemonic) &&
      !MACRO.test(line.operand.toLowerCase())
    ) return false;
    if (
      UNKNOWN_NAME.test(code) &&
      (details?.link ? [details.link.name] : namesIn(line.operand)).some((name) => lost.has(name))
    ) return false;
    if (!missing) return true;
    // Any name may be the missing file's, and any mnemonic below it one of its macros.
    return !UNKNOWN_NAME.test(code) && code !== "user-error" &&
      !(code === "bad-opcode" && sequence > missing.sequence);
  });
}

/** What the problems have in common that one change would cure, or one explanation cover. */
export function causeOf(
  { place, diagnostic: { code, message, help }, details }: Problem,
): string | undefined {
  if (!place) return undefined;
  if (details?.cause !== undefined) return `${code} ${details.cause}`;
  if (details?.link) return `${details.link.name} ${details.link.scope}`;
  if (
    code === "outside-section" ||
    (code === "condition-unresolved" && help?.includes(" is not defined"))
  ) return `${code} ${help}`;
  const { frame, index } = writtenAt(place);
  if (
    code === "duplicate-symbol" && frame.kind === "include" &&
    details?.notes?.[0].span?.file === frame.path && details.notes[0].span.line === index + 1
  ) {
    return `twice ${frame.path}`;
  }
  if (
    code === "bad-opcode" && /^[\w.]+$/.test(lineText(place).mnemonic) &&
    lineText(place).label === undefined
  ) {
    return `${code} ${lineText(place).mnemonic}`;
  }
  // A line of a macro, or of a file that is included again, is still one line.
  return code.startsWith("user-")
    ? undefined
    : `${code} ${frame.path} ${index} ${
      place.frame.text(place.index)
    } ${message} ${details?.start}`;
}
