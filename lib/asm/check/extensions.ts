// The `extension` warnings for ordinary input that LWTOOLS 4.25 refuses. They are found in the
// records of the lines, so that reading pays nothing for them. New directives warn for themselves.
import { decodeUtf8 } from "../../files/text.ts";
import { hasLiteralBrace, type Warn } from "../model/lwtools.ts";
import type { LineRecord, Program } from "../model/program.ts";
import type { AssemblerFormat } from "../model/settings.ts";
import type { Statement } from "../model/statement.ts";
import { scanFields } from "../source/fields.ts";
import type { Site } from "../source/frame.ts";
import { allowsLineNumbers, MACRO_80C, NEW_SOURCE, OPEN_SIZES, SHADOW } from "../source/pragmas.ts";
import { ANY_CASE, VARIABLE } from "../value/symbols.ts";

/** A line, taken apart. */
interface Text extends LineRecord, Site {
  text: string;
  mnemonic: string;
  /** The operand, if the line was assembled, without its strings and characters. */
  operand: string;
  /** All that follows the mnemonic. */
  rest: string;
}

const TAKES_TEXT =
  /^(fc[cnsz]|\.(asci[isz]|str[sz]?|module|bank)|(set|if)str|ifn?c|incl.*|use|lib|nam|ttl|page?|spc)$/;
const ALLOWS_NO_COMMENT = /^(endm|ifp[12]|reorg|dephase)$/;
const IGNORES_OPERAND =
  /^(warning|msg|dt[sb]|else|endc|endif|emod|endsect(ion)?|struct|ends(truct)?|exitm?)$/;
const HAS_ENTRY = /^(decb|basic|srec|ihex|dragon|abs|lwmod)$/;
const END = /^\.?end$/;
const LITERAL = /^[$%&@]?\d[\da-fhoqx]*$|^\$[\da-f]+$/i;

function textOf(record: LineRecord): Text {
  const text = record.frame.text(record.index);
  const { mnemonic, operandStart } = scanFields(text, allowsLineNumbers(record.pragmas));
  const name = mnemonic.replace(/^\?\?/, "");
  const isText = record.role === "call" ||
    [TAKES_TEXT, IGNORES_OPERAND].some((each) => each.test(name));
  const operand = isText ? "" : text.slice(operandStart, record.operandEnd);
  return {
    ...record,
    operandStart,
    text,
    mnemonic: record.role === "definition" && !/^(macro?|endm)$/.test(name) ? "" : name,
    operand: operand.replace(/'.'?|".."?/g, "0"),
    rest: text.slice(operandStart),
  };
}

/** Whether the line has text that 4.25 neither reads as an operand nor takes for a comment. */
function hasStrayText(line: Text, format: AssemblerFormat): boolean {
  const { mnemonic, rest, role, pragmas } = line;
  const skipped = role === "skipped";
  if (rest === "" || role === "call") return false;
  if (skipped && !/^(if.*|else|endc|endif|macro?|endm)$/.test(mnemonic)) return false;
  const ends = END.test(mnemonic);
  if (ends && HAS_ENTRY.test(format)) return rest[0] === ";";
  if (!(pragmas & NEW_SOURCE)) {
    return ALLOWS_NO_COMMENT.test(mnemonic) && (!skipped || mnemonic === "endm");
  }
  if (/^macro?$/.test(mnemonic) && /^noexpand\s+[^\s;#]/i.test(rest)) return true;
  const isLabelled = line.label !== undefined &&
    /^(export|\.globl|import|extern(al)?)$/.test(mnemonic);
  return !/^[;#]/.test(rest) &&
    (skipped || ends || isLabelled || ALLOWS_NO_COMMENT.test(mnemonic) ||
      IGNORES_OPERAND.test(mnemonic));
}

/** Whether a line includes a file by another name than it has. */
function isMisnamed({ mnemonic, rest }: Text, { resources }: Program): boolean {
  if (!/^(incl|include|includebin|use|lib)$/.test(mnemonic)) return false;
  const [, , quoted, bare] = /^(?:(["'])(.*?)(?:\1|$)|([^\s,]*))/.exec(rest)!;
  const name = decodeUtf8(quoted ?? bare);
  return !resources.some(({ path }) => path.includes(name));
}

/** What 4.25 refuses in a line that is assembled, if anything. */
function refusalOf(line: Text, program: Program): string | undefined {
  const { text, mnemonic, operand, rest, statement, pragmas } = line;
  if (line.role === "call") {
    return mnemonic === "lib" && !(pragmas & SHADOW) ? "a call of a macro named LIB" : undefined;
  }
  if (line.label === undefined && /^\d+$/.test(text)) return "a line number alone";
  const comparison = /[<>!]=/.exec(operand);
  if (comparison) return `the operator ${comparison[0]}`;
  if (/(?<![\w$@?.])0b[\da-f]*h\b/i.test(operand)) return "a hex number that starts with 0b";
  if (operand.includes("{") && hasLiteralBrace(line)) {
    return "a brace in a macro that is no argument";
  }
  if (isMisnamed(line, program)) return "a file name with backslashes or in another case, on Linux";
  const body = statement?.body;
  if (body?.kind === "data" && /^(fcs|\.ascis|\.strs)$/.test(mnemonic) && body.text === "") {
    return "an empty FCS";
  }
  if (body?.kind === "fixed" && /^[^;]*[-+]\s+[-+]/.test(operand)) {
    return "a space between the signs of an index register";
  }
  if (body?.kind === "align" && Number(program.evaluator.reduce(statement!.address)) < 0) {
    return "ALIGN at a negative address";
  }
  if (body?.kind === "binary" && body.length !== undefined && !(pragmas & OPEN_SIZES)) {
    const [start, length] = text.slice(0, line.operandEnd).split(",").slice(-2);
    if (rest !== "" && LITERAL.test(start) && !LITERAL.test(length)) {
      return "a number as the start with an expression as the length";
    }
  }
}

function checkLines(
  lines: readonly Text[],
  program: Program,
  format: AssemblerFormat,
  warn: Warn,
): void {
  let inSkippedMacro = false;
  const last = lines.at(-1);
  const reachesEnd = last?.role === "plain" && END.test(last.mnemonic) &&
    last.frame.kind !== "include";
  let lastOrg: number | undefined;
  for (const line of lines) {
    const { mnemonic, role, frame, index } = line;
    const refuse = (suffix: string | false | undefined): void => {
      if (suffix) warn("extension", line, { suffix });
    };
    refuse(index === 0 && frame.lines.isCleaned && "a byte-order mark, UTF-16 or a final Ctrl-Z");
    refuse(hasStrayText(line, format) && `this text after ${mnemonic.toUpperCase()}`);
    if (role === "skipped") {
      if (/^(macro?|endm)$/.test(mnemonic)) inSkippedMacro = mnemonic !== "endm";
      const evaluates = inSkippedMacro && /^if(eq|ne|[gl][te])?$/.test(mnemonic);
      refuse(
        evaluates && /^\S*[\\{]/.test(line.rest) &&
          "a condition on an argument, in a skipped macro",
      );
    } else if (role !== "definition") {
      if (mnemonic === "org") lastOrg = line.sequence;
      refuse(mnemonic === "reorg" && lastOrg === 0 && "REORG after an ORG on the first line");
      const isIgnoredEnd = END.test(mnemonic) && frame.kind === "include" &&
        line.pragmas & MACRO_80C;
      if (isIgnoredEnd) {
        refuse(!reachesEnd && "END in an include under m80ext, with none to follow");
      }
      refuse(refusalOf(line, program));
    }
  }
}

/** To 4.25, a SET symbol has every spelling when another is defined, and one when it is used. */
function checkCaseTwins(lines: readonly Text[], { symbols }: Program, warn: Warn): void {
  const seen = new Set<string>();
  for (const { name, flags, older, frame, index } of symbols.all) {
    if (!older || !(older.flags & VARIABLE) || older.name === name || seen.has(name)) continue;
    if ((flags | older.flags) & ANY_CASE) continue;
    seen.add(name);
    const at = lines.findIndex((each) => each.frame === frame && each.index === index);
    const usesOlder = ({ operand }: Text): boolean =>
      operand.split(/[^\w$@?.]/).includes(older.name);
    if (at < 0 || (flags & VARIABLE && !lines.slice(at + 1).some(usesOlder))) continue;
    const suffix = `${name} beside the SET symbol ${older.name}`;
    warn("extension", { ...lines[at], operandEnd: 0 }, { suffix });
  }
}

/** @param stuck The statement at which 4.25 gives up on the sizes, if it does. */
export function checkExtensions(
  program: Program,
  format: AssemblerFormat,
  stuck: Statement | undefined,
  warn: Warn,
): void {
  const lines = program.lines.map(textOf);
  checkLines(lines, program, format, warn);
  checkCaseTwins(lines, program, warn);
  if (stuck) warn("extension", stuck, { suffix: "a size that waits for the sizes below it" });
}
