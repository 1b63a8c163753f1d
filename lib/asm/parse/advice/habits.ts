// Operands that assemble, but not to what another assembler or processor makes of them.
import { type Instruction, NO_OPCODE } from "../../../cpu/instructions.ts";
import type { MacroDefinition } from "../../model/program.ts";
import type { DataBody } from "../../model/statement.ts";
import { scanFields } from "../../source/fields.ts";
import { spanAt } from "../../source/frame.ts";
import { C_ESCAPES } from "../../source/pragmas.ts";
import type { Abilities } from "./abilities.ts";
import { areSymbols, inCaseOf, LONGEST_LINE, NAME, NUMBER, pattern } from "./patterns.ts";

function operandOf({ cursor, line }: Abilities): string {
  return cursor.text.slice(line.operandStart, cursor.at);
}

/** Warns that the operand, which ends at the cursor, means `suffix`. */
function foreign(context: Abilities, suffix: string, help: string, replacement?: string): void {
  const span = { start: context.line.operandStart, end: context.cursor.at };
  const fix = replacement === undefined ? undefined : { ...span, replacement };
  context.warn("foreign-syntax", { ...span, suffix, help, fix });
}

/** `jmp (vector)` and `lda (pointer),y`, as on the 6502. In a macro, brackets guard an argument. */
export function checkBrackets(context: Abilities, { mnemonic }: Instruction): void {
  const match = pattern(`^\\((${NAME}|${NUMBER})\\)(,y)?$`).exec(operandOf(context));
  if (!match || context.line.frame.isExpansion) return;
  const [, address, indexed] = match;
  const meaning = "round brackets only group";
  if (indexed) {
    const help = `this is the same as ${address},Y; to follow a pointer, load it into X, Y or U`;
    foreign(context, meaning, help);
  } else if (mnemonic === "jmp" || mnemonic === "jsr") {
    foreign(context, meaning, `an indirect operand is [${address}]`, `[${address}]`);
  }
}

/** `cmpa 'A`, as on the Z80, where a bare value is immediate. */
export function checkCharacter(context: Abilities, { syntax, opcode }: Instruction): void {
  const operand = operandOf(context);
  if (syntax !== "general" || opcode === NO_OPCODE || !/^'.'?$/.test(operand)) return;
  const help = `for the character itself, write #${operand}`;
  foreign(context, `${operand} is an address`, help, `#${operand}`);
}

/** `bra $-2` and `size equ $-face`, where `$` is to be the current address. */
export function checkDollar(context: Abilities, instruction: Instruction | undefined): void {
  const { operandStart: start, fields: { mnemonic } } = context.line;
  const operand = operandOf(context);
  const name = /^\$-([a-f]\w*)$/i.exec(operand)?.[1];
  const jumps = instruction?.syntax === "branch" || /^(jmp|jsr|org)$/.test(mnemonic);
  if (!jumps && !name) return;
  context.warn("foreign-syntax", {
    suffix: `${operand} is a negative number in hex`,
    help: "the current address is *",
    fix: { start, end: start + 1, replacement: instruction?.syntax === "general" ? "(*)" : "*" },
    holds: ({ isSymbol }) => jumps || isSymbol(name!),
  });
}

/** `ldd #1<8`, which is a shift to EDTASM. */
export function checkShift(context: Abilities): void {
  const operand = operandOf(context);
  const { frame, fields: { mnemonic } } = context.line;
  const shift = `^(?:#${NAME}|#?(?:${NUMBER}))<(-?)([1-9]|1[0-5])$`;
  const [, right, count] = pattern(shift).exec(operand) ?? [];
  if (!count || frame.isExpansion || /^(if|elsif|assert)/.test(mnemonic)) return;
  const meant = operand.replace(/<-?/, right ? ">>" : "<<");
  foreign(context, "< compares, and gives 0 or 1", `to shift, write ${meant}`, meant);
}

/** `fcb "OK"`, which is one number of 16 bits. */
export function checkQuotes(context: Abilities): void {
  const operand = operandOf(context);
  const [, first, second] = /(?:^|,)"(.)(.)/.exec(operand.replace(/'./g, "0")) ?? [];
  if (first === undefined || /[-+*/&|>]/.test(operand.replace(/"..|'./g, ""))) return;
  const help = `put text in an FCC${second === '"' ? `; one character is '${first}` : ""}`;
  foreign(context, "a double quote makes a 16-bit number, of which FCB keeps the low byte", help);
}

/** `fcc "done\n"` and `fcc text`. */
export function checkString(context: Abilities, { text }: DataBody): void {
  const operand = operandOf(context);
  if (/^[a-z]/i.test(operand) && /[a-z]/i.test(text)) {
    const help = "the first character is the delimiter; put the text in quotes";
    return foreign(context, `this string is only "${text}"`, help);
  }
  if (!operand.includes("\\") || context.has(C_ESCAPES)) return;
  // A path or a picture has other backslashes too, or a whole word after this one.
  const escape = /\\[nr0](?![a-z])/.exec(text)?.[0];
  if (!escape || text.length === 2 || /\\(?![nrt0])|:\\/.test(text)) return;
  const help = "escapes need pragma cescapes; or put the code in an FCB";
  foreign(context, `${escape} is two characters`, help);
}

/** `leax table,pc`, which adds the address of the table to that of the next instruction. */
export function checkProgramCounter(context: Abilities): void {
  const operand = operandOf(context);
  const name = pattern(`^\\[?[<>]?(${NAME})(?:[-+](?:${NUMBER}))?,pc\\]?$`).exec(operand)?.[1];
  if (!name) return;
  const end = context.cursor.at - Number(operand.endsWith("]"));
  context.warn("pc-offset", {
    suffix: name,
    help: "to reach the label, write PCR, or use pragma pcaspcr",
    fix: { start: end, end, replacement: inCaseOf(context.cursor.text[end - 1], "r") },
    holds: ({ isLabel }) => isLabel(name),
  });
}

/** `tfr a,x`. The codes of the 8-bit registers are those from 8 up. */
export function checkPair(context: Abilities, postbyte: number): void {
  if (!(postbyte & 0x80) === !(postbyte & 0x08)) return;
  const help = "the 6809 defines TFR and EXG only between registers of one size; go through D";
  context.warn("register-size", { help });
}

/** A macro that is given arguments and never uses one, but has `&1`, `%1` or `@1`. */
export function checkArguments(context: Abilities, { lines, sources }: MacroDefinition): void {
  if (lines.some((text) => /\\[lL]?[\d*#]|\{[lL]?\d/.test(text))) return;
  const operand = operandOf(context);
  const count = operand.split(",").length;
  lines.forEach((text, index) => {
    const { operandStart } = scanFields(text, true);
    const match = /^(?:[^\s;]*[^\s\w)$'";])?[&%@]([1-9])(?!\w)/
      .exec(text.slice(operandStart, LONGEST_LINE));
    if (!match || Number(match[1]) > count) return;
    const [before, number] = match;
    const span = { start: operandStart + before.length - 2, end: operandStart + before.length };
    const { frame, index: written } = sources[index];
    context.warn("foreign-syntax", {
      ...span,
      suffix: `${before.slice(-2)} is the number ${number}`,
      notes: [{ message: "the macro is given arguments", span: spanAt(context.line) }],
      help: `an argument is \\${number} or {${number}}`,
      fix: { ...span, replacement: `\\${number}` },
      // A word that names nothing starts a comment.
      holds: /^[a-z]+$/i.test(operand) ? areSymbols(operand) : undefined,
    }, { ...context.line.site(), frame, index: written });
  });
}
