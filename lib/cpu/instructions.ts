/** The processors. */
export type Cpu = "6809" | "6309";

/** How an instruction's operand is written. */
export type Syntax =
  | "inherent"
  /** Immediate, direct, indexed or extended. */
  | "general"
  /** A mask, then direct, indexed or extended: AIM and its kin. */
  | "masked"
  | "indexed"
  | "immediate"
  | "flags"
  | "stack"
  | "pair"
  | "branch"
  | "bit"
  /** TFM, whose increments choose the opcode. */
  | "block"
  /** Another name for one form of TFM, with bare registers. */
  | "block-alias";

/** The pragmas that add mnemonics. */
export type Extension = "6800compat" | "6809conv" | "6309conv" | "emuext";

/** Stands for the opcode of a mode that the instruction lacks. */
export const NO_OPCODE = -1;

/** One mnemonic. An opcode above $FF includes its prefix byte. */
export interface Instruction {
  mnemonic: string;
  syntax: Syntax;
  /** The only processor that has it, if the other does not. */
  cpu: Cpu | undefined;
  extension: Extension | undefined;
  /** The immediate form, the short branch, or the only form. */
  opcode: number;
  direct: number;
  indexed: number;
  /** The extended form, or the long branch. */
  extended: number;
  /** The bytes of an immediate operand, or of a branch's offset as the mnemonic is written. */
  width: number;
  /** All the bytes of an inherent instruction, which for an extension may be several. */
  bytes: readonly number[];
}

/** The bytes of an opcode, with its prefix. */
export function opcodeSize(opcode: number): number {
  return opcode > 0xff ? 2 : 1;
}

// The tables are text, in pairs of name and hexadecimal code: short to read, and quick to load.

const INHERENT = `abx 3a asla 48 aslb 58 asra 47 asrb 57 clra 4f clrb 5f coma 43 comb 53 daa 19
  deca 4a decb 5a inca 4c incb 5c lsla 48 lslb 58 lsra 44 lsrb 54 mul 3d nega 40 negb 50 nop 12
  rola 49 rolb 59 rora 46 rorb 56 rti 3b rts 39 sex 1d swi 3f swi2 103f swi3 113f sync 13
  tsta 4d tstb 5d`;
const INHERENT_6809 = "hcf 14 rhf 14 reset 3e";
const INHERENT_6309 = `asld 1048 asrd 1047 clrd 104f clre 114f clrf 115f clrw 105f comd 1043
  come 1143 comf 1153 comw 1053 decd 104a dece 114a decf 115a decw 105a incd 104c ince 114c
  incf 115c incw 105c lsld 1048 lsrd 1044 lsrw 1054 negd 1040 pshsw 1038 pshuw 103a pulsw 1039
  puluw 103b rold 1049 rolw 1059 rord 1046 rorw 1056 sexw 14 tstd 104d tste 114d tstf 115d
  tstw 105d`;

// These give the immediate opcode. Direct, indexed and extended are $10, $20 and $30 above it.
const BYTE = `adca 89 adcb c9 adda 8b addb cb anda 84 andb c4 bita 85 bitb c5 cmpa 81 cmpb c1
  eora 88 eorb c8 lda 86 ldb c6 ora 8a orb ca sbca 82 sbcb c2 suba 80 subb c0`;
const BYTE_6309 = `adde 118b addf 11cb cmpe 1181 cmpf 11c1 divd 118d lde 1186 ldf 11c6 sube 1180
  subf 11c0`;
const WORD = `addd c3 cmpd 1083 cmps 118c cmpu 1183 cmpx 8c cmpy 108c ldd cc lds 10ce ldu ce
  ldx 8e ldy 108e subd 83`;
const WORD_6309 = `adcd 1089 addw 108b andd 1084 bitd 1085 cmpw 1081 divq 118e eord 1088 ldw 1086
  muld 118f ord 108a sbcd 1082 subw 1080`;

// These give the direct opcode. Indexed and extended are $10 and $20 above it.
const STORE = "jsr 9d sta 97 stb d7 std dd sts 10df stu df stx 9f sty 109f";
const STORE_6309 = "ste 1197 stf 11d7 stq 10dd stw 1097";

// These give the direct opcode. Indexed and extended are $60 and $70 above it.
const MODIFY = `asl 08 asr 07 clr 0f com 03 dec 0a inc 0c jmp 0e lsl 08 lsr 04 neg 00 rol 09
  ror 06 tst 0d`;
const MASKED_6309 = "aim 02 eim 05 oim 01 tim 0b";

const BRANCHES = `bra 20 brn 21 bhi 22 bls 23 bcc 24 bhs 24 bcs 25 blo 25 bne 26 beq 27 bvc 28
  bvs 29 bpl 2a bmi 2b bge 2c blt 2d bgt 2e ble 2f bsr 8d`;
const PAIRS_6309 = `addr 1030 adcr 1031 subr 1032 sbcr 1033 andr 1034 orr 1035 eorr 1036
  cmpr 1037`;
const BITS_6309 = `band 1130 biand 1131 bor 1132 bior 1133 beor 1134 bieor 1135 ldbt 1136
  stbt 1137`;
const BLOCK_ALIASES_6309 = `copy 1138 copy+ 1138 tfrp 1138 copy- 1139 tfrm 1139 imp 113a
  implode 113a tfrs 113a exp 113b expand 113b tfrr 113b`;

const COMPAT_6800 = `aba 3404abe0 cba 3404a1e0 clc 1cfe clf 1cbf cli 1cef clif 1caf clv 1cfd
  des 327f dex 301f dey 313f ins 3261 inx 3001 iny 3121 sba 3404a0e0 sec 1a01 sef 1a40 sei 1a10
  seif 1a50 sev 1a02 tab 1f894d tap 1f8a tba 1f984d tpa 1fa8 tsx 1f41 txs 1f14 wai 3cff`;
// A negation is COM, then a subtraction of -1, which leaves the flags of a real NEG.
const CONVENIENCE_6809 = `asld 5849 asrd 4756 clrd 4f5f comd 4353 lsld 5849 lsrd 4456
  negd 435383ffff tstd ed7e`;
const CONVENIENCE_6309 = `asrq 10471056 clrq 104f105f comq 10431053 lsle 1030ee lslf 1030ff
  lslq 1030661049 lsrq 10441056 negq 104310531031c61031c0 tstq 10ed7c
  nege 11431180ff negf 115311c0ff negw 10531080ffff`;

/** What LWTOOLS emits where we do not: `subr 0,r`, which negates nothing. */
export const LWTOOLS_BYTES: Readonly<Record<string, readonly number[]>> = {
  nege: [0x10, 0x32, 0xce],
  negf: [0x10, 0x32, 0xcf],
  negw: [0x10, 0x32, 0xc6],
};

/** What the code in a table is, as its distance to the immediate, direct, indexed and extended form. */
type Modes = readonly (number | undefined)[];

const SINGLE: Modes = [0];
const FROM_IMMEDIATE: Modes = [0, 0x10, 0x20, 0x30];
const FROM_DIRECT: Modes = [undefined, 0, 0x10, 0x20];
const MODIFYING: Modes = [undefined, 0, 0x60, 0x70];
const INDEXED_ONLY: Modes = [undefined, undefined, 0];

function shifted(code: number, distance: number | undefined): number {
  return distance === undefined ? NO_OPCODE : code + distance;
}

function longBranch(opcode: number): number {
  return opcode === 0x20 ? 0x16 : opcode === 0x8d ? 0x17 : 0x1000 + opcode;
}

function bytesOf(digits: string): number[] {
  const bytes: number[] = [];
  for (let at = 0; at < digits.length; at += 2) bytes.push(parseInt(digits.slice(at, at + 2), 16));
  return bytes;
}

const NO_BYTES: readonly number[] = [];

/** This runs at every start, before V8 has compiled anything, so it is kept plain. */
function rows(
  table: string,
  syntax: Syntax,
  modes: Modes = SINGLE,
  width = 0,
  cpu?: Cpu,
  extension?: Extension,
): Instruction[] {
  const words = table.split(/\s+/);
  const instructions: Instruction[] = [];
  for (let i = 0; i < words.length; i += 2) {
    const code = syntax === "inherent" ? NO_OPCODE : parseInt(words[i + 1], 16);
    instructions.push({
      mnemonic: words[i],
      syntax,
      cpu,
      extension,
      opcode: shifted(code, modes[0]),
      direct: shifted(code, modes[1]),
      indexed: shifted(code, modes[2]),
      extended: syntax === "branch" ? longBranch(code) : shifted(code, modes[3]),
      width,
      bytes: syntax === "inherent" ? bytesOf(words[i + 1]) : NO_BYTES,
    });
  }
  return instructions;
}

function inherent(table: string, cpu?: Cpu, extension?: Extension): Instruction[] {
  return rows(table, "inherent", SINGLE, 0, cpu, extension);
}

/** Every mnemonic. Those of `6809conv` repeat names that the 6309 has as real instructions. */
export const INSTRUCTIONS: readonly Instruction[] = inherent(INHERENT).concat(
  inherent(INHERENT_6809, "6809"),
  inherent(INHERENT_6309, "6309"),
  rows(BYTE, "general", FROM_IMMEDIATE, 1),
  rows(BYTE_6309, "general", FROM_IMMEDIATE, 1, "6309"),
  rows(WORD, "general", FROM_IMMEDIATE, 2),
  rows(WORD_6309, "general", FROM_IMMEDIATE, 2, "6309"),
  rows("ldq 10dc", "general", [0xcd - 0x10dc, 0, 0x10, 0x20], 4, "6309"),
  rows(STORE, "general", FROM_DIRECT),
  rows(STORE_6309, "general", FROM_DIRECT, 0, "6309"),
  rows(MODIFY, "general", MODIFYING),
  rows(MASKED_6309, "masked", MODIFYING, 0, "6309"),
  rows("leax 30 leay 31 leas 32 leau 33", "indexed", INDEXED_ONLY),
  rows("bitmd 113c ldmd 113d", "immediate", SINGLE, 1, "6309"),
  rows("andcc 1c cwai 3c orcc 1a", "flags", SINGLE, 1),
  rows("pshs 34 puls 35 pshu 36 pulu 37", "stack", SINGLE, 1),
  rows("exg 1e tfr 1f", "pair"),
  rows(PAIRS_6309, "pair", SINGLE, 0, "6309"),
  rows(BRANCHES, "branch", SINGLE, 1),
  rows(`l${BRANCHES.replaceAll(" b", " lb")}`, "branch", SINGLE, 2),
  rows(BITS_6309, "bit", SINGLE, 0, "6309"),
  rows("tfm 1138", "block", SINGLE, 0, "6309"),
  rows(BLOCK_ALIASES_6309, "block-alias", SINGLE, 0, "6309"),
  inherent(COMPAT_6800, undefined, "6800compat"),
  rows("cpx 8c", "general", FROM_IMMEDIATE, 2, undefined, "6800compat"),
  inherent(CONVENIENCE_6809, "6809", "6809conv"),
  inherent(CONVENIENCE_6309, undefined, "6309conv"),
  inherent("break 113e log 103e", undefined, "emuext"),
);
