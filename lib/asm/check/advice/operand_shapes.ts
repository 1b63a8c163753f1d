// Operands as other assemblers and processors have them, and what to write here.
import type { Details } from "../../model/problems.ts";
import { NAME, NUMBER, pattern } from "../../parse/advice/patterns.ts";
import type { LineText } from "./line_text.ts";

/** Where a term can start. */
export const START = `(?<![\\w$@?.%&'")\\]])`;

/**
 * Each row is a pattern, the help, and what replaces the match if that is certain, with two spaces
 * between them. `$1` is a group and `$0` the replacement. The first rows are for values alone,
 * since before an address < and > choose its size.
 */
function shapes(): string[][] {
  const value = `(${NAME}|${NUMBER}|\\([^()]*\\))`;
  const steps = "(-{1,2}[xyus]|[xyus]\\+{1,2})";
  return String
    .raw`(?<=^#|^|,)>${value}$  > does not select a byte; write $1/256 or $0 for the high one  $1>>8
    (?<=^#|^|,)<${value}$  < does not select a byte; write $0 for the low one  $1&255
    (?<=^#|^|,)[<>]([^,]+)  < and > do not select a byte; write ($1)>>8 for the high one, and ($1)&255 for the low
    ${START}\.?(?:hi|high|msb|hibyte)(\([^()]*\))$  there are no functions; write $0  $1>>8
    ${START}\.?(?:lo|low|lsb|lobyte)(\([^()]*\))$  there are no functions; write $0  $1&255
    ${START}sizeof\((${NAME})\)  write $0  sizeof{$1}
    ${START}\.?def(?:ined)?\((${NAME})\)  to test for a symbol, write IFDEF $1 or IFNDEF $1
    ^\[0?,(-[xyus]|[xyus]\+)\]$  an indirect operand steps by two, as in [,X++] or [,--X]
    ^(\[?)0,${steps}  a register that steps takes no offset, not even 0; write ,$2  $1,$2
    ^\[?[^,[]+,${steps}\]?$  a register that steps takes no offset; write ,$1 and a separate LEA
    ^(\[?)${steps}(?=\]?$)  an indexed operand starts with a comma; write ,$2  $1,$2
    ,(\+{1,2}[xyus]|[xyus]-{1,2})\]?$  a register steps up after the access, as in ,X+, or down before it, as in ,-X
    ^(\[?)([xyus]),(-?(?:${NUMBER})|[abd])(?=\]?$)  the offset comes first; write $3,$2  $1$3,$2
    ^\(([^(),]*,[xyus])\)$  an indirect operand has square brackets; write $0  [$1]
    ^(-?(?:${NAME}|${NUMBER}))\(([xyus]|pcr?)\)$  write $0  $1,$2
    ^\(([xyus])\)\+$  write $0  ,$1+
    ^\[([^,\]]*)\],([xyus])$  the index goes inside, as in [$1,$2]; to add after following a pointer, load it into a register
    ^#([^,]*,(?:[xyus]|pcr?))$  an offset has no #; write $0  $1
    ${START}(?:&h?|\$0x|\$\$|h')(\d*[a-f][\da-f]*|(?<!&)\d+)\b'?  a number in hex is $0  $$$1
    ${START}(?:b'|&b)([01]+)\b'?  a number in binary is $0  %$1
    \$([\da-f]+)h\b  write either $ or h: $0  $$$1
    ${START}(\d+[a-f][\da-f]*)\b(?<!${START}(?:[01]+b|0b[01]+))  a number in hex starts with $: $0  $$$1
    \$[\da-f]*o[\da-fo]*\b  this number has the letter O in place of a zero
    ${START}(?:\$|0x)[\da-f]*[g-z]  a number in hex has only 0 to 9 and A to F
    ${START}\$(?![\da-f]|-[\da-f]+\b)(?!\w)  the current address is *, not $
    ${START}%[01]*[2-9]\d*  % starts a binary number, which has only 0 and 1
    ${START}\d+\.\d+  there are only whole numbers
    (?<=[\w)])=([<>])  write $0  $1=
    (?<=[\w)])=(?=[^=])  equality is written ==  ==
    (?<=[\w)])!\.(?=[$%(])  write & for AND  &
    (?<=[\w)])!\+  write | for OR  |
    (?<=[\w)])!([<>])  a shift is written $0  $1$1
    \*\*\d  there is no power operator; for a power of two, write 1<<N
    '\\(.)'  a character has no escapes; write its code, such as 13 for a return or 0
    (?<=^#)"(.)"$  a double quote starts two characters; write $0  '$1
    (?<=^#|^)'(\w\w)'?$  two characters take a double quote: $0  "$1
    \\@  a label with @ in it is already new in each call of a macro; drop the backslash  @
    ${START}[\\&](?!h?[\da-f]+\b)(${NAME})  a macro's arguments have no names; write \1, \2 and so on
    ${START}\\(\d)  \$1 is an argument only between MACRO and ENDM
    ^(${NAME}):$  only the definition of a label has a colon, and a colon does not join statements
    (?<=[\w)]):(?=[a-z]|$)  a colon does not join statements; put each on a line of its own
    //  a comment starts with a space and a semicolon
    ^:?[-+]+$  a nameless label is ! in column one; < is the nearest above, and > the nearest below`
    .split("\n").map((row) => row.trim().split("  "));
}

/** How many of the first rows are for values alone. */
const VALUE_SHAPES = 3;

/** Advice for an operand that cannot be read, if it has a known foreign shape. */
export function byShape(line: LineText, isAddress: boolean): Details | undefined {
  for (const [source, help, meant] of shapes().slice(isAddress ? VALUE_SHAPES : 0)) {
    const match = pattern(source).exec(line.operand);
    if (!match) continue;
    const filled = (text: string): string =>
      text.replace(/\$([$\d])/g, (_, group) => {
        if (group === "$") return "$";
        return group === "0" ? filled(meant) : match[Number(group)];
      });
    const start = line.operandStart + match.index;
    const span = { start, end: start + match[0].length };
    const fix = meant ? { ...span, replacement: filled(meant) } : undefined;
    return { ...span, help: filled(help), fix };
  }
}
