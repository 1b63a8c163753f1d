// The assembler goes on after an error for an editor, and so also finds what only follows from it.
import type { MessageCode } from "../../diagnostics/catalogue.ts";
import type { Problem } from "../model/problems.ts";
import { fieldsAt } from "./names/definitions.ts";

const UNKNOWN_VALUES: readonly MessageCode[] = [
  "unresolved",
  "address-unresolved",
  "entry-unresolved",
  "mask-unresolved",
  "bit-number-unresolved",
  "not-constant",
  "too-complex",
  "assertion-unresolved",
];

/** What a missing include would have defined. */
const UNKNOWN_NAMES: readonly MessageCode[] = [
  "undefined-symbol",
  "undefined-export",
  "condition-unresolved",
  "setdp-unresolved",
  "not-constant",
  "user-error",
  "bad-repeat-count",
];

/** The messages for the lines of a block, when the line that opens it has failed. */
const AFTER_OPENER: Readonly<Partial<Record<MessageCode, RegExp>>> = {
  "stray-emod": /^mod$/,
  "meaningless": /^mod$/,
  "stray-endstruct": /^struct$/,
  "stray-dephase": /^phase$/,
  "stray-reorg": /^org$/,
  "stray-endsection": /^(section|sect|\.area)$/,
  "outside-section": /^(section|sect|\.area)$/,
};

/** The problems that have a cause of their own. */
export function withoutCascades(problems: readonly Problem[]): Problem[] {
  const errors = problems.filter(({ diagnostic }) => diagnostic.severity === "error");
  const firstStage = errors.reduce((first, { stage }) => Math.min(first, stage), Infinity);
  const stageOfLine = new Map<number, number>();
  for (const { sequence, stage } of errors) {
    stageOfLine.set(sequence, Math.min(stage, stageOfLine.get(sequence) ?? stage));
  }
  const failed = [...new Set(errors.flatMap(({ place }) => place ? fieldsAt(place).mnemonic : []))];
  const missing = errors.find(({ diagnostic }) => diagnostic.code === "cannot-include");
  const wrongFormat = errors.find(({ diagnostic }) => /needs?-\w+-format$/.test(diagnostic.code));

  return problems.filter((problem) => {
    const { stage, sequence, diagnostic } = problem;
    const code = diagnostic.code as MessageCode;
    if (stage > (stageOfLine.get(sequence) ?? stage)) return false;
    if (stage > firstStage && UNKNOWN_VALUES.includes(code)) return false;
    if (failed.some((mnemonic) => AFTER_OPENER[code]?.test(mnemonic))) return false;
    if (code === wrongFormat?.diagnostic.code && problem !== wrongFormat) return false;
    if (!missing) return true;
    // Any mnemonic below it may be one of the file's macros.
    return !UNKNOWN_NAMES.includes(code) && !(code === "bad-opcode" && sequence > missing.sequence);
  });
}
