// Links of a few tiny objects, under any script, format, options and libraries.
import { LINK_FORMATS } from "../../lib/link/output.ts";
import type { Project } from "./project.ts";
import type { Random } from "./random.ts";

/** `mixed` is bss in some objects only. */
const SECTIONS =
  "code code code init data bss bss vars mixed consts .text .data .ctors .dtors rwdata";
const ADDRESSES = "0 1 D 80 100 600 2000 2001 3F00 7fff 0x4000 C000 FFF0 FFFF 10000 -1 $C000 12g";
const SYMBOLS = ["__start", "alpha", "beta", "gamma", "face"];
const SETTINGS = "type lang attr rev edition stack STACK Edition";

function reference(random: Random, names: readonly string[]): string {
  const name = random.pick(names);
  return random.weighted<string>([
    [5, () => ` fdb ${name}`],
    [2, () => ` fcb ${name}${random.word("/256 &$7f +1")}`],
    [2, () => ` lbsr ${name}`],
    [1, () => ` fdb ${name}${random.word("- + * / %")}${random.word("3 $4000")}`],
    [1, () => ` fdb ${name}${random.word("| ^ &")}${random.pick(names)}`],
  ]);
}

/** One section, which defines `labels` and may refer to `known`. */
function section(random: Random, name: string, labels: string[], known: string[]): string[] {
  const isBss = name === "bss" || name === "vars" || name === "mixed" && random.chance(0.5);
  const flag = name === "consts" ? ",constant" : isBss ? ",bss" : "";
  const size = (): string => random.word("0 1 1 2 3 15 16 17 200");
  const filler = (): string =>
    flag
      ? ` rmb ${size()}`
      : random.chance(0.6)
      ? reference(random, known)
      : ` fill ${random.between(1, 255)},${size()}`;
  const body = [...labels, ...Array.from({ length: random.between(0, 3) }, () => "")];
  return [` section ${name}${flag}`, ...body.map((label) => label + filler())];
}

function os9Settings(random: Random): string[] {
  const names = new Set(Array.from({ length: 3 }, () => random.word(SETTINGS)));
  return [
    " section __os9",
    ...Array.from(names, (name) => `${name} equ ${random.word("0 1 4 15 16 $81 200 300")}`),
    ...random.some([` ${random.word("fcn fcn fcc")} /Mod${random.between(1, 9)}/`], 0.5),
  ];
}

function source(random: Random, exports: string[], importable: string[]): string[] {
  const names = [
    ...new Set(Array.from({ length: random.between(1, 4) }, () => random.word(SECTIONS))),
  ];
  const labels = names.map((_, index) => [`own${index}`]);
  for (const name of exports) random.pick(labels).push(name);
  const known = [...importable, ...labels.map(([own]) => own)];
  const parts = names.map((name, index) => section(random, name, labels[index], known));
  if (random.chance(0.15)) parts.splice(random.between(0, parts.length), 0, os9Settings(random));
  return [" pragma undefextern", ...exports.map((name) => ` export ${name}`), ...parts.flat()];
}

/** Any line that a link script may have. */
export function scriptLine(random: Random): string {
  const name = (): string => random.word(SECTIONS);
  const origin = (): string => ` ${random.word("load load high")} ${random.word(ADDRESSES)}`;
  const placed = (selector: string): string =>
    `section ${selector}${random.chance(0.4) ? origin() : ""}`;
  const line = random.weighted<string>([
    [24, () => placed(name() + random.pick(["", "", "", ",bss", ",!bss"]))],
    [6, () => placed(random.word("* *,bss *,!bss"))],
    [3, () => `entry ${random.pick([...SYMBOLS, random.word(ADDRESSES)])}`],
    [3, () => `sectopt ${name()} padafter ${random.word("0 ff,ff 1,2,3 100 7,,8 x")}`],
    [
      2,
      () =>
        `define ${random.word("basesympat lensympat")} ${
          random.word("s_%s l_%s %s_at %%%s alpha %.3s")
        }`,
    ],
    [1, () => `${random.word("pad stacksize")} ${random.word("0 20 100 400 -1")}`],
    [1, () => random.pick(["", " ", "# remark", "; remark", "Section code", "section code at 1"])],
  ]);
  return random.weighted<string>([
    [60, () => line],
    [4, () => line.replaceAll(" ", random.pick(["\t", "  "]))],
    [2, () => `${line}\r`],
    [1, () => line + random.pick([" ", " # remark"])],
    [0.3, () => ` ${line}`],
  ]);
}

/** Any option of lwlink that needs no file. */
export function linkOption(random: Random): string {
  return random.weighted<string>([
    [4, () => `--format=${random.pick(LINK_FORMATS)}`],
    [1, () => random.word("-r -b --raw --decb -d -m-")],
    [2, () => `--entry=${random.pick([...SYMBOLS, "0", "2000", "0x100", "12345"])}`],
    [
      3,
      () => `--section-base=${random.word(`${SECTIONS} * *,bss *,!bss`)}=${random.word(ADDRESSES)}`,
    ],
  ]);
}

function script(random: Random): string[] {
  return [
    ...random.some(["define basesympat s_%s", "define lensympat l_%s"], 0.8),
    ...Array.from({ length: random.between(1, 6) }, () => scriptLine(random)),
    ...random.some(["section *,!bss", `section * load ${random.word(ADDRESSES)}`], 0.7),
  ];
}

/** Ways to give objects to the linker: the steps that pack them, and the linker's arguments. */
function packing(random: Random, objects: string[], name: string): [string[][], string[]] {
  const archive = `lib${name}.a`;
  const create = ["lwar", "-c", archive, ...objects];
  const [first, ...others] = objects;
  const nested = [["lwar", "-c", `${name}.a`, first], [
    "lwar",
    "-c",
    archive,
    ...others,
    `${name}.a`,
  ]];
  return random.weighted<[string[][], string[]]>([
    [5, () => [[], objects]],
    [4, () => [[create], ["-L.", `-l${name}`]]],
    [1, () => [[create], ["--sysroot=.", random.word("-L= -L=. -L=/"), `-l:${archive}`]]],
    [1, () => [[create], [archive]]],
    [1, () => [nested, random.pick([[archive], ["-L.", `-l${name}`]])]],
    [0.3, () => [[], ["-L.", `-l:${first}`, ...others]]],
  ]);
}

export function linkProject(random: Random): Project {
  const names = ["a", "b", "c", "d"].slice(0, random.between(1, 4));
  const exports = names.map(() => random.some(SYMBOLS, 0.3));
  if (!exports[0].includes("__start") && random.chance(0.8)) exports[0].push("__start");
  const importable = [...exports.flat(), ...random.some(["s_code", "l_code", "l_bss"], 0.05)];
  const files = Object.fromEntries(
    names.map((name, index) => [`${name}.asm`, source(random, exports[index], importable)]),
  );
  const [main, ...others] = names.map((name) => `${name}.o`);
  const groups = [others.splice(0, random.between(1, 3)), others].filter(({ length }) => length);
  const packings = groups.map((objects, index) => packing(random, objects, "xy"[index]));
  const options = [
    `--format=${random.pick(LINK_FORMATS)}`,
    ...Array.from({ length: random.pick([0, 0, 1, 2]) }, () => linkOption(random)),
  ];
  if (random.chance(0.6)) {
    files["out.link"] = script(random);
    options.push("--script=out.link");
  }
  const inputs = packings.flatMap(([, args]) => args);
  inputs.splice(random.pick([0, inputs.length]), 0, main);
  return {
    files,
    steps: [
      ...names.map((name) => ["lwasm", "--obj", `-o${name}.o`, `${name}.asm`]),
      ...packings.flatMap(([steps]) => steps),
      ["lwlink", "--map=out.map", ...options, "--output=out", ...inputs],
    ],
  };
}
