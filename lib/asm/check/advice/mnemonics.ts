// What was meant by a mnemonic that does not exist.
import { nearestNames } from "../../../diagnostics/nearest.ts";
import type { Details } from "../../model/problems.ts";
import { inColumnOne } from "../../parse/advice/column_one.ts";
import { inCaseOf, isRegister, NAME, pattern } from "../../parse/advice/patterns.ts";
import { findOperation, OPERATIONS } from "../../parse/operations.ts";
import { spanAt } from "../../source/frame.ts";
import { fits, NEEDS_LABEL } from "./fits.ts";
import { foreignSpellings } from "./foreign.ts";
import { type LineText, lineText, rewrite, withMnemonic } from "./line_text.ts";
import { onRegister } from "./registers.ts";
import { stringInList } from "./strings.ts";
import type { Survey } from "./survey.ts";
import { whyUnread } from "./unread.ts";

function nearest(survey: Survey, line: LineText): Details | undefined {
  const { macros, structs } = survey.program;
  const builtIn = [...OPERATIONS.keys()].filter((name) => {
    const operation = findOperation(name, line.site.pragmas);
    return operation && fits(survey, name, operation, line);
  });
  const meant = nearestNames(line.written, [
    ...[...macros.values()].map((macro) => macro.name),
    ...structs.keys(),
    ...builtIn.map((name) => inCaseOf(line.written, name)),
  ]);
  if (meant.length === 0) return undefined;
  const fix = meant.length === 1 ? withMnemonic(line, meant[0]) : undefined;
  return { help: `did you mean ${meant.slice(0, 3).join(" or ")}?`, fix };
}

/** `.equ N,1` and `.macro name`, whose name is a label here. */
export function nameFirst(line: LineText, directive: string): Details | undefined {
  const match = pattern(String.raw`^(${NAME})\s*[,=]?\s*`).exec(line.rest);
  if (!match || line.label !== undefined || !NEEDS_LABEL.test(directive)) return undefined;
  const written = inCaseOf(line.written, directive);
  const help = `the name comes first, in column one: ${match[1]} ${written}`;
  const end = line.operandStart + match[0].length;
  const isWhole = end === line.text.length || !directive.startsWith("macr");
  const replacement = `${match[1]}\t${written}${end < line.text.length ? "\t" : ""}`;
  return { help, fix: isWhole ? { start: 0, end, replacement } : undefined };
}

/** For a name that only needs another spelling, unless its operand has another form too. */
function renamed(line: LineText, name: string): Details {
  const { operand, mnemonic } = line;
  const here = inCaseOf(line.written, name);
  const [count, value] = operand.split(",");
  if (/^[rz]mb$/.test(name) && value) {
    return rewrite(line, `${inCaseOf(line.written, "fill")} ${value},${count}`);
  }
  if (name === "fcc" && operand === "") {
    return rewrite(line, inCaseOf(line.written, "section code"));
  }
  const conditional = /^(jmp|bra|jsr|rts)$/.test(name) &&
    /^(n?[zc]|[pm])(,|$)/i.exec(operand)?.[1].toLowerCase();
  if (conditional) {
    const branch = { z: "BEQ", nz: "BNE", c: "BCS", nc: "BCC", p: "BPL", m: "BMI" }[conditional];
    const around = /jsr|rts/.test(name) ? ` to a line with ${name.toUpperCase()}` : "";
    return { help: `only a branch has a condition; write ${branch}${around}` };
  }
  const text = /^fc[bc]$/.test(name) ? stringInList(line, name) : undefined;
  const needsMore = /^(pshs|puls|exg)$/.test(name) && !operand.split(",").every(isRegister) ||
    /^\.?[pc]sect$/.test(mnemonic);
  return text ?? nameFirst(line, name) ??
    { help: `write ${here}`, fix: needsMore ? undefined : withMnemonic(line, here) };
}

/** `add a,5`, `and #1`, `cmp b #1` and `incx`. */
function withRegister(line: LineText, name: string): Details | undefined {
  const { operand, rest } = line;
  const operation = foreignSpellings().withRegister.get(name);
  if (operation === undefined) {
    const [, stem, register] = /^(inc|dec|clr|tst|add|sub)([dxyus])$/.exec(name) ?? [];
    const statement = stem &&
      onRegister(line, stem, register, /^(add|sub)/.test(stem) ? operand : "");
    return statement
      ? rewrite(line, statement, /^(add|sub)/.test(stem) ? operand.length : 0)
      : undefined;
  }
  const [whole = "", register, separator, value] = /^([abdxyus])(,|\s+)([^\s;]+)/i.exec(rest) ?? [];
  // After a comma, as on the Z80, a bare value is immediate and a bracket is an address.
  if (register && (separator !== "," || value.startsWith("#"))) {
    const statement = onRegister(line, operation, register.toLowerCase(), value);
    if (statement) return rewrite(line, statement, whole.length);
  }
  if (operation === "ld" || operation === "st") return undefined;
  const [a, b] = ["a", "b"].map((each) => inCaseOf(line.written, operation + each));
  return { help: `the register is part of the mnemonic; write ${a} or ${b}` };
}

/** What to write for a spelling of another assembler or processor. */
export function foreign(line: LineText): Details | undefined {
  const tables = foreignSpellings();
  const name = line.mnemonic.replace(/^[.!%]/, "");
  const statement = tables.rewritten.get(name);
  if (statement) return rewrite(line, inCaseOf(line.written, statement), 0);
  // Many assemblers put a dot before a directive, or a size after an instruction.
  const here = tables.renamed.get(name) ??
    [name, name.replace(/\.[bwls]$/, "")].find((each) =>
      each !== line.mnemonic && OPERATIONS.has(each)
    );
  if (here === "elsif") return { help: tables.explained.get("elif") };
  if (here) return renamed(line, here);
  const help = tables.explained.get(name.replace(/\.[bwl]$/, ""));
  return withRegister(line, name) ?? (help ? { help } : undefined);
}

/** Whether the word after the mnemonic is one too, so that the first is a label that is indented. */
function indentedLabel(survey: Survey, line: LineText): Details | undefined {
  const { site, written, rest } = line;
  if (line.label !== undefined || !pattern(`^${NAME}$`).test(written)) return undefined;
  const name = /^(=|[^\s;]*)/.exec(rest)![0].toLowerCase();
  const operation = findOperation(name, site.pragmas);
  const remainder = lineText(site, `${written} ${rest}`);
  const isLabel = name === "" ? survey.isUsed(written) && !foreign(line) : NEEDS_LABEL.test(name) ||
    (survey.program.macros.has(name) || survey.program.structs.has(line.operand)
      ? !foreign(line)
      : operation && fits(survey, name, operation, remainder) &&
        (remainder.operand !== "" || !foreign(line)));
  if (!isLabel) return undefined;
  return {
    help:
      `${written} is indented, and so is read as a mnemonic; a label starts in column one, or ends with a colon`,
    fix: {
      start: line.text.slice(0, line.mnemonicStart).replace(/^(\d+\s)?\s*/, "$1").length,
      end: line.mnemonicStart,
      replacement: "",
    },
  };
}

/** A macro or a structure of that name, which this line could not see. */
function unseen(survey: Survey, line: LineText): Details | undefined {
  const { macros, structs } = survey.program;
  const macro = macros.get(line.mnemonic);
  const later = macro ?? structs.get(line.written);
  if (later) {
    const notes = [{ message: "it is defined later", span: spanAt(later.place) }];
    return {
      notes,
      help: `a ${
        macro ? "macro" : "structure"
      } must be defined before its first use; move it above this line`,
    };
  }
  return whyUnread(survey, line.written, true);
}

/** A mnemonic in column one is a label, and its operand is then taken for the mnemonic. */
function shifted(survey: Survey, line: LineText): Details | undefined {
  const { label, site } = line;
  if (label === undefined) return undefined;
  const name = label.toLowerCase();
  const isKnown = findOperation(name, site.pragmas) || survey.program.macros.has(name);
  const details = inColumnOne(site, line);
  if (isKnown || !details) return isKnown ? details : undefined;
  const meant = foreign(lineText(site, ` ${line.text.slice(line.labelStart)}`));
  // Such words as `text` and `byte` are natural labels.
  if (!meant || (/^[a-z]/i.test(label) && /^[a-z.]+$/.test(line.mnemonic) && line.operand !== "")) {
    return undefined;
  }
  return { ...details, help: `${details.help}, and ${meant.help}`, fix: undefined };
}

/** A line that starts as a comment does in C, BASIC or Ada. */
export function foreignComment({ text }: LineText): Details | undefined {
  const [start, mark] = /^\s*(\/[/*]|'|--|rem(?!\S))/i.exec(text) ?? [];
  if (!start) return undefined;
  const span = { start: start.length - mark.length, end: start.length };
  const fix = mark === "/*" ? undefined : { ...span, replacement: ";" };
  return { ...span, help: "a comment starts with ; or *, on each of its lines", fix };
}

function glued(line: LineText): Details | undefined {
  const [, name, mark] = /^([a-z\d.]+)([;#$%<>[,"'])/.exec(line.mnemonic) ?? [];
  if (!OPERATIONS.has(name)) return undefined;
  const start = line.mnemonicStart + name.length;
  return { help: `put a space before the ${mark}`, fix: { start, end: start, replacement: " " } };
}

/** Advice for the error `bad-opcode`. */
export function explainMnemonic(
  survey: Survey,
  line: LineText,
  given: Details,
): Details | undefined {
  // A pragma would supply it, as the message says; for a 6800 instruction, so would a rewrite.
  if (given.help !== undefined) {
    const meant = OPERATIONS.has(line.mnemonic) ? foreign(line) : undefined;
    return meant && { help: `${given.help}; or ${meant.help}` };
  }
  const remark = foreignComment(line);
  if (remark) return remark;
  return glued(line) ?? unseen(survey, line) ?? shifted(survey, line) ??
    indentedLabel(survey, line) ??
    foreign(line) ?? nearest(survey, line);
}
