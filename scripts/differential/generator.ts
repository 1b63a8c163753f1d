// Valid programs, with the commands that build them. They keep clear of the defects of LWTOOLS
// that docs/compatibility.md lists, except for those in sizing, which no generator can foresee.
import { archiveProject } from "./link_archives.ts";
import { linkMutant } from "./link_mutants.ts";
import { linkProject } from "./link_programs.ts";
import { mutant } from "./mutants.ts";
import type { Project } from "./project.ts";
import { Random } from "./random.ts";
import { code, labelsOf, type Modes, type Plan, PRELUDE } from "./source.ts";

const CONSTANTS = ["K0", "K1", "K2", "K3", "K4"];

function plan(
  random: Random,
  prefix: string,
  target: Plan["target"],
  foreign: string[] = [],
): Plan {
  return {
    prefix,
    length: random.between(2, target === "section" ? 14 : 30),
    constants: CONSTANTS,
    foreign,
    target,
  };
}

/** A source whose constants are defined partly above and partly below, and its command line. */
function unit(
  random: Random,
  name: string,
  flags: string[],
  body: (modes: Modes) => string[],
): Project {
  const pragmas = random.some(["noforwardrefmax", "autobranchlength"], 0.65);
  const definitions = CONSTANTS.map((constant) =>
    `${constant} equ ${random.word("0 1 2 15 16 17 100 127 128 200")}`
  );
  const early = random.some(definitions, 0.5);
  const late = definitions.filter((line) => !early.includes(line));
  const lines = body({ automaticBranches: pragmas.includes("autobranchlength") });
  const reports = random.some([`--list=${name}.lst`, "--symbols", `--map=${name}.map`], 0.5);
  const options = [...flags, ...pragmas.map((pragma) => `--pragma=${pragma}`), ...reports];
  const ending = lines.at(-1)!.startsWith(" end ") ? lines.splice(-1) : [];
  return {
    files: { [`${name}.asm`]: [...PRELUDE, ...early, ...lines, ...late, ...ending] },
    steps: [["lwasm", ...options, `--output=${name}.out`, `${name}.asm`]],
  };
}

function flat(random: Random): Project {
  const format = random.word("decb decb decb raw raw abs rawrel dragon srec hex basic");
  return unit(random, "main", [`--format=${format}`], (modes) => [
    ` org ${random.word("0 $80 $1000 $1000 $10c0 $7f00")}`,
    ...random.chance(0.3) ? [" setdp $10"] : [],
    ...code(random, plan(random, "L", "flat"), modes),
    " end L0",
  ]);
}

/** A few lines that span each other, with room between them that brings them to a limit. */
function tight(random: Random): Project {
  const count = random.between(3, 9);
  const target = (): string => `L${random.between(0, count - 1)}`;
  return unit(random, "main", ["--raw"], ({ automaticBranches }) => {
    const branch = automaticBranches ? "b" : "lb";
    const lines = Array.from({ length: count }, () =>
      random.weighted<string>([
        [3, () => `${branch}${random.word("ra eq")} ${target()}`],
        [3, () => `${random.word("lda ldy leax")} ${target()},pcr`],
        [2, () => `${random.word("lda ldy")} ${target()}`],
        [1, () => random.pick(["lda K0,x", "leax K1,x", "rmb K2"])],
      ]));
    const room = random.pick([100, 128, 256]) - random.between(0, 3 * count);
    lines[random.between(0, count - 1)] = `rmb ${room}`;
    const origin = random.pick([[], [" org $1000", " setdp $10"], [" org $1000", " setdp $11"]]);
    return [...origin, ...lines.map((text, index) => `L${index} ${text}`)];
  });
}

function modules(random: Random): Project {
  return unit(
    random,
    "main",
    ["--format=os9"],
    (modes) =>
      ["A", "B"].slice(0, random.between(1, 2)).flatMap((prefix) => [
        ` mod ${prefix}size,${prefix}name,$11,$81,${prefix}0,${prefix}data`,
        `${prefix}byte rmb 1`,
        `${prefix}name fcs /${prefix}/`,
        ...code(random, plan(random, prefix, "module", [`${prefix}byte`, `${prefix}late`]), modes),
        `${prefix}late rmb ${random.pick(CONSTANTS)}`,
        `${prefix}data equ .`,
        " emod",
        `${prefix}size equ *`,
      ]),
  );
}

function linked(random: Random): Project {
  const names = ["a", "b", "c"].slice(0, random.between(1, 3));
  const units = names.map((name) => {
    const imports = names.filter((other) => other !== name).flatMap((
      other,
    ) => [`${other}C0`, `${other}var`]);
    const declared = random.chance(0.5);
    const plans = ["C", "D"].map((letter) =>
      plan(random, name + letter, "section", [...imports, `${name}var`])
    );
    plans[0].foreign.push(...labelsOf(plans[1]));
    return unit(random, name, ["--obj"], (modes) => [
      ...declared ? imports.map((symbol) => ` import ${symbol}`) : [" pragma undefextern"],
      ...random.chance(0.7) ? [` export ${name}C0,${name}var`] : [" pragma export"],
      " section code",
      ...code(random, plans[0], modes),
      " section bss",
      `${name}var pair`,
      ...random.pick([[" section code"], [" section data", " fcb 1", " align 4"]]),
      ...code(random, plans[1], modes),
      " endsection",
    ]);
  });
  const [first, ...others] = names.map((name) => `${name}.out`);
  const archived = others.length > 0 && random.chance(0.4);
  const link = [
    "lwlink",
    `--format=${random.word("decb raw raw2 srec")}`,
    "--entry=aC0",
    "--map=linked.map",
  ];
  return {
    files: Object.assign({}, ...units.map(({ files }) => files)),
    steps: [
      ...units.flatMap(({ steps }) => steps),
      ...archived ? [["lwar", "--create", "librest.a", ...others]] : [],
      [...link, "--output=linked.out", first, ...archived ? ["-L.", "-lrest"] : others],
    ],
  };
}

export function generateProject(seed: number): Project {
  const random = new Random(seed);
  const makers: [weight: number, make: (random: Random) => Project][] = [
    [70, mutant],
    [8, flat],
    [12, tight],
    [3, modules],
    [2, linked],
    [2, linkProject],
    [1, linkMutant],
    [1, archiveProject],
  ];
  return random.weighted(makers.map(([weight, make]) => [weight, () => make(random)]));
}
