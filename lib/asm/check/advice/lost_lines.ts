// Settings and lines that have no effect, though they were meant to.
import { type Problems, RANGES } from "../../model/problems.ts";
import type { Program } from "../../model/program.ts";
import type { Settings } from "../../model/settings.ts";
import { namesIn } from "../../parse/advice/patterns.ts";
import type { Site } from "../../source/frame.ts";
import { GLOBAL } from "../../value/value.ts";
import { lineAt } from "./line_text.ts";
import { linesMatching } from "./survey.ts";

/** A `-D` is lost on a SET that neither builds on it nor agrees with it. */
export function checkDefines({ defines }: Settings, program: Program, problems: Problems): void {
  for (const { name, value } of defines) {
    let first = program.symbols.find(name, GLOBAL);
    while (first?.older?.frame) first = first.older;
    if (!first?.frame || !first.older || first.older.value !== value) continue;
    if (program.evaluator.reduce(first.value) === value) continue;
    const { frame, index } = first;
    const { site, operand, label = "", labelStart: start } = lineAt({ frame, index });
    if (label !== name || namesIn(operand).includes(name) || isTested(name, site)) continue;
    problems.report(RANGES, site, "define-value", {
      start,
      end: start + name.length,
      suffix: `-D${name}=${value}`,
      help: `to make this only a default, put IFNDEF ${name} above it and ENDC below`,
    });
  }
}

/** Whether a line above has the name in its operand, and so has used the value from outside. */
function isTested(name: string, { frame, index }: Site): boolean {
  for (let above = 0; above < index; above++) {
    if (namesIn(lineAt({ frame, index: above }).operand).includes(name)) return true;
  }
  return false;
}

/**
 * `*=$1000` as for the 6502, and a C preprocessor's conditions, which are comments here. Reading
 * passes over comments, so they must be searched for, and for speed only the main file is.
 */
export function checkRemarks({ statements }: Program, problems: Problems): void {
  let frame = statements.at(-1)?.frame;
  while (frame?.caller) frame = frame.caller.frame;
  const shape = /^[ \t]*(?:(\* ?= ?)\$[\da-f]+|#(if(?:n?def)?) [!\w()=<>]+|#endif)(?=\s*$|\s+;)/i;
  const lines = [...linesMatching(frame ? [frame] : [], shape)];
  const hasEnd = lines.some(({ text }) => /^\s*#e/i.test(text));
  for (const { site, text } of lines) {
    const [, origin, condition] = shape.exec(text)!;
    if (!origin && !(condition && hasEnd)) continue;
    problems.report(RANGES, site, "foreign-syntax", {
      suffix: `a line that starts with ${text.trim()[0]} is a comment`,
      help: origin ? "write ORG" : `write ${condition.toUpperCase()} and ENDC, indented, with no #`,
      fix: origin ? { start: 0, end: text.indexOf("$"), replacement: "\torg\t" } : undefined,
    });
  }
}
