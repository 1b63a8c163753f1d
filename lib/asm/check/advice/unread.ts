// A name that the text defines, on a line that the assembler did not take as a definition.
import type { Details } from "../../model/problems.ts";
import { type Place, spanAt } from "../../source/frame.ts";
import type { LineText } from "./line_text.ts";
import { linesMatching, literally, type Survey } from "./survey.ts";

const MACRO = /^macro?$/;
const END = /^[^\s;*#]*\s+\.?end(?!\S)/i;
const PREPROCESSOR =
  "a line that starts with # is a comment; write EQU for #define, and INCLUDE for #include";

/** The line that keeps a place from being read: an END, or the start of a block that it is in. */
function barrierTo(survey: Survey, { frame, index }: Place): LineText | undefined {
  if (frame.caller && survey.unread.includes(frame)) return barrierTo(survey, frame.caller);
  const open: LineText[] = [];
  for (const line of linesMatching([frame], /#include|\s(if|else|\.?end|macr|struct)/i)) {
    const { site, mnemonic, text } = line;
    if (site.index >= index) {
      if (site.index === index && /^\s*#/.test(text)) return line;
      break;
    }
    const opens = /^(if.*|macro?|struct)$/.test(mnemonic) || (mnemonic === "else" && !open[0]);
    if (opens && !survey.program.macros.has(mnemonic)) open.push(line);
    else if (/^end([cms]|if|struct)$/.test(mnemonic)) open.pop();
    else if (/^\.?end$/.test(mnemonic) && open.length === 0) return line;
  }
  return open.findLast(({ mnemonic }) => /^(macr|struct)/.test(mnemonic)) ?? open.at(-1);
}

function explainBarrier(name: string, definition: Place, barrier: LineText): Details {
  const { mnemonic, label, site, text } = barrier;
  const said = (message: string, help: string, defined = "it is defined"): Details => ({
    notes: [{ message: defined, span: spanAt(definition) }, { message, span: spanAt(site) }],
    help,
  });
  if (/^\s*#/.test(text)) return said("that file is not included", PREPROCESSOR);
  if (mnemonic === "struct") {
    return said("that is a field of the structure", `write ${label}.${name} for its offset`);
  }
  if (MACRO.test(mnemonic)) {
    const help = "a line in a macro is assembled only at a call; check too that it has its ENDM";
    return said(`that is in the macro ${label}, which starts`, help);
  }
  if (mnemonic.endsWith("end")) {
    const help = "nothing after END is assembled; move END to the last line";
    return said("the source ends with the END", help, "it is defined after END,");
  }
  const help = "define it for this case too, or test for it with IFDEF";
  return said("that is skipped, in a false branch of the condition", help);
}

/** A definition that is a comment, or whose name is indented and is a directive, such as MSG. */
function explainNearMiss(name: string, { site, text }: LineText): Details | undefined {
  const [, mark, word] =
    /^(?:\s*([;*]|#define)\s*|\s+)([\w.$]+)(?::?\s+(?:equ|set|rmb|f[cd]b|fc[cns])\s|(?<=^\s*#.*))/i
      .exec(text) ?? [];
  if (word !== name) return undefined;
  const help = mark
    ? mark[0] === "#" ? PREPROCESSOR : "that line is a comment"
    : `${name} is indented there, and so is read as a mnemonic; move it to column one`;
  return { notes: [{ message: "it is defined", span: spanAt(site) }], help };
}

/** If the text defines the name where the assembler did not get to it: where, and why. */
export function whyUnread(survey: Survey, name: string, isMacro: boolean): Details | undefined {
  const { sources, unread } = survey;
  const starts = new RegExp(
    `^\\d*\\s*(?:[;*]\\s*|#define\\s+)?${literally(name)}(?![\\w.$@?])`,
    isMacro ? "i" : "",
  );
  let nearMiss: Details | undefined;
  for (const line of linesMatching([...sources, ...unread], starts)) {
    if (line.label?.length === name.length && MACRO.test(line.mnemonic) === isMacro) {
      // With nothing in the way in its own file, it is the END of another that came first.
      const barrier = barrierTo(survey, line.site) ?? [...linesMatching(sources, END)].at(-1);
      return barrier && explainBarrier(name, line.site, barrier);
    }
    if (!isMacro) nearMiss ??= explainNearMiss(name, line);
  }
  return nearMiss;
}
