// Whether an operation could take an operand, judged by its text alone.
import { NO_OPCODE } from "../../../cpu/instructions.ts";
import type { Hindsight } from "../../model/problems.ts";
import { areSymbols, isRegister } from "../../parse/advice/patterns.ts";
import type { Operation } from "../../parse/operations.ts";
import type { LineText } from "./line_text.ts";

export const NEEDS_LABEL = /^(equ|set|=|macro?|struct)$/;
const TAKES_TEXT = /^(fc[cnsz]|\.asci[isz]|\.str[sz]?|incl.*|use|lib)$/;
const TAKES_LIST = /^(f[cdq]b|fdbs|\..*|fill|align|mod|rept|assert)$/;
const TAKES_ANYTHING =
  /^(error|warning|msg|nam|ttl|.*pragma.*|opt|if(n?def|str|n?c|opt)|(end)?sect(ion)?|(ex|im)port|ext.*|setstr|macro|struct|end)$/;
const TAKES_NOTHING = /^(else|end[cmr]|endif|ends(truct)?|emod|reorg|dephase|dt[sb]|page?|exitm?)$/;

/** Whether the operation of that name is worth suggesting for the line. */
export function fits(
  hindsight: Hindsight,
  name: string,
  { instruction }: Operation,
  { operand, label, rest, after }: LineText,
): boolean {
  const items = operand.split(",");
  const areRegisters = items.every((each) => isRegister(each.replace(/[-+]$/, "")));
  const isText = /^(["/]).*\1|^'.{2,}'/.test(rest) && !/^'.'?[-+,|&]/.test(operand);
  const isKnown = areSymbols(operand)(hindsight);
  // A word that names nothing may start a comment, or be a symbol that is missing as well.
  const mayBeComment = operand === "" || (!isKnown && /^[a-z][\w'.]*,?$/i.test(operand));
  const isImmediate = operand.startsWith("#");
  const isValue = operand !== "" && !isText && !isImmediate &&
    (isKnown || !/^ [a-z]/i.test(after)) && !(areRegisters && items.length === 1);
  const isIndexed = /,-{0,2}([xyusw]|pcr?)\+{0,2}\]?$|^\[/i.test(operand);
  switch (instruction?.syntax) {
    case undefined:
      if (NEEDS_LABEL.test(name) && label === undefined) return false;
      if (TAKES_NOTHING.test(name)) return mayBeComment;
      if (TAKES_TEXT.test(name)) return isText || (!/^(fc|\.)/.test(name) && operand !== "");
      if (isImmediate || isIndexed) return false;
      return TAKES_ANYTHING.test(name) ||
        (isValue && (items.length === 1 || TAKES_LIST.test(name)));
    case "inherent":
      return mayBeComment;
    case "general":
      if (isImmediate) return instruction.opcode !== NO_OPCODE;
      return isValue && (isIndexed || items.length === 1);
    case "indexed":
      return isIndexed;
    case "branch":
      return isValue && !/[,[]/.test(operand);
    case "immediate":
    case "flags":
      return isImmediate;
    case "stack":
      return areRegisters;
    case "masked":
    case "bit":
      return items.length > 1;
    default:
      return areRegisters && items.length === 2;
  }
}
