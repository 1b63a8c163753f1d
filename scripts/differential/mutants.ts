// Programs made from the sources of the golden cases, which hold the odd corners of the language.
import { scanFields } from "../../lib/asm/source/fields.ts";
import { findPragma, isExtension, pragmaNames } from "../../lib/asm/source/pragmas.ts";
import { ASSEMBLER_FORMATS } from "../../lib/asm/model/settings.ts";
import { toByteString } from "../../lib/files/text.ts";
import { goldenCases } from "../../tests/support/cases.ts";
import type { Project } from "./project.ts";
import type { Random } from "./random.ts";

/** A case's first assembly. */
interface Specimen {
  files: Project["files"];
  main: string;
  /** Its options, but for those that name files to write. */
  flags: string[];
}

const MOST_LINES = 40;
/** The clock, and 4.25's own tests of itself, whose messages are not compared. */
const UNREPEATABLE = /\b(dts|dtb|testmode)\b/i;
const KEPT_FLAG =
  /^(--(raw|obj|decb|6809|6309|6800compat|(format|pragma|define)=.*)|-[r93]|-[DI].+)$/;

const PRAGMAS = pragmaNames().filter((name) =>
  !UNREPEATABLE.test(name) && !isExtension(findPragma(name)!)
);
const EDGES = ("0 1 -1 2 7 8 15 16 -16 -17 31 32 127 128 -128 -129 255 256 $7FFF $8000 $FFF0 " +
  "$FFFF $10000 -32768 -32769 $7FFFFFFF $80000000 00 $0 %101 @17 &9 0x1F 0FFh 17q 11b 'A * .")
  .split(" ");
const OPERATORS = "+ - * / \\ % & | ! ^ && || == <> < > << >> ::".split(" ");
const NUMBER = /(?<![\w$@?.\\{])(\$[\da-f]+|\d+)\b/gi;
const NAME = /(?<![\w$@?.\\])[a-z_][\w$@?.]*/gi;
const FIELDS = /^(\S*)(\s*)(\S*)(\s*)(\S*)(.*)$/s;
const REPORTS = "--symbols --symbols-nolocals --list-nofiles --map=out.map --symbol-dump=out.sym";

function specimens(): Specimen[] {
  return goldenCases().flatMap(({ name, steps, inputs }) => {
    const [tool, ...args] = steps[0];
    const main = args.find((word) => /^[^-].*\.asm$/.test(word) && word in inputs);
    if (tool !== "lwasm" || !main || name.startsWith("corrections/")) return [];
    const files = Object.fromEntries(
      Object.entries(inputs).map((
        [path, bytes],
      ) => [path, toByteString(bytes).replace(/\n$/, "").split("\n")]),
    );
    if (UNREPEATABLE.test([...args, ...Object.values(files).flat()].join(" "))) return [];
    const joined = args.join("\n").replace(/^-f\n/m, "--format=").replace(/^-p\n/gm, "--pragma=")
      .replace(/^(-[DI])\n/gm, "$1");
    return { files, main, flags: joined.split("\n").filter((word) => KEPT_FLAG.test(word)) };
  });
}

let known: Specimen[] | undefined;

/** Up to `most` adjacent lines of a specimen. */
function excerpt(random: Random, { files, main }: Specimen, most: number): string[] {
  const start = random.between(0, Math.max(files[main].length - most, 0));
  return files[main].slice(start, start + most);
}

/** The text with one match of `pattern`, if it has any, replaced. */
function replaceOne(
  random: Random,
  text: string,
  pattern: RegExp,
  replace: (match: string) => string,
): string {
  const match = random.pick([...text.matchAll(pattern)]);
  if (!match) return text;
  return text.slice(0, match.index) + replace(match[0]) + text.slice(match.index + match[0].length);
}

function otherCase(word: string): string {
  return word === word.toLowerCase() ? word.toUpperCase() : word.toLowerCase();
}

function mutateLine(random: Random, line: string, lines: readonly string[], other: string): string {
  const [, label, , mnemonic, , operand, comment] = FIELDS.exec(line)!;
  const join = (...fields: string[]): string => fields.join(" ").trimEnd() + comment;
  const name = (): string => random.pick(lines).match(/^[a-z_][\w$@?.]*/i)?.[0] ?? "(*)";
  const term = (): string => random.chance(0.5) ? name() : random.pick(EDGES);
  const inOperand = (pattern: RegExp, replace: (match: string) => string): string =>
    join(label, mnemonic, replaceOne(random, operand, pattern, replace));
  const either = random.pick([NUMBER, NAME]);
  return random.weighted<string>([
    [6, () => inOperand(NUMBER, () => random.pick(EDGES))],
    [3, () => inOperand(either, name)],
    [3, () => inOperand(either, (match) => match + random.pick(OPERATORS) + term())],
    [1, () => inOperand(either, (match) => random.word("< > << - ~ #") + match)],
    [3, () => replaceOne(random, line, NAME, otherCase)],
    [2, () => join(label, mnemonic, FIELDS.exec(other)![5])],
    [2, () => join(label, FIELDS.exec(other)![3], operand)],
    [3, () => join(random.word("new new: new@ 1$ ! New"), mnemonic, operand)],
    [1, () => `${random.word("10 00200")} ${line}`],
    [1, () => join(label, mnemonic, operand, random.word("remark ;remark *"))],
  ]);
}

function mutate(random: Random, lines: string[], donor: Specimen): void {
  const place = (): number => random.between(0, lines.length - 1);
  const at = place();
  const insert = (...added: string[]): unknown =>
    lines.splice(random.between(0, lines.length), 0, ...added);
  const wrap = (before: string, ...after: string[]): unknown =>
    lines.splice(at, 0, before, ...lines.splice(at, random.between(1, 4)), ...after);
  const [other] = excerpt(random, donor, 1);
  random.weighted<unknown>([
    [12, () => lines[at] = mutateLine(random, lines[at] ?? "", [...lines, other], other)],
    [5, () => insert(...lines.splice(at, random.between(1, 2)))],
    [2, () => lines.splice(at, 1)],
    [1, () => insert(...lines.slice(at, at + 1))],
    [4, () => insert(...excerpt(random, donor, random.pick([1, 2, 4, 12])))],
    [4, () => insert(` ${random.word("pragma pragma opt")} ${random.pick(PRAGMAS)}`)],
    [1, () => insert(random.pick(["", "* remark", " ; remark"]))],
    [1, () => wrap(random.pick(["whole macro", "whole macro noexpand"]), " endm", " whole")],
    [1, () => wrap(` if ${random.word("0 1")}`, ...random.some([" else"], 0.3), " endc")],
  ]);
}

/**
 * Whether a macro, a structure or a symbol's other name leads back to itself. After a change that
 * seldom ends, and waiting for LWTOOLS to hang would take longer than all the rest of a run.
 */
function recurses(lines: readonly string[]): boolean {
  const uses = new Map<string, string[]>();
  const open: string[][] = [];
  for (const line of lines) {
    const { label = "", mnemonic, operandStart } = scanFields(line, true);
    const name = label.toLowerCase();
    for (const used of open) used.push(mnemonic);
    if (/^(macro?|struct)$/.test(mnemonic)) {
      open.push(uses.get(name) ?? uses.set(name, []).get(name)!);
    } else if (/^end(m|s|struct)$/.test(mnemonic)) open.pop();
    else if (/^(equ|set|=)$/.test(mnemonic) && !uses.has(name)) {
      uses.set(name, line.slice(operandStart).toLowerCase().split(/\s/, 1));
    }
  }
  return [...uses].some(([name, used]) => {
    const reached = new Set(used);
    for (const each of reached) for (const next of uses.get(each) ?? []) reached.add(next);
    return reached.has(name);
  });
}

/** A golden source with a few changes, built in any format and with any reports. */
export function mutant(random: Random): Project {
  const all = known ??= specimens();
  const specimen = random.pick(all);
  const lines = excerpt(random, specimen, MOST_LINES);
  for (let left = random.pick([1, 1, 2, 2, 3, 5]); left > 0; left--) {
    mutate(random, lines, random.chance(0.3) ? specimen : random.pick(all));
  }
  if (lines.length === 0 || recurses(lines)) return mutant(random);
  const flags = [
    ...specimen.flags,
    ...random.some([`--format=${random.pick(ASSEMBLER_FORMATS)}`], 0.25),
    ...random.some([`--pragma=${random.pick(PRAGMAS)}`], 0.25),
    ...random.chance(0.5) ? ["--list=out.lst", ...random.some(REPORTS.split(" "), 0.3)] : [],
  ];
  return {
    files: { ...specimen.files, [specimen.main]: lines },
    steps: [["lwasm", ...flags, "--output=out", specimen.main]],
  };
}
