// The true times, for the simulator and the editor. Listings show LWTOOLS' figures, from cycles.ts.
import { COLUMN, cyclesOf, indexingCycles, stackCycles } from "./cycles.ts";
import {
  decode,
  type Decoded,
  EXTENDED_INDIRECT,
  type Form,
  is6309Register,
  needs6309,
} from "./forms.ts";
import type { Cpu } from "./instructions.ts";

/** The cycles that some code can take. */
export interface Time {
  least: number;
  most: number;
  /** Whether it can take any time beyond `most`: a wait for an interrupt, or TFM's 3 a byte. */
  openEnded: boolean;
}

/**
 * Mnemonics, then their cycles in emulation mode and in native mode, as in `cycles.ts`. Here are
 * those that a listing has wrong, and the 6309's own, which it lists only for native mode. All
 * others take as long in emulation mode as on the 6809.
 */
const TRUE_TIMES: readonly (readonly [string, string, string])[] = [
  ["andcc orcc", "3", "3"],
  ["cwai", "20", "22"],
  ["rti", "6", "6"],
  ["sync", "4", "3"],
  ["asld asrd clrd comd decd incd lsrd negd rold rord tstd", "3", "2"],
  ["clrw comw decw incw lsrw rolw rorw tstw", "3", "2"],
  ["clre clrf come comf dece decf ince incf tste tstf", "3", "2"],
  ["adde addf cmpe cmpf lde ldf ste stf sube subf", "3 5 5 6", "3 4 5 5"],
  ["adcd addw andd bitd cmpw eord ord sbcd subw", "5 7 7 8", "4 5 6 6"],
  ["ldw stw", "4 6 6 7", "4 5 6 6"],
  ["ldq stq", "5 8 8 9", "5 7 8 8"],
  ["divd", "25 27 27 28", "25 26 27 27"],
  ["divq", "34 36 36 37", "34 35 36 36"],
  ["muld", "28 30 30 31", "28 29 30 30"],
  ["aim eim oim", "- 6 7 7", "- 6 7 7"],
  ["tim", "- 4 5 5", "- 4 5 5"],
  ["band beor biand bieor bior bor ldbt", "- 7", "- 6"],
  ["stbt", "- 8", "- 7"],
  ["adcr addr andr bitmd cmpr eorr orr sbcr sexw subr", "4", "4"],
  ["ldmd", "5", "5"],
  ["pshsw pshuw pulsw puluw tfm", "6", "6"],
];

/** How far the operands can take the time below and above the base. A trap is not counted. */
const SPREAD: Readonly<Record<string, readonly [less: number, more: number]>> = {
  muld: [0, 2],
  divd: [13, 2],
  divq: [21, 2],
};

const OPEN_ENDED: readonly string[] = ["cwai", "sync", "tfm"];

function lookUp({ instruction, mode }: Form, native: boolean): number {
  const row = TRUE_TIMES.find(([names]) => names.split(" ").includes(instruction.mnemonic));
  if (row) return Number(row[native ? 2 : 1].split(" ")[COLUMN[mode]]);
  return cyclesOf(instruction, mode, 0, native ? "6309" : "6809")!.base;
}

const baseTimes = new Map<Form, readonly number[]>();

/** The time of an opcode, before what its postbyte and its operands add. */
function baseTime(form: Form, native: boolean): number {
  if (!baseTimes.has(form)) baseTimes.set(form, [lookUp(form, false), lookUp(form, true)]);
  return baseTimes.get(form)![Number(native)];
}

/** What a legal indexed postbyte adds. */
export function indexingTime(postbyte: number, native: boolean): number {
  return indexingCycles(postbyte, native || needs6309(postbyte) ? "6309" : "6809");
}

/** The time of an opcode with its indexed mode, before what a list of registers or the data add. */
export function fixedTime({ form, postbyte }: Decoded, native: boolean): number {
  if (form.mode !== "indexed") return baseTime(form, native);
  // The published tables give 10, but MAME and XRoar both take 11: JMP's time and 4, as elsewhere.
  const isSlower = native && form.mnemonic === "jsr" && postbyte === EXTENDED_INDIRECT;
  return baseTime(form, native) + indexingTime(postbyte, native) + Number(isSlower);
}

/** The bytes that an interrupt stacks besides CC and PC, and so the cycles that RTI adds. */
export function entireStateSize(native: boolean): number {
  return native ? 11 : 9;
}

/** Whether it is a branch that may or may not be taken. */
export function isConditional({ instruction, mnemonic }: Form): boolean {
  return instruction.syntax === "branch" && !/b(ra|rn|sr)$/.test(mnemonic);
}

function timeOfInstruction(decoded: Decoded, native: boolean): Time {
  const { form, literal } = decoded;
  const { mnemonic, mode, instruction } = form;
  let time = fixedTime(decoded, native);
  if (instruction.syntax === "stack") time += stackCycles(literal);
  let [less, more] = SPREAD[mnemonic] ?? [0, 0];
  if (mnemonic === "rti") more = entireStateSize(native);
  if (mode === "long" && isConditional(form) && !native) more = 1;
  return { least: time - less, most: time + more, openEnded: OPEN_ENDED.includes(mnemonic) };
}

/**
 * The true time of the bytes of one line: an instruction, or the few that a convenience stands for.
 * A call counts without what it calls. `undefined` if the processor lacks any of them.
 */
export function timeOfCode(bytes: Uint8Array, cpu: Cpu, native: boolean): Time | undefined {
  const total: Time = { least: 0, most: 0, openEnded: false };
  // What follows a branch may be skipped, as is the RTS of `beq ?rts`.
  let isCertain = true;
  for (let at = 0; at < bytes.length;) {
    const decoded = decode(bytes, at, cpu);
    if (!decoded || cpu === "6809" && uses6309Register(decoded)) return undefined;
    const { least, most, openEnded } = timeOfInstruction(decoded, native);
    if (isCertain) total.least += least;
    total.most += most;
    total.openEnded ||= openEnded;
    if (isConditional(decoded.form)) isCertain = false;
    // The byte after OS9's SWI2 is data.
    if (decoded.form.mnemonic === "swi2") break;
    at += decoded.size;
  }
  return total;
}

function uses6309Register({ form, literal }: Decoded): boolean {
  return form.instruction.syntax === "pair" &&
    [literal >> 4, literal & 15].some(is6309Register);
}
