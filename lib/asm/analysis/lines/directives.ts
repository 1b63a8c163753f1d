// What an editor knows of each directive: how it is written, what it does, and what it encloses.
import { findOperation } from "../../parse/operations.ts";
import type { Pragmas } from "../../source/pragmas.ts";

/** How an operand is written, which decides where it ends and what can be completed in it. */
export type OperandForm =
  | "none"
  | "values"
  /** Values that may have spaces between their parts. */
  | "spaced"
  /** Names that are no symbols. */
  | "words"
  | "pragmas"
  | "file"
  /** Text between two of any character. */
  | "delimited"
  /** Strings with rules of their own. */
  | "strings"
  /** All the rest of the line. */
  | "message";

export interface DirectiveFacts {
  /** With `[…]` around what may be left out. */
  operand: string;
  form: OperandForm;
  summary: string;
}

type Row = readonly [names: string, operand: string, form: OperandForm, summary: string];

const assembledIf = (test: string): string => `Assembles what follows if ${test}`;

/** A directive is listed under the first of its names. */
const ROWS: readonly Row[] = [
  ["equ", "value", "values", "Defines the label as the value"],
  ["set", "value", "values", "Gives the label a value that a later SET can change"],
  ["org", "address", "values", "Goes on at that address"],
  ["reorg", "", "none", "Goes back to where the code was before the last ORG"],
  ["phase", "address", "values", "Counts labels from that address, while the bytes stay in place"],
  ["dephase", "", "none", "Ends PHASE"],
  ["setdp", "page", "values", "Says what DP holds, for choosing direct mode"],
  ["end", "[entry]", "values", "Ends the source"],
  ["fcb", "value,…", "values", "One byte for each value"],
  ["fdb", "value,…", "values", "Two bytes for each value, the high one first"],
  ["fdbs", "value,…", "values", "Two bytes for each value, the low one first"],
  ["fqb", "value,…", "values", "Four bytes for each value"],
  ["fcc", '"text"', "delimited", "The text. Any character can stand for the quotes"],
  ["fcn", '"text"', "delimited", "The text and a zero"],
  ["fcs", '"text"', "delimited", "The text, with bit 7 of its last byte set"],
  ["dts", "", "none", "The time of assembly, as text"],
  ["dtb", "", "none", "The time of assembly, in six bytes"],
  ["rmb", "count", "values", "Reserves bytes"],
  ["rmd", "count", "values", "Reserves words"],
  ["rmq", "count", "values", "Reserves double words"],
  ["zmb", "count", "values", "Bytes of zero"],
  ["zmd", "count", "values", "Words of zero"],
  ["zmq", "count", "values", "Double words of zero"],
  ["fill", "byte,count", "values", "Copies of the byte"],
  ["align", "boundary[,byte]", "values", "Zeros, or that byte, up to a multiple of the boundary"],
  ["include", "file", "file", "Reads a source file here"],
  ["includebin", "file[,start[,length]]", "file", "Inserts a file's bytes unchanged"],
  ["ifne", "value", "values", assembledIf("the value is not 0")],
  ["ifeq", "value", "values", assembledIf("the value is 0")],
  ["ifgt", "value", "values", assembledIf("the value is above 0")],
  ["ifge", "value", "values", assembledIf("the value is 0 or above")],
  ["iflt", "value", "values", assembledIf("the value is below 0")],
  ["ifle", "value", "values", assembledIf("the value is 0 or below")],
  ["ifdef", "symbol", "values", assembledIf("the symbol is defined above this line")],
  ["ifndef", "symbol", "values", assembledIf("the symbol is not defined above this line")],
  ["ifpragma", "pragma", "pragmas", assembledIf("the pragma is in force")],
  ["ifstr", "test,[count,]a,b", "strings", assembledIf("the strings pass: [i][p|s]eq or ne")],
  ["ifc", "a,b", "strings", assembledIf("the strings are the same")],
  ["ifnc", "a,b", "strings", assembledIf("the strings differ")],
  ["ifp1 ifp2", "", "none", "Always assembles what follows, since the source is read only once"],
  ["else", "", "none", "Turns the condition around"],
  ["elsif", "value", "values", assembledIf("no branch above was taken and the value is not 0")],
  ["endc", "", "none", "Ends a condition"],
  ["rept", "count[,counter]", "spaced", "Repeats the lines up to ENDR. The counter goes from 0"],
  ["endr", "", "none", "Ends REPT"],
  ["assert", 'value[,"message"]', "spaced", "Is an error if the value is 0 when all is placed"],
  ["macro", "[noexpand]", "words", "Defines the label as the lines up to ENDM"],
  ["endm", "", "none", "Ends a macro's definition"],
  ["exit", "", "none", "Leaves out the rest of this call of the macro"],
  ["setstr", 'name[="text"]', "strings", "Sets a string variable, which %(name) inserts"],
  ["includestr", '"text"', "strings", "Assembles the text as lines"],
  ["struct", "", "none", "Defines the label as a structure of the fields up to ENDSTRUCT"],
  ["endstruct", "", "none", "Ends a structure"],
  [
    "section",
    "name[,flag]",
    "words",
    "Starts or resumes a section. The flags are bss and constant",
  ],
  ["endsection", "", "none", "Leaves the section"],
  ["export", "symbol,…", "values", "Offers the symbols, or else the label, to other objects"],
  ["import", "symbol,…", "values", "Takes the symbols, or else the label, from other objects"],
  [
    "extdep",
    "symbol,…",
    "values",
    "Makes the section need the symbols, though it does not use them",
  ],
  ["mod", "size,name,type,attributes[,entry,data]", "values", "Starts an OS-9 module"],
  ["emod", "", "none", "Ends an OS-9 module, with its CRC"],
  ["os9", "call", "values", "An OS-9 system call: SWI2 and a byte"],
  ["pragma", "pragma,…", "pragmas", "Turns pragmas on or off"],
  ["*pragma **pragma", "pragma,…", "pragmas", "As PRAGMA, but passes over unknown names"],
  ["*pragmapush", "pragma,…", "pragmas", "Saves the state of the pragmas"],
  ["*pragmapop", "pragma,…", "pragmas", "Restores the state of the pragmas"],
  ["error", "message", "message", "Fails with the message"],
  ["warning", "message", "message", "Warns with the message"],
  ["nam", "text", "message", "Does nothing"],
];

const FACTS: ReadonlyMap<string, DirectiveFacts> = new Map(
  ROWS.flatMap(([names, operand, form, summary]) =>
    names.split(" ").map((name) => [name, { operand, form, summary }] as const)
  ),
);

/** The first name of the directive that a mnemonic in lower case stands for, if any. */
export function directiveName(mnemonic: string, pragmas: Pragmas): string | undefined {
  return findOperation(mnemonic.replace(/^\?\?/, ""), pragmas)?.directive?.names.split(" ")[0];
}

export function factsOf(directive: string | undefined): DirectiveFacts | undefined {
  return FACTS.get(directive ?? "");
}

/** By the directive that ends a block, those that start it. */
const BLOCKS: Readonly<Record<string, RegExp>> = {
  endc: /^if/,
  endm: /^macro$/,
  endr: /^rept$/,
  endstruct: /^struct$/,
  endsection: /^section$/,
  dephase: /^phase$/,
  emod: /^mod$/,
};

/** The block, named by its last directive, that a directive ends and that it starts. */
export function blockEdges(directive = ""): { ends?: string; starts?: string } {
  if (directive === "else" || directive === "elsif") return { ends: "endc", starts: "endc" };
  if (directive === "section") return { ends: "endsection", starts: "endsection" };
  if (Object.hasOwn(BLOCKS, directive)) return { ends: directive };
  return { starts: Object.keys(BLOCKS).find((end) => BLOCKS[end].test(directive)) };
}
