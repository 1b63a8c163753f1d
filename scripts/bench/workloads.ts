/** The kinds of synthetic program. */
export const KINDS = ["plain", "forward", "branches", "macros", "data"] as const;
export type Kind = typeof KINDS[number];

/** An ORG after this many lines keeps addresses within 16 bits. */
const BANK_LINES = 8000;

const PREAMBLES: Readonly<Record<Kind, readonly string[]>> = {
  plain: [],
  forward: [" pragma noforwardrefmax"],
  branches: [" pragma noforwardrefmax,autobranchlength"],
  macros: [
    "blit macro",
    " ldx #\\1",
    " ldb #\\2",
    "loop@ lda ,x+",
    " sta ,y+",
    " decb",
    " bne loop@",
    " endm",
  ],
  data: [],
};

/** Seeded, so that every run and every machine measures the same text. */
class Dice {
  #state = 6809;

  below(limit: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor(this.#state / 2 ** 32 * limit);
  }

  pick<Item>(...items: Item[]): Item {
    return items[this.below(items.length)];
  }
}

function statement(kind: Kind, line: number, count: number, dice: Dice): string {
  const bank = line - line % BANK_LINES;
  const back = `L${Math.max(bank, line - dice.below(60))}`;
  const ahead = `L${Math.min(bank + BANK_LINES - 1, count - 1, line + 1 + dice.below(89))}`;
  if (kind === "data") {
    const byte = (): string => "$" + dice.below(256).toString(16).toUpperCase().padStart(2, "0");
    return `fcb ${Array.from({ length: 6 }, byte).join(",")}`;
  }
  if (kind === "macros" && line % 4 === 0) return `blit ${back},${1 + dice.below(199)}`;
  if (kind === "forward" && line % 6 === 0) {
    return dice.pick(`leax ${ahead},pcr`, `jsr ${ahead}`, `leay ${back},pcr`);
  }
  if (kind === "branches" && line % 6 === 0) {
    return `${dice.pick("bne", "bcc", "bra")} ${dice.pick(back, ahead)}`;
  }
  const varied = [`lda #${dice.below(256)}`, `std ${dice.below(300)},u`, `ldx #${back}`];
  return dice.pick(...varied, "pshs a,b,x", "addd ,y++", "tfr d,x", "clra");
}

/** A program of `count` labelled and commented statements, for `--format=decb`. */
export function program(kind: Kind, count: number): string {
  const dice = new Dice();
  const lines = [...PREAMBLES[kind]];
  for (let line = 0; line < count; line++) {
    if (line % BANK_LINES === 0) lines.push(" org $1000");
    lines.push(`L${line} ${statement(kind, line, count, dice)} ; step ${line}`);
  }
  return lines.join("\n") + "\n";
}

/** Instructions whose offset is the size of the next, so that sizes settle from last to first. */
export function sizeChain(count: number): string {
  const links = Array.from({ length: count }, (_, at) => `L${at} lda L${at + 2}-L${at + 1},x\n`);
  return ` pragma noforwardrefmax\n org $1000\n${links.join("")}L${count} nop\nL${count + 1} rts\n`;
}

/** One of `count` modules for `--format=obj`, which call each other. */
export function linkModule(index: number, count: number): string {
  const callees = new Set([(index + 1) % count, (index * 7 + 3) % count]);
  callees.delete(index);
  return [
    " section code",
    ` export f${index}`,
    ...[...callees].map((callee) => `f${callee} import`),
    `f${index} ldx #value`,
    ...[...callees].flatMap((callee) => [` jsr f${callee}`, ` lbsr f${callee}`]),
    " rts",
    " section data",
    `value fdb f${index}`,
    " endsection\n",
  ].join("\n");
}
