import type { Random } from "./random.ts";

/** The names that the line being made may use. */
export interface Surroundings {
  random: Random;
  /** Labels of the same section, in the order of the source. */
  above: string[];
  below: string[];
  /** Small numbers, defined anywhere. */
  constants: string[];
  /** Addresses that the linker fills in, or that lie in a data area. */
  foreign: string[];
  /** Whether addresses are left to the linker, which knows fewer operators. */
  relocatable: boolean;
}

/** The values at which an operand changes its size. */
const EDGES = [0, 1, 15, 16, -16, -17, 127, 128, -128, -129, 255, 256, 0x1000, 0xff00];

export function literal(random: Random): string {
  const value = random.chance(0.5) ? random.pick(EDGES) : random.between(0, 40);
  if (value < 0 || random.chance(0.6)) return String(value);
  return random.pick([`$${value.toString(16)}`, `%${value.toString(2)}`, `@${value.toString(8)}`]);
}

/** A label, mostly a near one, since those are the ones whose distance is in doubt. */
export function label({ random, above, below }: Surroundings): string {
  const reach = random.pick([1, 2, 4, 8, 100]);
  return random.pick([...above.slice(-reach), ...below.slice(0, reach)]) ?? "(*)";
}

/** The length of code that lies all above or all below. LWTOOLS gets one that spans the line wrong. */
function span({ random, above, below }: Surroundings): string {
  const side = random.pick([above.slice(-5), below.slice(0, 5)]);
  return side.length < 2 ? "2" : `${random.pick(side)}-${random.pick(side)}`;
}

/** A number that needs no linker. */
export function amount(around: Surroundings): string {
  const { random, constants } = around;
  const constant = (): string => random.pick(constants);
  return random.weighted<string>([
    [4, () => literal(random)],
    [4, constant],
    [2, () => span(around)],
    [2, () => constant() + random.word("+ - * & | ^ / %") + random.between(1, 9)],
    [1, () => `${constant()}${random.word("+ - & | < > == <> && || ::")}${constant()}`],
    [1, () => `${random.word("- ~ ^")}${constant()}`],
    [1, () => `(${span(around)})${random.word("/2 *2 &7 >>1 <<1")}`],
  ]);
}

export function address(around: Surroundings): string {
  const { random, foreign, relocatable } = around;
  const name = (): string =>
    foreign.length > 0 && random.chance(0.4) ? random.pick(foreign) : label(around);
  return random.weighted<string>([
    [8, name],
    [3, () => `${name()}${random.word("+ -")}${random.between(1, 5)}`],
    [2, () => `${name()}+${random.pick(around.constants)}`],
    [3, () => amount(around)],
    [1, () => `${name()}${random.word("/256 &255 *2 %16 |1")}`],
    [relocatable ? 1 : 0, () => `${name()}-${name()}`],
  ]);
}

export function indexed(around: Surroundings): string {
  const { random } = around;
  const register = random.word("x y u s");
  const wide = random.chance(0.05) ? ">" : "";
  const operand = random.weighted<string>([
    [8, () => `${wide}${label(around)},pcr`],
    [1, () => `${address(around)},pcr`],
    [5, () => `${wide}${amount(around)},${register}`],
    [1, () => `${amount(around)},${random.word("w pc")}`],
    [1, () => `${random.word("a b d e f w")},${register}`],
    [1, () => random.pick([`,${register}`, `,${register}++`, `,--${register}`, ",w++"])],
  ]);
  return random.chance(0.1) ? `[${operand}]` : operand;
}

export function instruction(around: Surroundings, automaticBranches: boolean): string {
  const { random } = around;
  const memory = (): string => random.word("lda stb ldy cmpd jsr jmp inc ldq addw");
  const condition = (): string => random.word("ra sr eq ne cc mi");
  return random.weighted<string>([
    [5, () => `${memory()} ${random.pick(["", "", "", "", "", "<", ">"])}${address(around)}`],
    [5, () => `${memory()} ${indexed(around)}`],
    [3, () => `lea${random.word("x y u s")} ${indexed(around)}`],
    [automaticBranches ? 8 : 0, () => `${random.word("b b lb")}${condition()} ${label(around)}`],
    [2, () => `lb${condition()} ${around.foreign.length > 0 ? address(around) : label(around)}`],
    [1, () => `oim #${random.pick(around.constants)},${random.pick([address, indexed])(around)}`],
    [2, () => `ld${random.word("x d y")} #${address(around)}`],
    [1, () => `ldb #(${amount(around)})&255`],
    [2, () => random.word("nop rts clra mul swi2 sexw")],
    [1, () => random.pick(["pshs a,b,x", "puls d,pc", "tfr x,y", "andcc #$af", "tfm x+,y+"])],
  ]);
}
