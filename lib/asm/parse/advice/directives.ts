// Directives that are accepted, and do nothing or the wrong thing.
import type { Body } from "../../model/statement.ts";
import { BLANK, COMMENT, scanFields } from "../../source/fields.ts";
import { type Place, spanAt } from "../../source/frame.ts";
import { MACRO_80C } from "../../source/pragmas.ts";
import type { Abilities } from "./abilities.ts";
import { checkLoneLabel } from "./column_one.ts";
import { inCaseOf, LONGEST_LINE } from "./patterns.ts";

function restOf({ line }: Abilities): string {
  return line.frame.text(line.index).slice(line.operandStart, LONGEST_LINE);
}

/** `else if A`, whose test is a comment. */
function checkElseIf(context: Abilities): void {
  const { operandStart: start, mnemonicStart } = context.line.fields;
  if (start === mnemonicStart + 4 || start > mnemonicStart + 8) return;
  const match = /^if(eq|ne|[gl][te]|n?def)?[ \t]+[^\s;]+( ?[=!<>]=? ?[^\s;]+)?(?=\s*$|\s*;)/i.exec(
    restOf(context),
  );
  if (!match) return;
  const words = match[0].match(/(?<=[\s=<>])[a-z_][\w.]*/gi) ?? [];
  context.warn("ignored-operand", {
    start,
    end: start + match[0].length,
    suffix: "ELSE",
    help: "this is read as a comment; put it on a line of its own, with its own ENDC, " +
      "or write ELSIF under pragma elsif",
    holds: ({ isSymbol }) => /def/i.test(match[1] ?? "") || words.every(isSymbol),
  });
}

function checkUnopened(context: Abilities, help: string): void {
  if (context.conditions.open.length > 0) return;
  const { mnemonicSpan, fields: { mnemonic } } = context.line;
  context.warn("unopened", { ...mnemonicSpan, suffix: mnemonic.toUpperCase(), help });
}

/** The next line of a file that has a statement, other than one that closes something. */
function nextStatement({ frame, index }: Place): Place | undefined {
  for (let next = index + 1; next < frame.lines.length; next++) {
    const fields = scanFields(frame.text(next), true);
    if (fields === BLANK || fields === COMMENT || /^([;*#]|$|\.?end|emod)/.test(fields.mnemonic)) {
      continue;
    }
    return { frame, index: next };
  }
}

/** END in an include also ends the files around it. */
function checkEnd(context: Abilities): void {
  const { line } = context;
  if (line.frame.kind !== "include" || context.has(MACRO_80C)) return;
  for (let caller = line.frame.caller; caller; caller = caller.frame.caller) {
    const lost = nextStatement(caller);
    if (!lost) continue;
    const notes = [{ message: "nothing is assembled from the line", span: spanAt(lost) }];
    const help = "END stops the whole assembly; remove it from this file";
    return context.warn("early-end", { ...line.mnemonicSpan, notes, help });
  }
}

function checkSet(context: Abilities): void {
  const { line: { label = "", mnemonicSpan: span }, layout: { section }, cursor } = context;
  if (!section || !/^(stack|edition|type|lang|attr|rev)$/i.test(label)) return;
  context.warn("meaningless", {
    ...span,
    suffix: `the linker never sees ${label}, as a SET symbol stays out of the object file`,
    help: "define it with EQU",
    fix: { ...span, replacement: inCaseOf(cursor.text.slice(span.start, span.end), "equ") },
    // Asked only later, so that the line is never reused from a section of another name.
    holds: () => section.name === "__os9",
  });
}

/** Warns of an operand of a foreign shape. In `meant`, which replaces it, `$1` is a group. */
function checkShape(
  context: Abilities,
  shape: RegExp,
  meant: string,
  suffix: string,
  why: string,
): void {
  const { operandStart: start, frame } = context.line;
  const operand = shape.exec(restOf(context))?.[0];
  if (operand === undefined || frame.isExpansion) return;
  const span = { start, end: start + operand.length };
  const replacement = operand.replace(shape, meant);
  const help = `${why}; write ${replacement}`;
  context.warn("foreign-syntax", { ...span, suffix, help, fix: { ...span, replacement } });
}

/** Checks a directive before it acts. */
export function checkDirective(context: Abilities): void {
  switch (context.line.fields.mnemonic) {
    case "else":
      checkUnopened(
        context,
        "the lines below it are skipped; remove it, or look for an ENDC too many above",
      );
      return checkElseIf(context);
    case "endc":
    case "endif":
      return checkUnopened(
        context,
        "remove it, or look for an earlier one that closes its condition too soon",
      );
    case "if":
    case "ifne":
      if (context.cursor.text[context.line.operandStart] !== "!") return;
      return checkShape(
        context,
        /^!([\w.]+|\([^()\s]*\))(?!\S)/,
        "$1==0",
        "this is true of both 0 and 1",
        "! inverts every bit",
      );
    case "set":
      return checkSet(context);
    case "fill":
      return checkShape(
        context,
        /^(?!\$?0+,)([^\s,]+),(\$?0+)(?!\S)/,
        "$2,$1",
        "this fills no bytes",
        "the value comes first, and then the count",
      );
    case "setdp":
      return checkShape(
        context,
        /^(\$(?!0+\b)[\da-f]{1,2})00(?!\S)/i,
        "$1",
        "this sets page 0",
        "SETDP takes the high byte of the address",
      );
    case "end":
      return checkEnd(context);
  }
}

/** Checks a skipped line that is no directive here, but was meant to end the skipping. */
export function checkSkipped(context: Abilities): void {
  const { line } = context;
  const { mnemonic, label } = line.fields;
  if (mnemonic === "else") return checkElseIf(context);
  if (label?.length === 4 && /^else$/i.test(label) && /^([;*]|$)/.test(mnemonic)) {
    return checkLoneLabel(context);
  }
  if (mnemonic[1] !== "l" && mnemonic[0] !== ".") return;
  if (!/^\.?el(se|s?e?if)$/.test(mnemonic) || context.macros.find(mnemonic)) return;
  const written = mnemonic.toUpperCase();
  context.warn("foreign-syntax", {
    ...line.mnemonicSpan,
    suffix: `${written} is skipped like any other line`,
    help: mnemonic === ".else"
      ? "write ELSE"
      : `${
        written === "ELSIF" ? "it needs" : "write ELSIF, under"
      } pragma elsif; or nest an IF in an ELSE`,
  });
}

function isZero(value: unknown): boolean {
  return value === 0 || value === undefined;
}

/** Bytes in a section that only reserves room. Zeros are a common way to do that. */
export function checkUnstored(context: Abilities, body: Body): void {
  const isBlank = body.kind === "data"
    ? /^\0*$/.test(body.text) && body.values.every(isZero)
    : body.kind === "block" || body.kind === "align"
    ? isZero(body.fill)
    : body.kind === "dependency";
  if (isBlank) return;
  const { name } = context.layout.section!;
  context.warn("bss-data", {
    suffix: name,
    help:
      "a bss section only reserves room; move this to another section, or write RMB and set it at run time",
    cause: name,
  });
}
