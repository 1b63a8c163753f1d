import type { Instruction } from "../../cpu/instructions.ts";
import type { Frame, Site } from "../source/frame.ts";
import type { Pragmas } from "../source/pragmas.ts";
import type { Section, Value } from "../value/value.ts";

/** An instruction that is only its opcode and perhaps a postbyte, or one of a fixed sequence. */
export interface FixedBody {
  kind: "fixed";
  instruction: Instruction;
  opcode: number;
  /** The mask of AIM and its kin. */
  mask: Value | undefined;
  postbyte: number | undefined;
}

export interface ImmediateBody {
  kind: "immediate";
  instruction: Instruction;
  value: Value;
}

/** A direct or extended operand. */
export interface AddressBody {
  kind: "address";
  instruction: Instruction;
  mask: Value | undefined;
  value: Value;
  directPage: number;
  mode: "open" | "direct" | "extended";
  /** Whether the mode is ours to choose, and not forced with `<` or `>`. */
  automatic: boolean;
}

/** An indexed operand with an offset, or `[address]`. */
export interface IndexedBody {
  kind: "indexed";
  instruction: Instruction;
  mask: Value | undefined;
  /** With PCR, the distance from the start of the statement. */
  value: Value;
  /** A code from `INDEX_REGISTERS`, `BASE_W`, `BASE_PC` or `BASE_PCR`; none for `[address]`. */
  base: number | undefined;
  indirect: boolean;
  /** Whether an offset of 0 keeps its field. */
  keepsZero: boolean;
  bits: "open" | 0 | 5 | 8 | 16;
  automatic: boolean;
  /** The offset that LWTOOLS writes in five bits, if it depends on the size of this line. */
  assumed?: number;
}

export interface BranchBody {
  kind: "branch";
  instruction: Instruction;
  /** The distance from the start of the statement. */
  value: Value;
  bits: "open" | 8 | 16;
  automatic: boolean;
}

/** BAND and its kin. */
export interface BitBody {
  kind: "bit";
  instruction: Instruction;
  register: number;
  sourceBit: Value;
  targetBit: Value;
  value: Value;
  directPage: number;
}

/** FCB and its kin, after any text: `m80ext` lets FCC have both. */
export interface DataBody {
  kind: "data";
  /** A byte string. */
  text: string;
  values: readonly Value[];
  width: 1 | 2 | 4;
  lowByteFirst: boolean;
}

/** A run of equal bytes, or without `fill` a reservation. */
export interface BlockBody {
  kind: "block";
  count: Value;
  unit: number;
  fill: Value | undefined;
  /** The message for a count below zero. */
  negative: "negative-reservation" | "negative-block" | "bad-fill-length";
  /** Whether its size was known only once others had been forced. A listing shows that. */
  late?: boolean;
  /** Whether it is an instance of a structure. As in LWTOOLS, that never moves `.` in `os9`. */
  isInstance?: boolean;
}

export interface AlignBody {
  kind: "align";
  boundary: Value;
  fill: Value;
}

/** INCLUDEBIN. */
export interface BinaryBody {
  kind: "binary";
  file: BinaryFile;
  start: Value;
  length: Value | undefined;
}

/** A file's bytes, which need not all be in memory. */
export interface BinaryFile {
  readonly length: number;
  subarray(start: number, end: number): Uint8Array;
}

/** What a statement puts in the output. */
export type Body =
  | FixedBody
  | ImmediateBody
  | AddressBody
  | IndexedBody
  | BranchBody
  | BitBody
  | DataBody
  | BlockBody
  | AlignBody
  | BinaryBody
  | { kind: "system-call"; value: Value }
  /** A branch to `?rts` with none in reach: the opposite branch, around a new RTS. */
  | { kind: "return-unless"; instruction: Instruction; size: number }
  | { kind: "module-header"; values: readonly Value[] }
  | { kind: "module-crc" }
  | { kind: "dependency"; name: string }
  | { kind: "origin" };

function isKnown(value: Value | undefined): boolean {
  return typeof value !== "object";
}

/** Whether a statement fills its size with bytes that are all known already. */
export function isComplete(body: Body): boolean {
  switch (body.kind) {
    case "fixed":
      return isKnown(body.mask);
    case "address":
    case "indexed":
      return isKnown(body.value) && isKnown(body.mask);
    case "immediate":
    case "branch":
    case "system-call":
      return isKnown(body.value);
    case "data":
      for (let i = 0; i < body.values.length; i++) if (!isKnown(body.values[i])) return false;
      return true;
    case "block":
    case "align":
      return typeof body.fill === "number";
    default:
      return false;
  }
}

/** In a section that has no bytes, FILL and ALIGN only reserve, while other lines still give theirs. */
export function onlyReserves({ section, body }: Statement): boolean {
  const pads = body.kind === "align" ||
    (body.kind === "block" && body.negative === "bad-fill-length");
  return pads && section !== undefined && (section.bss || section.constant);
}

/** The `size` of a statement whose size is not known yet. */
export const OPEN = -1;

/**
 * A line that takes up addresses or shapes the output. Unless lines are being kept, a run of lines
 * whose bytes were known at once is held as the first of them, grown to the size of the run.
 */
export class Statement implements Site {
  readonly frame: Frame;
  readonly index: number;
  readonly sequence: number;
  readonly pragmas: Pragmas;
  readonly operandStart: number;
  readonly operandEnd: number;
  size = OPEN;
  /** Where its bytes are in the program's buffer, or -1 until it is encoded. */
  start = -1;
  /** How many bytes it has there. A reservation has none. */
  length = 0;
  /** Whether it reserves room in an OS-9 module's data area, and none in the code. */
  inDataArea = false;

  constructor(
    site: Site,
    readonly body: Body,
    /** Where its bytes load. */
    readonly address: Value,
    readonly section: Section | undefined,
  ) {
    this.frame = site.frame;
    this.index = site.index;
    this.sequence = site.sequence;
    this.pragmas = site.pragmas;
    this.operandStart = site.operandStart;
    this.operandEnd = site.operandEnd;
  }
}
