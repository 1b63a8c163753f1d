import type { Cpu, Instruction } from "./instructions.ts";

/** The form in which an instruction was assembled. Most have only one: `plain`. */
export type Mode = "plain" | "direct" | "indexed" | "extended" | "long";

/** The time that an instruction takes. On the 6309 it is that of native mode. */
export interface Cycles {
  base: number;
  /** What the postbyte adds, for an instruction whose time depends on it. */
  extra: number | undefined;
  /** Whether it can take longer, depending on what happens at run time. */
  varies: boolean;
}

/**
 * Mnemonics, then their cycles on the 6809 and on the 6309: one number, or one each for immediate,
 * direct, indexed and extended, or for short and long. A `+` means that the time varies. The
 * figures are those that LWTOOLS lists, right or wrong; `timing.ts` has the corrections.
 */
const TIMES: readonly (readonly [string, string, string])[] = [
  ["asla aslb asra asrb clra clrb coma comb daa deca decb inca incb lsla lslb", "2", "1"],
  ["lsra lsrb nega negb nop rola rolb rora rorb sex tsta tstb", "2", "1"],
  ["abx", "3", "1"],
  ["mul", "11", "10"],
  ["rti", "6+", "17+"],
  ["rts", "5", "4"],
  ["swi", "19", "21"],
  ["swi2 swi3", "20", "22"],
  ["sync", "2+", "1+"],
  ["hcf rhf sexw", "4", "4"],
  ["asl asr clr com dec inc lsl lsr neg rol ror", "- 6 6 7", "- 5 6 6"],
  ["tst", "- 6 6 7", "- 4 5 5"],
  ["jmp", "- 3 3 4", "- 2 3 3"],
  ["jsr", "- 7 7 8", "- 6 6 7"],
  ["adca adcb adda addb anda andb bita bitb cmpa cmpb eora eorb", "2 4 4 5", "2 3 4 4"],
  ["lda ldb ora orb sbca sbcb sta stb suba subb", "2 4 4 5", "2 3 4 4"],
  ["ldd ldu ldx std stu stx", "3 5 5 6", "3 4 5 5"],
  ["lds ldy sts sty", "4 6 6 7", "4 5 6 6"],
  ["addd cmpx cpx subd", "4 6 6 7", "3 4 5 5"],
  ["cmpd cmps cmpu cmpy", "5 7 7 8", "4 5 6 6"],
  ["andcc orcc", "3", "2"],
  ["cwai", "22+", "20+"],
  ["exg", "8", "5"],
  ["tfr", "6", "4"],
  ["leas leau leax leay", "- - 4", "- - 4"],
  ["pshs pshu puls pulu", "5", "4"],
  ["bcc bcs beq bge bgt bhi bhs ble blo bls blt bmi bne bpl bvc bvs", "3 5+", "3 5"],
  ["bra", "3 5", "3 4"],
  ["brn", "3 5", "3 5"],
  ["bsr", "7 9", "6 7"],
  ["asld asrd clrd comd lsld lsrd", "4", "2"],
  ["negd", "8", "2"],
  ["tstd", "6", "2"],
  ["clre clrf clrw come comf comw decd dece decf decw incd ince incf incw", "-", "2"],
  ["lsrw rold rolw rord rorw tste tstf tstw", "-", "2"],
  ["pshsw pshuw pulsw puluw band beor biand bieor bior bor ldbt", "-", "6"],
  ["stbt", "-", "7"],
  ["adde addf cmpe cmpf lde ldf ste stf sube subf", "-", "3 4 5 5"],
  ["adcd addw andd bitd cmpw eord ldw ord sbcd stw subw", "-", "4 5 6 6"],
  ["ldq stq", "-", "5 7 8 8"],
  ["divd", "-", "25 26 27 27"],
  ["divq", "-", "34 35 36 36"],
  ["muld", "-", "28 29 30 30"],
  ["aim eim oim tim", "-", "- 6 7 7"],
  ["bitmd adcr addr andr cmpr eorr orr sbcr subr", "-", "4"],
  ["ldmd", "-", "5"],
  ["tfm copy copy+ copy- tfrp tfrm tfrs tfrr imp implode exp expand", "-", "6+"],
  ["aba cba sba negq", "12", "12"],
  ["clc clf cli clif clv sec sef sei seif sev", "3", "3"],
  ["des dex dey ins inx iny", "5", "5"],
  ["tab tba", "8", "8"],
  ["tap tpa tsx txs lslq", "6", "6"],
  ["wai", "22", "22"],
  ["asrq clrq comq lsle lslf lsrq", "4", "4"],
  ["nege negf", "5", "5"],
  ["negw", "6", "6"],
  ["tstq", "9", "9"],
];

/** Which of a row's figures is that of a mode. */
export const COLUMN: Readonly<Record<Mode, number>> = {
  plain: 0,
  direct: 1,
  long: 1,
  indexed: 2,
  extended: 3,
};

/** What an indexed postbyte adds, by its low five bits. */
const INDEXING: Readonly<Record<Cpu, string>> = {
  "6809": "2323011014041500" + "0606344047074805",
  "6309": "1212011113121310" + "0505344446454644",
};

/** The 6309's postbytes with W as the base, which reuse codes that mean nothing otherwise. */
const INDEXING_ON_W: Readonly<Record<number, number>> = {
  0x8f: 0,
  0xaf: 2,
  0xcf: 1,
  0xef: 1,
  0x90: 3,
  0xb0: 5,
  0xd0: 4,
  0xf0: 4,
};

/** What an indexed postbyte adds. On the 6309 it is that of native mode. */
export function indexingCycles(postbyte: number, cpu: Cpu): number {
  if (postbyte < 0x80) return 1;
  return INDEXING_ON_W[postbyte] ?? Number(INDEXING[cpu][postbyte & 0x1f]);
}

/** What a push or a pull adds: a cycle for each byte. */
export function stackCycles(registers: number): number {
  let cycles = 0;
  for (let bit = 0; bit < 8; bit++) if (registers & 1 << bit) cycles += bit < 4 ? 1 : 2;
  return cycles;
}

/** The listed time of one assembled instruction, or `undefined` if it has none on that processor. */
export function cyclesOf(
  { mnemonic, syntax }: Pick<Instruction, "mnemonic" | "syntax">,
  mode: Mode,
  postbyte: number,
  cpu: Cpu,
): Cycles | undefined {
  const name = syntax === "branch" ? mnemonic.replace(/^l/, "") : mnemonic;
  // Few runs ask for cycles, so an index would cost more at start-up than it saves.
  const row = TIMES.find(([names]) => names.includes(name) && names.split(" ").includes(name));
  const time = row?.[cpu === "6809" ? 1 : 2].split(" ")[COLUMN[mode]];
  if (time === undefined || time === "-") return undefined;
  const extra = mode === "indexed"
    ? indexingCycles(postbyte, cpu)
    : syntax === "stack"
    ? stackCycles(postbyte)
    : undefined;
  return { base: parseInt(time), extra, varies: time.endsWith("+") };
}
