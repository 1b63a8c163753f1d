// What was meant by an operand that cannot be read, or does not fit.
import type { Details } from "../../model/problems.ts";
import { lineNumbered, mistakenNumber } from "../../parse/advice/column_one.ts";
import { inCaseOf, NAME, NUMBER, pattern, REGISTER, TERM } from "../../parse/advice/patterns.ts";
import { findOperation } from "../../parse/operations.ts";
import { spanAt } from "../../source/frame.ts";
import { hasPragma, NEW_SOURCE, NUMERIC_LABELS } from "../../source/pragmas.ts";
import { type LineText, rewrite, withOperand } from "./line_text.ts";
import { onRegister } from "./registers.ts";
import { stringInList } from "./strings.ts";

/** A pattern for the operand, the help, and if that is certain what replaces the match. In both, `$1` is a group. */
type Rule = readonly [pattern: string, help: string, replacement?: string];

const START = String.raw`(?<![\w$@?.%&'")\]])`;
const BYTE_OF = "write $1/256 or $1>>8 for its high byte, and $1&255 for the low one";

function operandRules(): Rule[] {
  const value = `(${NAME}|${NUMBER}|\\([^()]*\\))`;
  return [
    [
      `(?<=^#|^|,)>${value}$`,
      "> does not select a byte; write $1/256 or $1>>8 for the high one",
      "$1>>8",
    ],
    [`(?<=^#|^|,)<${value}$`, "< does not select a byte; write $1&255 for the low one", "$1&255"],
    [`(?<=^#|^|,)[<>]${value}`, `< and > do not select a byte; ${BYTE_OF}`],
    [
      String.raw`${START}\.?(?:hi|high|msb|hibyte)(\([^()]*\))$`,
      "there are no functions; write $1>>8",
      "$1>>8",
    ],
    [
      String.raw`${START}\.?(?:lo|low|lsb|lobyte)(\([^()]*\))$`,
      "there are no functions; write $1&255",
      "$1&255",
    ],
    [String.raw`${START}sizeof\((${NAME})\)`, "write sizeof{$1}", "sizeof{$1}"],
    [
      String.raw`${START}\.?def(?:ined)?\((${NAME})\)`,
      "to test for a symbol, write IFDEF $1 or IFNDEF $1",
    ],
    [
      String.raw`^(\[?)0,(-{1,2}[xyus]|[xyus]\+{1,2})`,
      "a register that steps takes no offset, not even 0; write ,$2",
      "$1,$2",
    ],
    [
      String.raw`^\[?[^,]+,(-{1,2}[xyus]|[xyus]\+{1,2})\]?$`,
      "a register that steps takes no offset; write ,$1 and a separate LEA",
    ],
    [
      String.raw`^(\[?)(-{1,2}[xyus]|[xyus]\+{1,2})(?=\]?$)`,
      "an indexed operand starts with a comma; write ,$2",
      "$1,$2",
    ],
    [
      String.raw`,(\+{1,2}[xyus]|[xyus]-{1,2})\]?$`,
      "a register steps up after the access, as in ,X+, or down before it, as in ,-X",
    ],
    [
      String.raw`^(\[?)([xyus]),(-?(?:${NUMBER})|[abd])(?=\]?$)`,
      "the offset comes first; write $3,$2",
      "$1$3,$2",
    ],
    [
      String.raw`^\(([^(),]*,[xyus])\)$`,
      "an indirect operand has square brackets; write [$1]",
      "[$1]",
    ],
    [String.raw`^(-?(?:${NAME}|${NUMBER}))\(([xyus]|pcr?)\)$`, "write $1,$2", "$1,$2"],
    [String.raw`^\(([xyus])\)\+$`, "write ,$1+", ",$1+"],
    [
      String.raw`^\[([^,\]]*)\],([xyus])$`,
      "the index goes inside, as in [$1,$2]; to add after following a pointer, load it into a register",
    ],
    [String.raw`^#([^,]*,(?:[xyus]|pcr?))$`, "an offset has no #; write $1", "$1"],
    [
      String.raw`${START}(?:&h?|\$0x|\$\$|h')(\d*[a-f][\da-f]*|(?<!&)\d+)\b'?`,
      "a number in hex is $$$1",
      "$$$1",
    ],
    [String.raw`\$([\da-f]+)h\b`, "write either $ or h: $$$1", "$$$1"],
    [
      String.raw`${START}(\d+[a-f][\da-f]*)\b(?<!${START}(?:[01]+b|0b[01]+))`,
      "a number in hex starts with $: $$$1",
      "$$$1",
    ],
    [String.raw`\$[\da-f]*o[\da-fo]*\b`, "this number has the letter O in place of a zero"],
    [String.raw`${START}\$(?![\da-f]|-[\da-f]+\b)(?!\w)`, "the current address is *, not $"],
    [String.raw`${START}(?:%[01]*[2-9]\d*)`, "% starts a binary number, which has only 0 and 1"],
    [String.raw`${START}\d+\.\d+`, "there are only whole numbers"],
    [String.raw`(?<=[\w)])=(?=[^=])`, "equality is written ==", "=="],
    [String.raw`(?<=[\w)])=([<>])`, "write $1=", "$1="],
    [
      String.raw`'\\(.)'`,
      "a character has no escapes; write its code, such as 13 for a return or 0",
    ],
    [String.raw`(?<=^#)"(.)"$`, "a double quote starts two characters; write '$1", "'$1"],
    [String.raw`^#?'([^',]{2})'$`, `two characters take a double quote: "$1`],
    [
      String.raw`\\@`,
      "a label with @ in it is already new in each call of a macro; drop the backslash",
      "@",
    ],
    [
      String.raw`${START}[\\&](?!h?[\da-f]+\b)(${NAME})`,
      "a macro's arguments have no names; write \\1, \\2 and so on",
    ],
    [String.raw`${START}\\(\d)`, "\\$1 is an argument only between MACRO and ENDM"],
    [
      String.raw`(?<=[\w)]):(?=[a-z]|$)`,
      "a colon does not join statements; put each on a line of its own",
    ],
    [String.raw`//`, "a comment starts with a space and a semicolon"],
    [
      String.raw`^(?:[-+]+|:[-+]+)$`,
      "a nameless label is ! in column one; < is the nearest above, and > the nearest below",
    ],
  ];
}

function applyRule(
  { operand, operandStart }: LineText,
  [source, help, replacement]: Rule,
): Details | undefined {
  const match = pattern(source).exec(operand);
  if (!match) return undefined;
  const filled = (text: string): string =>
    text.replace(/\$([$\d])/g, (_, group) => group === "$" ? "$" : match[Number(group)] ?? "");
  const start = operandStart + match.index;
  const span = { start, end: start + match[0].length };
  return {
    ...span,
    help: filled(help),
    fix: replacement === undefined ? undefined : { ...span, replacement: filled(replacement) },
  };
}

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
      replacement: whole.replace(/('.)|\s+/g, "$1"),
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
  if (advice || isText || /^(stack|pair|block|bit)/.test(instruction?.syntax ?? "")) return advice;
  // Before an address, < and > choose its size.
  const rules = operandRules().slice(instruction && !line.operand.startsWith("#") ? 3 : 0);
  for (const rule of rules) {
    const details = applyRule(line, rule);
    if (details) return details;
  }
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
      help: `${given.help}. Drop the # to read what is at ${name}, or ${
        BYTE_OF.replaceAll("$1", () => name)
      }`,
    };
  }
  if (/^#"."$/.test(operand)) return explainOperand(line);
  return /^\d+b$/i.test(operand) ? numericLabel(line) : undefined;
}
