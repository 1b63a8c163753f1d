import { address, amount, instruction, label, literal, type Surroundings } from "./operands.ts";
import type { Random } from "./random.ts";

/** What kind of code to write. */
export interface Plan {
  /** Starts every label, so that several runs of code can share a program. */
  prefix: string;
  length: number;
  constants: string[];
  foreign: string[];
  target: "flat" | "module" | "section";
}

/** The state of the pragmas that decide what is valid. */
export interface Modes {
  automaticBranches: boolean;
}

/** Macros, a structure and a variable, for `code` to use. */
export const PRELUDE: readonly string[] = [
  "count set 0",
  "load macro",
  " ld\\1 \\2",
  " endm",
  "spin macro noexpand",
  "again@ deca",
  " lbne again@",
  " lbra \\1",
  " endm",
  "repeat macro",
  " ifgt \\1",
  "count set count+1",
  " fcb count",
  " repeat \\1-1",
  " endc",
  " endm",
  "pair struct",
  "left rmb 1",
  "right rmd 1",
  " endstruct",
];

const TOGGLES = "forwardrefmax noforwardrefmax noforwardrefmax index0tonone noindex0tonone " +
  "autobranchlength noautobranchlength pcaspcr nopcaspcr c cd ct cc noc operandsizewarning";

function room({ random, constants, relocatable }: Surroundings): string {
  const size = random.pick([random.between(0, 8), random.between(20, 60), random.between(88, 130)]);
  return random.weighted<string>([
    [6, () => `${random.word("rmb zmb")} ${size}`],
    [1, () => `${random.word("rmb rmd zmb")} ${random.pick(constants)}`],
    [1, () => `fill ${literal(random)},${random.pick([String(size), ...constants])}`],
    // In a section, LWTOOLS cannot pad after a size that was open.
    [relocatable ? 0 : 1, () => `align ${random.word("2 4 16 3 256")}${random.pick(["", ",$12"])}`],
  ]);
}

function data(around: Surroundings): string {
  const { random } = around;
  return random.weighted<string>([
    [2, () => `fdb ${address(around)},${address(around)}`],
    [1, () => `fcb ${amount(around)},${address(around)}`],
    [1, () => `fqb ${amount(around)}`],
    [1, () => `${random.word("fcc fcs fcn")} /${"text ".repeat(random.between(1, 4))}/`],
  ]);
}

function toggle(random: Random, modes: Modes): string {
  const name = random.word(TOGGLES);
  if (name.endsWith("autobranchlength")) modes.automaticBranches = name === "autobranchlength";
  return `pragma ${name}`;
}

/** One or more lines with no global label, the first of which may be given one. */
function construct(around: Surroundings, plan: Plan, modes: Modes): string[] {
  const { random } = around;
  const one = (): string => ` ${instruction(around, modes.automaticBranches)}`;
  const isFlat = plan.target === "flat";
  return random.weighted<string[]>([
    [40, () => [one()]],
    [9, () => [` ${room(around)}`]],
    [4, () => [` ${data(around)}`]],
    [2, () => [` ${toggle(random, modes)}`]],
    [1, () => [` load ${random.word("a x y")},${address(around)}`]],
    [1, () => [` spin ${label(around)}`]],
    [1, () => [` repeat ${random.between(0, 3)}`]],
    [1, () => [" lda count,x", `count set count+${random.between(1, 20)}`]],
    [1, () => [" nop", " if count&1", one(), " else", one(), " endc"]],
    [1, () => [" nop", "near@ bne next@", one(), " bra near@", "next@", ""]],
    [1, () => [" bcc >", one(), "! decb", " bpl <"]],
    [1, () => [" ldd pair.right,u"]],
    [plan.target === "section" ? 0 : 1, () => [` setdp ${random.word("0 1 $10 $11")}`]],
    [
      plan.target === "section" ? 0 : 1,
      () => [` org ${random.word("0 $f0 $1000 $10f0 $1100 *+7")}`],
    ],
    [isFlat ? 1 : 0, () => [` phase ${random.word("$80 $1080 $c000")}`, one(), one(), " dephase"]],
    [plan.target === "module" ? 2 : 0, () => [` os9 ${random.pick(around.constants)}`]],
  ]);
}

export function labelsOf({ prefix, length }: Plan): string[] {
  return Array.from({ length }, (_, index) => `${prefix}${index}`);
}

/** A run of code in which every construct is labelled, and may refer to any other. */
export function code(random: Random, plan: Plan, modes: Modes): string[] {
  const labels = labelsOf(plan);
  const { constants, foreign } = plan;
  return labels.flatMap((name, index) => {
    const [above, below] = [labels.slice(0, index), labels.slice(index + 1)];
    const relocatable = plan.target === "section";
    const lines = construct({ random, above, below, constants, foreign, relocatable }, plan, modes);
    return random.chance(0.5) ? [name, ...lines] : [name + lines[0], ...lines.slice(1)];
  });
}
