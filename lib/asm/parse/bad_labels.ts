// What is said of a label that cannot be defined.
import type { Note } from "../../diagnostics/diagnostic.ts";
import type { Line } from "../model/line.ts";
import { type Problems, READING } from "../model/problems.ts";
import type { Settings } from "../model/settings.ts";
import { traitsOf } from "../source/characters.ts";
import { scanFields } from "../source/fields.ts";
import { spanAt } from "../source/frame.ts";
import { isValidLabel, LABEL_RULE, NUMERIC_LABEL } from "../source/labels.ts";
import { hasPragma, NUMERIC_LABELS, pragmaName } from "../source/pragmas.ts";
import { type SymbolEntry, VARIABLE } from "../value/symbols.ts";
import { strangeCharacter } from "./lookalikes.ts";

/** Whether a label that breaks the rule, or goes beyond ASCII, can stand. If not, says why. */
export function admitOddLabel(
  name: string,
  line: Line,
  problems: Problems,
  { warnings }: Settings,
): boolean {
  const strange = strangeCharacter(name);
  // LWTOOLS takes it for part of the name, which does harm only if it hides the rest of the line.
  const hides = strange?.fix?.replacement === " " && /[!-~]/.test(name.slice(strange.end));
  if (hides || !isValidLabel(name, traitsOf(name))) {
    const help = NUMERIC_LABEL.test(name)
      ? `a number as a label needs pragma ${pragmaName(NUMERIC_LABELS)}`
      : /^\d+$/.test(name) && hasPragma(line.pragmas, NUMERIC_LABELS)
      ? "a numeric label goes from 0 to 999, with no leading zero"
      : strange?.help ?? LABEL_RULE;
    problems.report(READING, line, "bad-symbol", { ...line.labelSpan, suffix: `(${name})`, help });
    return false;
  }
  if (strange && warnings.has("meaningless")) {
    const suffix = "this label has a character that no operand can spell";
    problems.report(READING, line, "meaningless", {
      ...line.labelSpan,
      suffix,
      help: strange.help,
    });
  }
  return true;
}

function firstDefinition({ frame, index }: SymbolEntry): Note {
  if (!frame) return { message: "first defined on the command line" };
  const { labelStart, label = "" } = scanFields(frame.text(index), true);
  const span = spanAt({ frame, index }, labelStart, labelStart + label.length);
  return { message: "first defined", span };
}

export function reportDuplicate(
  name: string,
  flags: number,
  rival: SymbolEntry,
  line: Line,
  problems: Problems,
): void {
  const isRepeat = rival.index === line.index && (rival.frame === line.frame ||
    rival.frame?.kind === "macro" && rival.frame.sources === line.frame.sources);
  const each = rival.frame === line.frame ? "round of the REPT" : "call of the macro";
  problems.report(READING, line, "duplicate-symbol", {
    ...(line.fields.label === undefined ? line.mnemonicSpan : line.labelSpan),
    suffix: `(${name})`,
    notes: [firstDefinition(rival)],
    help: (rival.flags | flags) & VARIABLE
      ? "a symbol can change only if every definition of it is a SET"
      : isRepeat
      ? `each ${each} defines it again; a local label such as ${name}@ is new each time`
      : undefined,
  });
}
