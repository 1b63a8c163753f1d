import type { Layout } from "../../layout/layout.ts";
import { LineError } from "../../model/problems.ts";
import type { InputStack } from "../../read/input_stack.ts";
import type { Macros } from "../../read/macros.ts";
import type { Repeat, Repeats } from "../../read/repeats.ts";
import { COMMA, traitsOf } from "../../source/characters.ts";
import { scanFields } from "../../source/fields.ts";
import { isValidLabel } from "../../source/labels.ts";
import { allowsLineNumbers } from "../../source/pragmas.ts";
import { knownNow, type Settling } from "../known_now.ts";
import type { Names } from "../names.ts";
import { type Directive, ignoreOperand } from "./directive.ts";

interface Abilities extends Settling {
  readonly input: Pick<InputStack, "countAgain">;
  readonly layout: Settling["layout"] & Pick<Layout, "here">;
  readonly names: Pick<
    Names,
    "labelAs" | "mention" | "defineCounter" | "scope" | "startScope" | "resumeScope"
  >;
  readonly macros: Pick<Macros, "find">;
  readonly repeats: Repeats;
}

/** The index of the ENDR that closes the current line's REPT. */
function findEnd({ line, input, macros }: Abilities): number {
  const numbered = allowsLineNumbers(line.pragmas);
  for (let index = line.index + 1, depth = 1; index < line.frame.lines.length; index++) {
    const { mnemonic } = scanFields(input.countAgain(index), numbered);
    const isDirective = (name: string): boolean =>
      mnemonic === `??${name}` || (mnemonic === name && !macros.find(name));
    depth += Number(isDirective("rept")) - Number(isDirective("endr"));
    if (depth === 0) return index;
  }
  const help = macros.find("endr")
    ? "ENDR calls your macro of that name; write ??endr"
    : `add an indented ENDR, in the same ${line.frame.isExpansion ? "macro" : "file"}`;
  throw new LineError("missing-endr", { ...line.mnemonicSpan, help });
}

function readCount(context: Abilities): number {
  const value = context.spaced(() => context.uncheckedExpression("bad-expression"));
  const count = knownNow(context, value, "bad-repeat-count");
  if (count >= 0) return count;
  throw new LineError("bad-repeat-count", { suffix: `(${count})`, help: "it must be 0 or more" });
}

function readCounter({ cursor }: Abilities): { name: string; start: number } | undefined {
  if (!cursor.take(COMMA)) return undefined;
  cursor.skipSpaces();
  const start = cursor.at;
  const name = /^[^\s;]*/.exec(cursor.text.slice(start))![0];
  cursor.at += name.length;
  if (isValidLabel(name, traitsOf(name))) return { name, start };
  const help = "the name of a symbol that counts the rounds should follow the comma";
  throw new LineError("bad-symbol", { start, end: cursor.at, suffix: `(${name})`, help });
}

function startRound({ names, line }: Abilities, { counter, round, site }: Repeat): void {
  names.startScope();
  if (counter === undefined) return;
  names.defineCounter(counter, round, site);
  if (!line.record) return;
  line.record.counts = `${counter} set ${round}`;
  if (line.record.label === undefined) line.show("value", round);
}

function start(context: Abilities): void {
  const { line, names, repeats } = context;
  const end = findEnd(context);
  line.setRole("condition");
  names.labelAs(context.layout.here);
  let [count, counter]: [number, ReturnType<typeof readCounter>] = [0, undefined];
  try {
    [count, counter] = [readCount(context), readCounter(context)];
  } finally {
    // After an error there are no rounds, so that the lines up to ENDR give no more.
    const outerScope = names.scope;
    const repeat = { site: line.site(), end, count, counter: counter?.name, outerScope, round: 0 };
    repeats.begin(repeat);
    if (count > 0) startRound(context, repeat);
    if (counter) names.mention("symbol", counter.name, counter.start);
  }
}

function endRound(context: Abilities): void {
  const { line, names, repeats, input } = context;
  const repeat = repeats.closedBy(line);
  if (!repeat) throw new LineError("stray-endr", line.mnemonicSpan);
  ignoreOperand(context);
  line.setRole("condition");
  names.labelAs(context.layout.here);
  if (!repeats.nextRound()) return names.resumeScope(repeat.outerScope);
  for (let index = repeat.site.index + 1; index <= repeat.end; index++) input.countAgain(index);
  startRound(context, repeat);
}

export const REPEAT_DIRECTIVES: readonly Directive<Abilities>[] = [
  { names: "rept", extension: true, inStruct: true, run: start },
  {
    names: "endr",
    extension: true,
    inStruct: true,
    run: endRound,
    skip(context): void {
      if (!context.repeats.closedBy(context.line)) return;
      const help = "a condition skips this ENDR; one that starts in a REPT must end in it";
      context.report("missing-endr", { ...context.line.mnemonicSpan, help });
    },
  },
];
