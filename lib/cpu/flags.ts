import type { Instruction } from "./instructions.ts";

/** What an instruction does to the condition codes. Each field but `note` holds flag letters. */
export interface FlagEffects {
  /** Set or cleared according to the result. */
  changed: string;
  cleared: string;
  set: string;
  /** Left with no meaning. */
  undefined: string;
  /** What the letters cannot say. */
  note: string | undefined;
}

const FLAGS = "EFHINZVC";

/** Mnemonics, then a mark for each of `FLAGS`: `*` changed, `0`, `1`, `?` undefined, `-` kept. */
const EFFECTS: readonly (readonly [mnemonics: string, marks: string, note?: string])[] = [
  ["adca adcb adda addb adde addf aba", "--*-****"],
  ["suba subb sube subf sbca sbcb cmpa cmpb cmpe cmpf sba cba", "--?-****"],
  ["neg nega negb asl asla aslb lsl lsla lslb", "--?-****"],
  [
    "nege negf negw addd addw adcd addr adcr subd subw sbcd subr sbcr negd asld lsld divd divq",
    "----****",
  ],
  ["cmpd cmpw cmps cmpu cmpx cmpy cpx cmpr rol rola rolb rold rolw", "----****"],
  ["anda andb andd andr ora orb ord orr eora eorb eord eorr bita bitb bitd", "----**0-"],
  ["lda ldb ldd lde ldf ldw ldq lds ldu ldx ldy aim eim oim tim", "----**0-"],
  ["sta stb std ste stf stw stq sts stu stx sty", "----**0-"],
  ["tst tsta tstb tstd tste tstf tstw tstq tab tba", "----**0-"],
  ["inc inca incb incd ince incf incw dec deca decb decd dece decf decw", "----***-"],
  ["clr clra clrb clrd clre clrf clrw clrq", "----0100"],
  ["com coma comb comd come comf comw", "----**01"],
  ["asr asra asrb", "--?-**-*"],
  ["asrd ror rora rorb rord rorw", "----**-*"],
  ["lsr lsra lsrb lsrd lsrw", "----0*-*"],
  ["daa", "----**?*"],
  ["mul", "-----*-*", "C is bit 7 of B"],
  ["sex sexw", "----**--"],
  ["muld", "----**--", "Z tells only of D"],
  ["leax leay bitmd dex dey inx iny", "-----*--"],
  ["tfm copy copy+ copy- tfrp tfrm tfrs tfrr imp implode exp expand", "-----1--"],
  ["swi", "11-1----"],
  ["swi2 swi3 wai", "1-------"],
  ["rti", "********", "restored from the stack"],
  ["tap", "********", "copied from A"],
  ["clc", "-------0"],
  ["clv", "------0-"],
  ["cli", "---0----"],
  ["clf", "-0------"],
  ["clif", "-0-0----"],
  ["sec", "-------1"],
  ["sev", "------1-"],
  ["sei", "---1----"],
  ["sef", "-1------"],
  ["seif", "-1-1----"],
];

const CC_IN_PAIR = 10;

function byMask(mask: number, ifOne: string, ifZero: string): string {
  return Array.from(FLAGS, (_, index) => mask & 0x80 >> index ? ifOne : ifZero).join("");
}

/** The marks of an instruction whose operand decides them. */
function marksByOperand({ mnemonic, syntax }: Instruction, postbyte: number): string | undefined {
  if (mnemonic === "orcc") return byMask(postbyte, "1", "-");
  if (mnemonic === "andcc") return byMask(postbyte, "-", "0");
  if (mnemonic === "cwai") return "1" + byMask(postbyte, "-", "0").slice(1);
  if (syntax === "bit" && mnemonic !== "stbt" && postbyte >> 6 === 0) {
    return byMask(1 << (postbyte & 7), "*", "-");
  }
  const loadsAll = syntax === "stack"
    ? mnemonic.startsWith("pul") && (postbyte & 1) !== 0
    : syntax === "pair" && mnemonic !== "cmpr" &&
      ((postbyte & 15) === CC_IN_PAIR || mnemonic === "exg" && postbyte >> 4 === CC_IN_PAIR);
  return loadsAll ? "********" : undefined;
}

/** Whether it stands for several instructions, whose flags are not those of one wide operation. */
function isSequence({ mnemonic, extension }: Instruction): boolean {
  return (extension === "6809conv" || extension === "6309conv") &&
    !/^(clr|tst|neg[defw])/.test(mnemonic);
}

/**
 * The flags that an instruction affects, or `undefined` if that is not defined. `postbyte` is the
 * byte after the opcode.
 */
export function flagsOf(instruction: Instruction, postbyte: number): FlagEffects | undefined {
  const { mnemonic } = instruction;
  if (isSequence(instruction) || ["hcf", "rhf", "reset"].includes(mnemonic)) return undefined;
  const row = EFFECTS.find(([mnemonics]) => mnemonics.split(" ").includes(mnemonic));
  const marks = marksByOperand(instruction, postbyte) ?? row?.[1] ?? "";
  const having = (mark: string): string => [...FLAGS].filter((_, i) => marks[i] === mark).join("");
  return {
    changed: having("*"),
    cleared: having("0"),
    set: having("1"),
    undefined: having("?"),
    note: row?.[2],
  };
}
