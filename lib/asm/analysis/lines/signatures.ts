import { decodeUtf8 } from "../../../files/text.ts";
import type { Signature } from "../answers.ts";
import type { Cursor } from "../names/cursor.ts";
import type { Analysis } from "../programs/analysis.ts";
import { commentAt } from "./comments.ts";
import { factsOf } from "./directives.ts";
import { arityOf, type WrittenLine, writtenLine } from "./written.ts";

/** A macro may ask for `{999}`. */
const MOST_PARAMETERS = 20;

/** How the line's macro or directive is written, and what it does. */
export function synopsisOf(
  analysis: Analysis,
  { macro, directive, text, mnemonic, mnemonicStart }: WrittenLine,
): { name: string; operand: string; about: string[] } | undefined {
  if (!macro) {
    const facts = factsOf(directive);
    const name = text.slice(mnemonicStart, mnemonicStart + mnemonic.length);
    return facts && { name, operand: facts.operand, about: [facts.summary] };
  }
  const { count, takesMore } = arityOf(macro);
  const length = Math.min(count, MOST_PARAMETERS);
  const numbered = Array.from({ length }, (_, at) => at < 9 ? `\\${at + 1}` : `{${at + 1}}`);
  return {
    name: decodeUtf8(macro.name),
    operand: [...numbered, ...takesMore || count > length ? ["…"] : []].join(),
    about: commentAt(analysis, macro.place),
  };
}

/** Which of the operand's parts its text has come to. */
function partsBefore({ form, text, operandStart }: WrittenLine): number {
  if (form === "delimited" || form === "message") return 0;
  const quoted = form === "arguments" ? /\\./g : /"[^"]*"?|'./g;
  return text.slice(operandStart).replace(quoted, "").split(",").length - 1;
}

export function signatureAt({ analysis, file, position, text }: Cursor): Signature | undefined {
  // With a letter at the cursor, the line shows which field that letter would fall in.
  const line = writtenLine(analysis, file, position.line, `${text.slice(0, position.character)}x`);
  const usage = synopsisOf(analysis, line);
  const isInOperand = line.operandStart <= position.character &&
    position.character < line.operandEnd;
  if (!usage || !isInOperand) return undefined;
  const { name, operand, about } = usage;
  const parameters = Array.from(operand.matchAll(/[^,[\]]+/g), ({ 0: part, index }) => {
    const start = name.length + 1 + index;
    return [start, start + part.length] as const;
  });
  const reached = partsBefore(line);
  const active = operand.endsWith("…") ? Math.min(reached, parameters.length - 1) : reached;
  return { label: `${name} ${operand}`, parameters, active, about };
}
