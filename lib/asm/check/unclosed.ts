import { type Details, type Problems, READING } from "../model/problems.ts";
import type { Parsed, Unclosed } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { spanAt } from "../source/frame.ts";
import { foreignSpellings } from "./advice/foreign.ts";
import { type LineText, lineText } from "./advice/line_text.ts";

/** The lines below the start of a block that may open or close one. */
function* linesBelow({ site }: Unclosed): Generator<LineText> {
  for (let index = site.index + 1; index < site.frame.lines.length; index++) {
    const text = site.frame.text(index);
    if (/^(?:[^\s;*]*\s+)?[.#]?(?:m?end|if|fi)/i.test(text)) yield lineText({ ...site, index });
  }
}

function closerNamed(word: string): string {
  const name = word.toLowerCase().replace(/^[.#]/, "");
  return (foreignSpellings().renamed.get(name) ?? name).replace("endif", "endc").toUpperCase();
}

/** Whether a condition is open only because the END that it guards came before its ENDC. */
function guardsEnd(block: Unclosed): boolean {
  let depth = 1;
  for (const { mnemonic } of linesBelow(block)) {
    depth += Number(mnemonic.startsWith("if")) -
      Number(mnemonic === "endc" || mnemonic === "endif");
    if (depth === 0) return true;
  }
  return false;
}

/** A line that was meant to close the block, but is a label, a comment or a foreign spelling. */
function nearMiss(block: Unclosed): Details | undefined {
  for (const { site, text, label, mnemonic, written } of linesBelow(block)) {
    const word = /^[^\s;]*/.exec(text)![0] || written;
    const isIndented = word === written && label === undefined;
    if (
      closerNamed(word) !== block.closer || (isIndented && /^end([cm]|if|struct)$/.test(mnemonic))
    ) continue;
    const why = isIndented
      ? "is no directive here"
      : word[0] === "#"
      ? "is a comment"
      : "is a label in column one";
    return {
      notes: [{ message: `${word} ${why}`, span: spanAt(site) }],
      help: `write ${block.closer} there, with a space or tab before it`,
    };
  }
}

/** Warns of the blocks that the source ends in. */
export function checkUnclosed(settings: Settings, { unclosed }: Parsed, problems: Problems): void {
  if (!settings.warnings.has("unclosed")) return;
  // Each search reads the rest of a file.
  for (const block of unclosed.slice(0, 100)) {
    const { site, what, closer } = block;
    if (closer === "ENDC" && guardsEnd(block)) continue;
    const whole = { ...site, operandEnd: site.operandStart };
    const advice = nearMiss(block) ?? { help: `add ${closer} where it should end` };
    problems.report(READING, whole, "unclosed", { suffix: what, ...advice });
  }
}
