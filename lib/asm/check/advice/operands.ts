// What was meant by an operand that cannot be read, or does not fit.
import type { Details } from "../../model/problems.ts";
import { lineNumbered, mistakenNumber } from "../../parse/advice/column_one.ts";
import {
  inCaseOf,
  NAME,
  pattern,
  REGISTER,
  TERM,
  withoutSpaces,
} from "../../parse/advice/patterns.ts";
import { findOperation } from "../../parse/operations.ts";
import { spanAt } from "../../source/frame.ts";
import { hasPragma, NEW_SOURCE, NUMERIC_LABELS } from "../../source/pragmas.ts";
import { type LineText, rewrite, withOperand } from "./line_text.ts";
import { byShape, START } from "./operand_shapes.ts";
import { foreignRegister, onRegister } from "./registers.ts";
import { stringInList } from "./strings.ts";

/** `tfr a, b` and `lda # 1`, where the operand stops at a space in its middle. */
function spaced(line: LineText): Details | undefined {
  const { site, operand, after, operandStart } = line;
  if (site.pragmas & NEW_SOURCE || /'.$/.test(operand) || !/^\s+[^\s;]/.test(after)) {
    return undefined;
  }
  const piece = String.raw`(?:[#<>[]* ?-{0,2}(?:${TERM})?[+\]]*)`;
  const isOpen = /[-,#+*/&|(<>[=]$/.test(operand) && !/^\*$|,[xyus]\++$/i.test(operand);
  if (!isOpen && !/^ ?\s?[,)\]]/.test(after) && !/\([^)]*$/.test(operand)) {
    const pair = pattern(`^ (${REGISTER})(?![^\\s;])`).exec(after);
    return pair && pattern(`^${REGISTER}$`).test(operand) && /^(tfr|exg)$/.test(line.mnemonic)
      ? rewrite(line, `${line.written} ${operand},${pair[1]}`, operand.length + pair[0].length)
      : undefined;
  }
  const whole = pattern(
    String.raw`^${piece}(?: ?(?:[-+*/&|,]|<<|>>|==)[ \t]*${piece})*?(?=\s*$|\s*;|\s\s+[a-z]|\t)`,
  )
    .exec(line.rest.slice(0, 200))?.[0];
  const fix = whole && whole.length > operand.length && !/[,#]$/.test(whole)
    ? {
      start: operandStart,
      end: operandStart + whole.length,
      replacement: withoutSpaces(whole),
    }
    : undefined;
  const start = operandStart + operand.length;
  return {
    start,
    end: start + 1,
    help: "a space ends the operand; remove it, or use pragma newsource",
    fix,
  };
}

/** `bne 1b` and `beq 2f`, with no pragma. */
export function numericLabel(
  { site, operand, operandStart, mnemonic }: LineText,
): Details | undefined {
  const match = pattern(`${START}(0|[1-9]\\d{0,2})([bf])\\b`).exec(operand);
  if (!match || hasPragma(site.pragmas, NUMERIC_LABELS)) return undefined;
  const [word, number, direction] = match;
  const { frame } = site;
  const jumps = findOperation(mnemonic, site.pragmas)?.instruction?.syntax === "branch" ||
    /^j(mp|sr)$/.test(mnemonic);
  const below = Array.from({ length: 500 }, (_, step) => ({ frame, index: site.index + step }));
  const target = /b/i.test(direction)
    ? lineNumbered(number, site)
    : below.find((place) => mistakenNumber(place) === number);
  if (!jumps && !target) return undefined;
  const start = operandStart + match.index;
  return {
    start,
    end: start + word.length,
    notes: target &&
      [{ message: "its label is taken for a line number", span: spanAt(target, 0, number.length) }],
    help:
      `as a numeric label, ${word} needs pragma numericlabels; or use a local label such as skip@, or ! with ${
        /b/i.test(direction) ? "<" : ">"
      }`,
  };
}

function byMnemonic(line: LineText): Details | undefined {
  const { mnemonic, operand, written } = line;
  if (/^(fc[bc]|\.db|\.byte|\.ascii)$/.test(mnemonic)) {
    const text = stringInList(line, /fcc|ascii/.test(mnemonic) ? "fcc" : "fcb");
    if (text) return text;
  }
  if (mnemonic === "fdb" && /^"[^"]{3,}"/.test(operand)) {
    return { help: "FDB takes numbers; put text in an FCC" };
  }
  if (/^fc[cns]$/.test(mnemonic) && /^(["']).*(\1\1|\\\1)./.test(line.rest)) {
    return { help: "a string cannot hold its own delimiter; choose another, as in /it's/" };
  }
  if (/^fc[ns]$/.test(mnemonic) && /^(["'/]).*\1,/.test(line.rest)) {
    return { help: `${written} takes one string; put what follows in an FCB of its own` };
  }
  if (mnemonic === "=" && operand === "=") {
    return { help: "a symbol is defined with EQU or a single =" };
  }
  if (operand === "" && /^((ls|as|ro)[lr]|inc|dec|clr|tst|com|neg)$/.test(mnemonic)) {
    const [a, b] = ["a", "b"].map((register) => written + inCaseOf(written, register));
    return { help: `this needs an address; for a register, write ${a} or ${b}` };
  }
  if (mnemonic === "fcc" && /^\d+,/.test(operand)) {
    return { help: "FCC takes no count; put the text in quotes" };
  }
  if (mnemonic === "fcc" && /^[$\d]/.test(operand)) {
    return { help: "FCC takes a string in quotes; numbers go in an FCB" };
  }
  const [count, value] = operand.split(",");
  if (/^([rz]mb|bsz|\.ds)$/.test(mnemonic) && value) {
    return rewrite(line, `${inCaseOf(written, "fill")} ${value},${count}`);
  }
  if (/^if(eq|ne)$/.test(mnemonic) && value) {
    return rewrite(
      line,
      `${inCaseOf(written, "if")} ${count}${mnemonic === "ifeq" ? "==" : "<>"}${value}`,
    );
  }
  const instruction = findOperation(mnemonic, line.site.pragmas)?.instruction;
  if (!instruction && /^#./.test(operand) && !/^(fc[cns]|if)/.test(mnemonic)) {
    return {
      help: "only an instruction's operand has a #",
      fix: withOperand(line, operand.slice(1)),
    };
  }
  if (
    instruction?.syntax === "indexed" && pattern(`^#?${NAME}$`).test(operand) && operand.length > 1
  ) {
    const name = operand.replace("#", "");
    const load = inCaseOf(written, `ld${mnemonic[3]}`);
    return {
      help: `write ${load} #${name}, or ${written} ${name},${
        inCaseOf(written, "pcr")
      } for code that can move`,
    };
  }
  if (instruction?.syntax === "stack" && /[-/{]/.test(operand)) {
    return { help: "list the registers with commas, as in A,B,X" };
  }
  if (instruction?.syntax === "general" && /^[ab],#/i.test(operand)) {
    const statement = onRegister(
      line,
      mnemonic.slice(0, -1),
      operand[0].toLowerCase(),
      operand.slice(2),
    );
    if (statement) return rewrite(line, statement);
  }
}

/** Advice for the errors `bad-operand`, `bad-expression` and `bad-register`. */
export function explainOperand(line: LineText): Details | undefined {
  const instruction = findOperation(line.mnemonic, line.site.pragmas)?.instruction;
  const isText = /^(fc[cnsz]|\.asci[isz]|\.str[sz]?|setstr|includestr)$/.test(line.mnemonic);
  const advice = byMnemonic(line) ?? (isText ? undefined : spaced(line) ?? numericLabel(line));
  if (advice || isText) return advice;
  if (/^(stack|pair|block|bit)/.test(instruction?.syntax ?? "")) return foreignRegister(line);
  return foreignRegister(line) ??
    byShape(line, instruction !== undefined && !line.operand.startsWith("#"));
}

/** Advice for the error `byte-overflow`, whose own help has the figures. */
export function explainOverflow(
  line: LineText,
  given: Details,
  isLabel: (name: string) => boolean,
): Details | undefined {
  const { operand, operandStart } = line;
  const offset = pattern(`^\\[?<(${NAME})[^,]*,pc(?=\\]?$)`).exec(operand);
  if (offset && isLabel(offset[1])) {
    const end = operandStart + offset[0].length;
    return {
      help: `with PC, the address of ${
        offset[1]
      } is itself the offset; to reach the label, write PCR`,
      fix: { start: end, end, replacement: inCaseOf(offset[0].at(-1)!, "r") },
    };
  }
  const name = pattern(`^#(${NAME})$`).exec(operand)?.[1];
  if (name && isLabel(name)) {
    return {
      help: `${given.help}. Drop the # to read what is at ${name}, ` +
        `or write ${name}>>8 for its high byte, and ${name}&255 for the low one`,
    };
  }
  if (/^#"."$/.test(operand)) return explainOperand(line);
  return /^\d+b$/i.test(operand) ? numericLabel(line) : undefined;
}
