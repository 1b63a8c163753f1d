// Operands that assemble, but not to what another assembler or processor makes of them.
import type { Instruction } from "../../../cpu/instructions.ts";
import type { Hindsight } from "../../model/problems.ts";
import type { MacroDefinition } from "../../model/program.ts";
import type { DataBody } from "../../model/statement.ts";
import { scanFields } from "../../source/fields.ts";
import { type Site, spanAt } from "../../source/frame.ts";
import { C_ESCAPES } from "../../source/pragmas.ts";
import type { Abilities } from "./abilities.ts";
import { inCaseOf, NAME, NUMBER, pattern } from "./patterns.ts";

function operandOf({ cursor, line }: Abilities): string {
  return cursor.text.slice(line.operandStart, cursor.at);
}

function foreign(context: Abilities, suffix: string, help: string, replacement?: string): void {
  const span = { start: context.line.operandStart, end: context.cursor.at };
  const fix = replacement === undefined ? undefined : { ...span, replacement };
  context.warn("foreign-syntax", { ...span, suffix, help, fix });
}

/** `jmp (vector)` and `lda (pointer),y`, as on the 6502. In a macro, brackets guard an argument. */
export function checkBrackets(context: Abilities, { mnemonic }: Instruction): void {
  const match = pattern(String.raw`^\((${NAME}|${NUMBER})\)(,y)?$`).exec(operandOf(context));
  if (!match || context.line.frame.isExpansion) return;
  const [, address, indexed] = match;
  if (indexed) {
    const help = `this is the same as ${address},Y; to follow a pointer, load it into X, Y or U`;
    foreign(context, "round brackets only group", help);
  } else if (mnemonic === "jmp" || mnemonic === "jsr") {
    foreign(
      context,
      "round brackets only group",
      `an indirect operand is [${address}]`,
      `[${address}]`,
    );
  }
}

/** `bra $-2` and `size equ $-face`, where `$` is to be the current address. */
export function checkDollar(context: Abilities, instruction: Instruction | undefined): void {
  const operand = operandOf(context);
  const name = /^\$-([a-f]\w*)$/i.exec(operand)?.[1];
  const jumps = instruction?.syntax === "branch" ||
    /^(jmp|jsr|org)$/.test(context.line.fields.mnemonic);
  if (!jumps && !name) return;
  const span = { start: context.line.operandStart, end: context.line.operandStart + 1 };
  context.warn("foreign-syntax", {
    suffix: `${operand} is a negative number in hex`,
    help: "the current address is *",
    fix: { ...span, replacement: instruction?.syntax === "general" ? "(*)" : "*" },
    holds: ({ isSymbol }) => jumps || isSymbol(name!),
  });
}

/** `fcb "OK"`, which is one number of 16 bits. */
export function checkQuotes(context: Abilities): void {
  const [, first, second] = /(?:^|,)"(.)(.)/.exec(operandOf(context).replace(/'./g, "0")) ?? [];
  if (first === undefined || /[-+*/&|>]/.test(operandOf(context).replace(/"..|'./g, ""))) return;
  const cure = second === '"' ? `one character is '${first}` : "put text in an FCC";
  foreign(context, "a double quote makes a 16-bit number, of which FCB keeps the low byte", cure);
}

/** `fcc "done\n"` and `fcc text`. */
export function checkString(context: Abilities, { text }: DataBody): void {
  const operand = operandOf(context);
  if (/^[a-z]/i.test(operand) && text !== "" && /[a-z]/i.test(text)) {
    const help = "the first character is the delimiter; put the text in quotes";
    return foreign(context, `this string is only "${text}"`, help);
  }
  const escape = /[^\\:]\\[nr0]["']$/.exec(operand)?.[0].slice(1, 3);
  if (escape === undefined || context.has(C_ESCAPES)) return;
  foreign(
    context,
    `${escape} is two characters`,
    "escapes need pragma cescapes; or put the code in an FCB",
  );
}

/** `leax table,pc`, which adds the address of the table to that of the next instruction. */
export function checkProgramCounter(context: Abilities): void {
  const operand = operandOf(context);
  const match = pattern(String.raw`^\[?[<>]?(${NAME})(?:[-+](?:${NUMBER}))*,pc\]?$`).exec(operand);
  if (!match) return;
  const end = context.cursor.at - Number(operand.endsWith("]"));
  context.warn("pc-offset", {
    suffix: match[1],
    help:
      "with PC the offset is used as it is; to reach the label, write PCR, or use pragma pcaspcr",
    fix: { start: end, end, replacement: inCaseOf(context.cursor.text[end - 1], "r") },
    holds: (hindsight: Hindsight) => hindsight.isLabel(match[1]),
  });
}

/** `tfr a,x`. The codes of the 8-bit registers are those from 8 up. */
export function checkPair(context: Abilities, postbyte: number): void {
  if (!(postbyte & 0x80) === !(postbyte & 0x08)) return;
  const help = "the 6809 defines TFR and EXG only between registers of one size; go through D";
  context.warn("register-size", { help });
}

/** How the lines of a macro use its arguments. */
const ARGUMENT = /\\[lL]?[\d*#]|\{[lL]?\d/;

/** A macro that is given arguments and never uses one, but has `&1`, `%1` or `@1`. */
export function checkArguments(context: Abilities, { lines, sources }: MacroDefinition): void {
  if (lines.some((text) => ARGUMENT.test(text))) return;
  const count = operandOf(context).split(",").length;
  lines.forEach((text, index) => {
    const { operandStart } = scanFields(text, true);
    const [operand] = /^\S*/.exec(text.slice(operandStart))!;
    const match = /(?<![\w)$'"])[&%@]([1-9])(?!\w)/.exec(operand);
    if (!match || Number(match[1]) > count) return;
    const span = { start: operandStart + match.index, end: operandStart + match.index + 2 };
    context.warn(
      "foreign-syntax",
      {
        ...span,
        suffix: `${match[0]} is the number ${match[1]}`,
        notes: [{ message: "the macro is given arguments", span: spanAt(context.line) }],
        help: `an argument is \\${match[1]} or {${match[1]}}`,
        fix: { ...span, replacement: `\\${match[1]}` },
      },
      {
        ...context.line.site(),
        frame: sources[index].frame,
        index: sources[index].index,
      } satisfies Site,
    );
  });
}
