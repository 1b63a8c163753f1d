// Families of jobs that share includes, and differ in all that an include could depend on.
import { Random } from "../../../scripts/differential/random.ts";

export interface Job {
  source: string;
  flags: string[];
  analyze: boolean;
  /** Includes to save anew before it. */
  changes: Record<string, string>;
}

const INCLUDES = ["a.d", "b.d", "sub/c.d"];
/** Names that jobs define, or don't, and includes ask for. */
const KNOBS = ["Level", "LEVEL", "cpu", "k@", "K$1"];
const PRAGMAS = ("nosymbolcase dollarnotlocal undefextern export noforwardrefmax shadow nolist " +
  "newsource asm09 6809 noexpandcond elsif numericlabels testmode cc importundefexport").split(" ");

class IncludeWriter {
  readonly names: string[] = [];
  #count = 0;

  constructor(readonly random: Random, readonly prefix: string, readonly nested?: string) {}

  fresh() {
    return `${this.prefix}${this.#count++}`;
  }

  define(rest: string, depth: number) {
    const name = this.fresh();
    if (depth === 0) this.names.push(name);
    return `${name} ${rest}`;
  }

  value() {
    const { random } = this;
    return random.pick([
      `${random.between(0, 9)}`,
      `${random.between(0, 300)}`,
      "*",
      ".",
      ...this.names.slice(-3),
    ]);
  }

  /** What a stretch cannot hold, or can only by asking. */
  oddity(depth: number): string[] {
    const { random, prefix } = this;
    const knob = random.pick(KNOBS);
    return random.pick([
      () => [` ifdef ${knob}`, this.define(`equ ${knob}+1`, 1), " endc"],
      () => [`${knob} set ${this.value()}`],
      () => [` ifndef ${knob}`, `${knob} equ 7`, " endc"],
      () => [
        this.define(`${random.pick(["equ", "set"])} ${random.pick([knob, "late", "ext", "<"])}`, 1),
      ],
      () => [`${this.fresh()}@ equ 1`],
      () => [`${this.fresh()}$x equ 1`],
      () => [this.define("fcb 1,2", depth)],
      () => [" lda late"],
      () => [this.define(`equ ${this.names.at(-1) ?? 1}|2&3`, depth)],
      () => ["! rmb 1"],
      () => ["10"],
      () => ["rts"],
      () => [" warning careful"],
      () => [" ifp1", " endc"],
      () => [random.pick([" endc", " if 1", " else", " ifdef cpu"])],
      () => [` pragma ${random.pick(PRAGMAS)}`],
      () => [" org 9", " rmb 2", " org 40", ...random.pick([[], [" reorg"]])],
      () => [" setdp 1"].slice(random.between(0, 1)),
      () => [" rept 2,i", ...Array.from({ length: 14 }, () => `${prefix}r set i`), " endr"],
      () => [" rept 0", ...this.block(14, 1), " endr"],
      () => [`${random.pick(["shared", "rmb", "equ"])} macro`, " nop", " endm"],
      () => [` ifdef ${prefix}called`, ` ${prefix}called`, " endc"],
      () => [this.nested ? ` use ${this.nested}` : "* no file"],
    ])();
  }

  block(length: number, depth: number): string[] {
    const { random, prefix } = this;
    return Array.from({ length }, (): string[] => {
      const roll = random.between(0, 99);
      if (roll < 4) return this.oddity(depth);
      if (roll < 11 && depth < 2) {
        const test = random.pick([
          "ifeq Level-1",
          "ifgt cpu",
          "ifdef LEVEL",
          "ifpragma 6809",
          "if 0",
        ]);
        const otherwise = random.pick([[], [" else", ...this.block(3, depth + 1)]]);
        return [` ${test}`, ...this.block(random.between(1, 16), depth + 1), ...otherwise, " endc"];
      }
      if (roll < 14) {
        return [this.define("macro", 1), "l@ fdb l@,\\1", " ifne \\1", " endc", " endm"];
      }
      if (roll < 17) return [this.define("struct", 1), "x rmb 1", "y rmd 2", " ends"];
      if (roll < 23) return [` org ${random.between(0, 3) * 16}`];
      if (roll < 29) return [`${prefix}v set ${this.value()}`];
      if (roll < 45) return [random.pick(["", "* remark", " ttl Title", " ; remark"])];
      if (roll < 70) return [this.define(`rmb ${random.between(0, 4)}`, depth)];
      return [this.define(`equ ${this.value()}`, depth)];
    }).flat();
  }
}

/** Lines above an include. */
const PREAMBLES = [
  "Level equ 1",
  "Level set 2",
  "level equ 1",
  "cpu equ 1",
  "cpu equ late",
  "k@ equ 3",
  "K$1 equ 4",
  "a3 equ 1",
  "A5 set 1",
  "av set 9",
  " fdb av",
  " org $100",
  " rmb 3",
  " nop",
  "! nop",
  "",
  " if 1",
  " lda late",
  " phase $4000",
  "shared macro\n endm",
  "a2 macro\n endm",
  "a4 struct\n ends",
  " mod 1,2,3,4",
  " section code",
  " section vars,bss",
  " section k,constant",
  " import ext",
  "here@ nop",
];

export function familyOf(seed: number): { files: Record<string, string>; jobs: Job[] } {
  const random = new Random(seed);
  const written = INCLUDES.map((_, at) =>
    new IncludeWriter(random, "abc"[at], at === 0 ? "sub/c.d" : undefined)
  );
  const texts = written.map((writer) => writer.block(random.between(20, 70), 0));
  const files = Object.fromEntries(INCLUDES.map((name, at) => [name, texts[at].join("\n")]));
  const some = (items: string[], most: number) =>
    Array.from({ length: random.between(0, most) }, () => random.pick(items));
  const styles = [0, 1].map(() => {
    const format = random.pick(["decb", "raw", "os9", "obj", "obj"]);
    const pragmas = ["condundefzero", ...some(PRAGMAS, 2)];
    const reports = random.pick([[], [], ["--list"], ["--warn=likely"], ["--warn=all", "--list"]]);
    return {
      flags: [`--format=${format}`, `--pragma=${pragmas}`, ...reports],
      analyze: random.between(0, 3) === 0,
    };
  });
  const jobs = Array.from({ length: 10 }, (): Job => {
    const { flags, analyze } = random.pick(styles);
    const isObject = flags[0].endsWith("obj");
    const preambles = PREAMBLES.filter((line) => isObject || !/section|import/.test(line));
    const at = random.between(0, 2);
    const changes: Job["changes"] = {};
    if (random.between(0, 7) === 0) {
      // Often of the same length, as a file that only its bytes tell apart.
      texts[at] = texts[at].map((line) => line.replace(/ \d$/, ` ${random.between(0, 9)}`));
      changes[INCLUDES[at]] = texts[at].join("\n");
    }
    const source = [
      ...some(preambles, 2),
      " use a.d",
      ...some(preambles, 1),
      ...random.pick([[" use b.d"], [" use B.D"], []]),
      ...some([" reorg", " endc", " dephase", " emod", " fcb here@", " org 8\n reorg"], 1),
      ...isObject ? [" section code"] : [],
      ...some(written[0].names, 4).map((name) => ` fdb ${name}`),
      ...some([" a2 5", "v a4", " shared", "x@ fdb x@", " fdb *,.", " fdb av", "av set 1"], 3),
      "late nop",
    ].join("\n");
    return {
      source,
      flags: [...some(["-DLevel=1", "-Dcpu", "-DLEVEL=2"], 1), ...flags],
      analyze,
      changes,
    };
  });
  return { files, jobs };
}
