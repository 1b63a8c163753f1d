// A register is never a general operand: it is part of the mnemonic, or needs another instruction.
import type { Details } from "../../model/problems.ts";
import { inCaseOf, NAME, NUMBER, pattern } from "../../parse/advice/patterns.ts";
import { findOperation } from "../../parse/operations.ts";
import { type LineText, rewrite } from "./line_text.ts";

const POINTER = /^[xyus]$/;
const WIDE = /^[dxyusw]$/;

/** The statement that does `operation` to a register, as `inc` to `x`, with the operand as given. */
export function onRegister(
  line: LineText,
  operation: string,
  register: string,
  operand = "",
): string | undefined {
  const cased = (text: string): string => inCaseOf(line.written, text);
  const instruction = findOperation(operation + register, line.site.pragmas)?.instruction;
  if (instruction) {
    const fits = (instruction.syntax === "inherent") === (operand === "");
    // Until a 6309 is asked for, as against being the default, INCD is not what a 6809 needs.
    if (fits && !(instruction.cpu && register === "d")) {
      return `${cased(instruction.mnemonic)} ${operand}`.trim();
    }
  }
  if (!WIDE.test(register) || register === "w") return undefined;
  if (operation === "clr") return cased(`ld${register} #0`);
  if (operation === "tst") return cased(`cmp${register} #0`);
  const amount = /^(inc|dec)$/.test(operation) ? "1" : /^(add|sub)$/.test(operation) &&
    pattern(`^(?:#(${NAME}|${NUMBER})|([abd]))$`).exec(operand)?.slice(1).join("");
  const down = operation === "dec" || operation === "sub";
  if (!amount || (down && /^[abd]$/i.test(operand))) return undefined;
  if (!POINTER.test(register)) return cased(down ? "subd #" : "addd #") + amount;
  return `${cased(`lea${register}`)} ${down ? "-" : ""}${amount},${cased(register)}`;
}

/** `cmpa b`, `ldx y` and `lda x`. */
function betweenRegisters(line: LineText, register: string): Details | undefined {
  const [, operation, own] =
    /^(ld|st|cmp|add|adc|sub|sbc|and|or|eor|bit)([abdxyus])$/.exec(line.mnemonic) ?? [];
  if (!operation) return POINTER.test(register) ? throughPointer(line) : undefined;
  if (WIDE.test(own) !== WIDE.test(register)) {
    return POINTER.test(register) ? throughPointer(line) : undefined;
  }
  const cased = (text: string): string => inCaseOf(line.written, text);
  if (operation === "ld" || operation === "st") {
    const copy = cased(operation === "ld" ? `tfr ${register},${own}` : `tfr ${own},${register}`);
    const indexed = POINTER.test(register)
      ? `, and ${cased(`,${register}`)} is the memory that it points to`
      : "";
    return { help: `${copy} copies it${indexed}` };
  }
  const popped = cased(`pshs ${register}`) + ` and then ${line.written} ` +
    cased(WIDE.test(register) ? ",s++" : ",s+");
  const direct = operation === "bit"
    ? ""
    : `, or on a 6309 ${cased(`${operation}r ${register},${own}`)}`;
  return { help: `write ${popped}${direct}` };
}

function throughPointer(line: LineText): Details {
  return rewrite(line, `${line.written} ,${line.operand}`);
}

/** A register of another processor, anywhere in the operand. */
export function foreignRegister({ operand, operandStart }: LineText): Details | undefined {
  const match = /(?<=^|[,([-])(?:(sp|i[xy]|usp|ccr|dpr)|hl|bc|de|af)(?=$|[,)\]+])/i.exec(operand);
  if (!match) return undefined;
  const [name, alias] = match;
  const span = { start: operandStart + match.index, end: operandStart + match.index + name.length };
  if (!alias) {
    const help = "the registers here are A, B, D, X, Y, U and S; ,X is the memory that X points to";
    return { ...span, help };
  }
  const replacement = /^sp$/i.test(alias) ? alias[0] : alias.replace(/^i|sp$|r$/i, "");
  return { ...span, help: `that register is called ${replacement}`, fix: { ...span, replacement } };
}

/** What to write for a line whose operand has the name of a register in place of a symbol. */
export function registerAsSymbol(line: LineText, name: string): Details {
  const register = name.toLowerCase();
  const { mnemonic, operand, after, rest } = line;
  const instruction = findOperation(mnemonic, line.site.pragmas)?.instruction;
  let advice: Details | undefined;
  if (instruction && operand === name) {
    // The 6800 has `lda a #1`, `sta b count` and `inc a`.
    const [gap = "", second = ""] = /^\s+([^\s;]+)/.exec(after) ?? [];
    const spaced = /^[ab]$/.test(register) && /^(ld|st|or)a$/.test(mnemonic) && second !== "" &&
      (/^[#$,<>[]/.test(second) || gap.length - second.length <= 2);
    const statement = spaced
      ? onRegister(line, mnemonic.slice(0, 2), register, second)
      : onRegister(line, mnemonic, register);
    const length = spaced ? rest.length - after.length + gap.length : operand.length;
    advice = statement ? rewrite(line, statement, length) : betweenRegisters(line, register);
  } else if (operand === `#${name}` && name.length === 1) {
    advice = {
      help: `the character is '${name}` +
        (/[a-f]/.test(register) ? `, and the number $${name}` : ""),
    };
  } else if (pattern(`^\\[?${name},[xyus]`).test(operand)) {
    advice = {
      help: `an offset can be A, B or D${
        /[efw]/.test(register) ? "; only the 6309 has E, F and W" : ""
      }`,
    };
  } else if (
    instruction && pattern(`^[[(]${name}[\\])]$`).test(operand) && POINTER.test(register)
  ) {
    advice = {
      help: `,${name} is the memory that it points to, and [,${name}] follows a pointer there`,
    };
  }
  const what = `${name.toUpperCase()} is a register`;
  return {
    ...advice,
    help: advice ? `${what}; ${advice.help}` : `${what}, and cannot stand for a value`,
  };
}
