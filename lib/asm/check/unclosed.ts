import { type Details, type Problems, READING } from "../model/problems.ts";
import type { Parsed, Unclosed } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { spanAt } from "../source/frame.ts";
import { foreignSpellings } from "./advice/foreign.ts";
import { linesMatching } from "./advice/survey.ts";

/** Each search reads the rest of a file. */
const MOST_BLOCKS = 100;

function closerNamed(word: string): string {
  const name = word.toLowerCase().replace(/^[.#]/, "");
  return (foreignSpellings().renamed.get(name) ?? name).replace("endif", "endc").toUpperCase();
}

/** Whether a condition has its ENDC, which came after END or went to an include's condition. */
function hasCloser({ site: { frame, index } }: Unclosed): boolean {
  let depth = 1;
  for (const { mnemonic } of linesMatching([frame], /\s(if|end)/i, index + 1)) {
    depth += Number(mnemonic.startsWith("if")) - Number(/^end(c|if)$/.test(mnemonic));
    if (depth === 0) return true;
  }
  return false;
}

/** A line that was meant to close the block, but is a label, a comment or a foreign spelling. */
function nearMiss({ site: { frame, index }, closer }: Unclosed): Details | undefined {
  const shape = /^(?:|\s+(?!\s|end(?:[cm]|if|struct)\b))([.#]?(?:m?end|fi)\w*)/i;
  for (const { site, text } of linesMatching([frame], shape, index + 1)) {
    const [start, word] = shape.exec(text)!;
    if (closerNamed(word) !== closer) continue;
    const why = start === word ? "is a label in column one" : "is no directive here";
    return {
      notes: [{ message: `${word} ${word[0] === "#" ? "is a comment" : why}`, span: spanAt(site) }],
      help: `write ${closer} there, with a space or tab before it`,
    };
  }
}

/** Warns of the blocks that the source ends in. */
export function checkUnclosed(settings: Settings, { unclosed }: Parsed, problems: Problems): void {
  if (!settings.warnings.has("unclosed")) return;
  for (const block of unclosed.slice(0, MOST_BLOCKS)) {
    const { site, what, closer } = block;
    if (closer === "ENDC" && hasCloser(block)) continue;
    const whole = { ...site, operandEnd: site.operandStart };
    const advice = nearMiss(block) ?? { help: `add ${closer} where it should end` };
    problems.report(READING, whole, "unclosed", { suffix: what, ...advice });
  }
}
