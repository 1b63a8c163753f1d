import { differs } from "../../model/lwtools.ts";
import { LineError } from "../../model/problems.ts";
import type { Conditions } from "../../read/conditions.ts";
import { AMPERSAND, BAR, COMMA, DOUBLE_QUOTE, foldCase, QUOTE } from "../../source/characters.ts";
import {
  ASM09,
  CONDITION_UNDEFINED_ZERO,
  ELSE_IF,
  findPragma,
  isExtension,
} from "../../source/pragmas.ts";
import { knownNow, type Settling } from "../known_now.ts";
import type { Names } from "../names.ts";
import { type Directive, ignoreOperand } from "./directive.ts";
import { unknownPragma } from "./pragmas.ts";

interface Abilities extends Settling {
  readonly conditions: Pick<
    Conditions,
    "begin" | "fail" | "flip" | "retry" | "alternative" | "end" | "open"
  >;
  readonly names: Pick<Names, "isDefined" | "mention" | "startEra">;
}

function readCondition(context: Abilities): number {
  const value = context.uncheckedExpression("bad-expression");
  context.names.startEra();
  return knownNow(context, value, "condition-unresolved", context.has(CONDITION_UNDEFINED_ZERO));
}

/** Reads a name for IFDEF or IFPRAGMA, which runs up to a space, `|` or `&`. */
function readName(context: Abilities): string {
  const { cursor } = context;
  const start = cursor.at;
  while (!cursor.atWordEnd() && cursor.peek() !== BAR && cursor.peek() !== AMPERSAND) cursor.at++;
  return cursor.text.slice(start, cursor.at);
}

/** Tests names that are joined by `|` and, more tightly, by `&`. */
function testNames(context: Abilities, test: (context: Abilities) => boolean): boolean {
  const { cursor } = context;
  let any = false;
  /** LWTOOLS reads no further than the first `&`, or the first name that holds. */
  let theirs: boolean | undefined;
  try {
    do {
      let all = test(context);
      if (theirs === undefined && (all || cursor.peek() === AMPERSAND)) {
        theirs = all;
        if (cursor.freeSpacing && !cursor.atWordEnd()) {
          context.warn("extension", { suffix: "names that it leaves unread, under newsource" });
        }
      }
      while (cursor.take(AMPERSAND)) {
        cursor.take(AMPERSAND);
        all = test(context) && all;
      }
      any ||= all;
    } while (cursor.take(BAR));
  } catch (thrown) {
    if (theirs === undefined || !(thrown instanceof LineError)) throw thrown;
    cursor.word();
    return theirs;
  }
  if (theirs === !any) {
    context.warn("differs", differs(`${theirs}`, `${any}`, "it ignores all from the & on"));
  }
  return any;
}

function isDefined(context: Abilities): boolean {
  const start = context.cursor.at;
  const name = readName(context);
  if (name === "") throw context.errorHere("bad-operand", { help: "a symbol should be here" });
  context.names.mention("symbol", name, start);
  return context.names.isDefined(name);
}

function isInForce(context: Abilities): boolean {
  const start = context.cursor.at;
  const name = readName(context);
  const pragma = findPragma(name);
  if (!pragma) throw unknownPragma(name, start);
  if (isExtension(pragma)) context.warn("extension", { suffix: `pragma ${name}` });
  return context.has(pragma.bit) === pragma.on;
}

/** Reads a bare or quoted string. Only the last of a bare kind ends at a space. */
function readComparand({ cursor }: Abilities, last: boolean): string {
  const quote = cursor.peek();
  const quoted = quote === QUOTE || quote === DOUBLE_QUOTE;
  if (!quoted && last) {
    const word = cursor.word(COMMA);
    cursor.take(COMMA);
    return word;
  }
  const start = cursor.at + Number(quoted);
  const found = cursor.text.indexOf(quoted ? String.fromCharCode(quote) : ",", start);
  const end = found < 0 ? cursor.text.length : found;
  cursor.at = found < 0 ? end : end + 1;
  if (quoted) cursor.take(COMMA);
  return cursor.text.slice(start, end);
}

function compareStrings(context: Abilities): boolean {
  const { cursor } = context;
  const match = /^(i?)([ps]?)(eq|ne)$/.exec(cursor.word(COMMA).toLowerCase());
  if (!match || !cursor.take(COMMA)) {
    const help = "write eq, ne, peq, pne, seq or sne, with or without an i before it, and a comma";
    throw new LineError("bad-string-condition", { help });
  }
  const [, ignoresCase, part, relation] = match;
  const written = part ? parseInt(readComparand(context, false), 10) || 0 : -1;
  const count = written < 0 ? Infinity : written;
  const [a, b] = [readComparand(context, false), readComparand(context, true)]
    .map((text) =>
      part === "s" ? text.slice(Math.max(text.length - count, 0)) : text.slice(0, count)
    )
    .map((text) => ignoresCase ? foldCase(text) : text);
  return (a === b) === (relation === "eq");
}

/** LWTOOLS shows a comparison of strings that holds, even where it hides other conditions. */
function shownIfTrue(test: (context: Abilities) => boolean): (context: Abilities) => boolean {
  return (context) => {
    const holds = test(context);
    if (holds) context.line.setRole("plain");
    return holds;
  };
}

function areSame(context: Abilities): boolean {
  return readComparand(context, false) === readComparand(context, true);
}

function condition(
  names: string,
  holds: (context: Abilities) => boolean,
  pragma?: number,
): Directive<Abilities> {
  return {
    names,
    pragma,
    run(context): void {
      context.line.setRole("condition");
      context.conditions.begin(context.line.site());
      if (!holds(context)) context.conditions.fail();
    },
    skip: ({ conditions, line }) => conditions.begin(line.site()),
  };
}

function passCondition(name: string): Directive<Abilities> {
  return condition(name, (context) => {
    ignoreOperand(context);
    if (context.settings.quietPassConditions) return true;
    const help = "the source is read once, so this is always true; --no-warn=ifp1 silences this";
    context.report("ifp1", { ...context.line.mnemonicSpan, suffix: name.toUpperCase(), help });
    return true;
  });
}

export const CONDITION_DIRECTIVES: readonly Directive<Abilities>[] = [
  condition("ifeq", (context) => readCondition(context) === 0),
  condition("ifne if", (context) => readCondition(context) !== 0),
  condition("ifgt", (context) => readCondition(context) > 0),
  condition("ifge", (context) => readCondition(context) >= 0),
  condition("iflt", (context) => readCondition(context) < 0),
  condition("ifle", (context) => readCondition(context) <= 0),
  condition("ifdef", (context) => testNames(context, isDefined)),
  condition("ifndef", (context) => !isDefined(context)),
  condition("ifpragma ifopt", (context) => testNames(context, isInForce)),
  condition("ifstr", shownIfTrue(compareStrings)),
  condition("ifc", shownIfTrue(areSame), ASM09),
  condition("ifnc", shownIfTrue((context) => !areSame(context)), ASM09),
  passCondition("ifp1"),
  passCondition("ifp2"),
  {
    names: "else",
    run(context): void {
      ignoreOperand(context);
      context.line.setRole("condition");
      context.conditions.flip();
    },
    skip: ({ conditions }) => conditions.flip(),
  },
  {
    names: "elsif",
    pragma: ELSE_IF,
    extension: true,
    run(context): void {
      const { conditions, line } = context;
      if (conditions.open.length === 0) throw new LineError("misplaced-elsif", line.mnemonicSpan);
      line.setRole("condition");
      if (!conditions.alternative()) ignoreOperand(context);
      else if (readCondition(context) === 0) conditions.fail();
    },
    skip: ({ conditions }) => conditions.retry(),
  },
  {
    names: "endc endif",
    run(context): void {
      ignoreOperand(context);
      context.line.setRole("condition");
      context.conditions.end();
    },
    skip: ({ conditions }) => conditions.end(),
  },
];
