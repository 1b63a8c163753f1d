// The TextMate grammar, made from the assembler's own tables whenever the extension is packed.
import { OPERATIONS } from "../../lib/asm/parse/operations.ts";
import { INSTRUCTIONS, type Syntax } from "../../lib/cpu/instructions.ts";
import { PAIR_REGISTERS_6309 } from "../../lib/cpu/registers.ts";

interface Rule {
  name?: string;
  match?: string;
  captures?: Record<number, Rule>;
  patterns?: Rule[];
  include?: string;
}

const raw = String.raw;
const scoped = (scope: string, match?: string): Rule => ({ name: `${scope}.lwasm`, match });

function anyOf(words: Iterable<string>): string {
  return `(?i:${[...new Set(words)].map((word) => word.replace(/[^\w]/g, "\\$&")).join("|")})`;
}

const NAME_PART = raw`[\w.$@?{}]`;
const REGISTER = "variable.language.register";
const PARAMETER = scoped("variable.parameter", raw`\\(?:L?\d|[*#])|\{L?\d+\}`);
const TERMS: Rule[] = [
  PARAMETER,
  scoped("string.quoted.single", `'.'?`),
  scoped("string.quoted.double", raw`"[^"]*"|"..?`),
  scoped(
    "constant.numeric",
    raw`(?i:\$-?\h+|%-?[01]+|@-?[0-7]+|(?<!${NAME_PART})&\d+|0x\h+|\d\h*[hoq]?)(?!${NAME_PART})`,
  ),
  scoped("variable.other", `${NAME_PART}+`),
  scoped("keyword.operator", raw`[-+*/\\%&|^!~<>=#:]`),
];

/** How much of a line an operand takes, and how that is coloured. The rest is a comment. */
interface Operand {
  /** A regular expression, whose groups must be named or not capture. */
  extent: string;
  patterns: Rule[];
}

/** A space ends it, but for one in a character constant. After a comma, `newsource` allows one. */
const WORD = raw`(?!;)(?:'.'?|"[^"]*"|"..|\\.|,\s+(?!;)|\S)+`;

const NOTHING: Operand = { extent: "", patterns: [] };
const EXPRESSIONS: Operand = { extent: WORD, patterns: TERMS };
const REGISTERS: Operand = {
  extent: WORD,
  patterns: [
    scoped(REGISTER, `${anyOf(PAIR_REGISTERS_6309.map(([name]) => name))}(?!${NAME_PART})`),
    ...TERMS,
  ],
};
const ADDRESS: Operand = {
  extent: WORD,
  patterns: [
    scoped(REGISTER, raw`(?<=,|,-|,--)(?i:[xyusw]|pcr?)(?=[+\]]|$)`),
    scoped(REGISTER, raw`(?<=^|[\s\[,])(?i:[abdefw])(?=,)`),
    ...TERMS,
  ],
};
const text = (extent: string): Operand => ({
  extent,
  patterns: [PARAMETER, scoped("string.other", raw`.[^\\{]*`)],
});

/** The directives whose operand is not a word of expressions, by one of their names. */
export const DIRECTIVE_OPERANDS: readonly [names: string, operand: Operand][] = [
  ["else endc endr endm exitm struct endstruct endsection reorg dephase emod dts dtb", NOTHING],
  // The first character is the delimiter. Under `m80ext`, numbers may follow it.
  [
    "fcc fcn fcs",
    text(raw`(?<quote>\S)(?:\\\k<quote>(?=.*\k<quote>)|.)*?(?:\k<quote>|$)(?:,${WORD})?`),
  ],
  ["include includebin includestr ifstr", text(raw`(?:"(?:\\.|[^"])*"|'[^']*'|\S)+`)],
  // The name runs to the equals sign, spaces included.
  ["setstr", { extent: raw`(?:[^=]*=\s*)?${WORD}`, patterns: TERMS }],
  ["rept assert", { extent: raw`(?:'.|"[^"]*"|[^;])+`, patterns: TERMS }],
  ["error warning nam", text(".+")],
];

const INSTRUCTION_OPERANDS: Readonly<Record<Syntax, Operand>> = {
  inherent: NOTHING,
  general: ADDRESS,
  masked: ADDRESS,
  indexed: ADDRESS,
  immediate: EXPRESSIONS,
  flags: EXPRESSIONS,
  branch: EXPRESSIONS,
  stack: REGISTERS,
  pair: REGISTERS,
  bit: REGISTERS,
  block: REGISTERS,
  "block-alias": REGISTERS,
};

const LINE_NUMBER = raw`^(\d+(?:\s|$))?+`;
/** In column one, or anywhere before a colon or an equals sign. */
const LABEL = raw`([^\s:=*;#][^\s:=]*+:?+|\s+[^\s:=*;#][^\s:=]*+(?::|(?==))|(?=\s))?+`;

const LINE_START: Record<number, Rule> = {
  1: scoped("constant.numeric.line-number"),
  2: { patterns: [PARAMETER, scoped("entity.name.function.label", raw`[^\s:\\]+`)] },
};

/** A whole line whose operation matches `operation`. */
function statement(operation: string, scope: string, { extent, patterns }: Operand): Rule {
  const comment = 5 + (extent.match(/\(\?<\w/g)?.length ?? 0);
  return {
    match:
      raw`${LINE_NUMBER}(?![*;#])${LABEL}\s*+(${operation})(?:(?<==)|(?!\S))\s*(${extent})?\s*(.+)?`,
    captures: {
      ...LINE_START,
      3: scoped(scope),
      4: { patterns },
      [comment]: scoped("comment.line"),
    },
  };
}

function directiveOperand(name: string): Operand {
  const { directive } = OPERATIONS.get(name)!;
  const isIt = (other: string): boolean => OPERATIONS.get(other)?.directive === directive;
  return DIRECTIVE_OPERANDS.find(([names]) => names.split(" ").some(isIt))?.[1] ?? EXPRESSIONS;
}

/** One rule for each kind of operand. */
function statements(scope: string, operations: [name: string, operand: Operand][]): Rule[] {
  return [...Map.groupBy(operations, ([, operand]) => operand)].map(([operand, group]) =>
    statement(anyOf(group.map(([name]) => name)), scope, operand)
  );
}

/** The content of the extension's grammar.json. */
export function grammar(): { scopeName: string; patterns: Rule[] } {
  const directives = [...OPERATIONS].filter(([, { directive }]) => directive).map(([name]) => name);
  return {
    scopeName: "source.lwasm",
    patterns: [
      ...statements(
        "keyword.control.directive",
        directives.map((name) => [name, directiveOperand(name)]),
      ),
      ...statements(
        "keyword.other.instruction",
        INSTRUCTIONS.map(({ mnemonic, syntax }) => [mnemonic, INSTRUCTION_OPERANDS[syntax]]),
      ),
      // Any other word calls a macro or reserves a structure.
      statement(raw`[^\s*;#]\S*+`, "entity.name.type.macro", EXPRESSIONS),
      {
        match: raw`${LINE_NUMBER}${LABEL}\s*(.+)?`,
        captures: { ...LINE_START, 3: scoped("comment.line") },
      },
    ],
  };
}
