// The `differs` warnings that need final values. The others are given where their lines are read.
import { differs, spellBytes, spellValue, type Warn } from "../model/lwtools.ts";
import type { Program } from "../model/program.ts";
import type { Statement } from "../model/statement.ts";

function checkDepartures({ departures, evaluator }: Program, warn: Warn): void {
  let last: string | undefined;
  for (const { site, theirs, ours, help } of departures) {
    const [a, b] = [theirs, ours].map((value) => spellValue(evaluator.reduce(value)));
    // An operand may be read twice, to look ahead.
    const key = `${site.sequence} ${a} ${b}`;
    if (a !== b && key !== last) warn("differs", site, differs(a, b, help));
    last = key;
  }
}

function bySequence({ statements }: Program): Map<number, Statement> {
  return new Map(statements.map((statement) => [statement.sequence, statement]));
}

/** The first attempt has the sizes of LWTOOLS, with those that turned out too small. */
function checkGuesses(program: Program, guessed: Program, warn: Warn): void {
  const [theirs, ours] = [guessed, program].map(bySequence);
  for (const sequence of guessed.misfits) {
    const [wrong, right] = [theirs.get(sequence), ours.get(sequence)];
    if (!wrong || !right) continue;
    const { body } = wrong;
    if (body.kind === "branch" || (body.kind === "indexed" && body.bits === 8)) {
      warn("extension", right, { suffix: "an offset for which it guesses too small a size" });
      continue;
    }
    const bytes = [...guessed.bytesOf(wrong)];
    if (body.kind === "indexed" && body.assumed !== undefined) {
      bytes.push(bytes.pop()! & 0xe0 | body.assumed & 0x1f);
    }
    const help = "it picks a form that is too short, before the value is final";
    warn("differs", right, differs(spellBytes(bytes), spellBytes(program.bytesOf(right)), help));
  }
}

/** @param guessed The first attempt, if it had to be given up. */
export function checkDifferences(program: Program, guessed: Program | undefined, warn: Warn): void {
  checkDepartures(program, warn);
  if (guessed) checkGuesses(program, guessed, warn);
}
