// Decodes an instruction once, into the shape in which it runs fastest.
import { decode, type Form, formsOf, opcodeIn } from "../cpu/forms.ts";
import { opcodeSize } from "../cpu/instructions.ts";
import { fixedTime } from "../cpu/timing.ts";
import { type Addressing, addressingOf, fixed } from "./addressing.ts";
import { shortBranchTable } from "./branches.ts";
import { trapIllegal } from "./interrupts.ts";
import { type Operation, operationOf, registerOf, valueSize } from "./operations.ts";
import type { Processor } from "./processor.ts";
import type { Register, Word } from "./register.ts";

/** An instruction at one address of one processor. */
export interface Prepared {
  operation: Operation;
  register: Register;
  /** These add up to an address, or to an operand that the instruction itself holds. */
  base: Word;
  offset: number;
  /** Present if there is more to the address than those two. */
  rest: Addressing | undefined;
  /** How many bytes to read there, for an operation that takes a value. */
  reads: number;
  /** For a short branch, a bit for each value of N, Z, V and C. Otherwise 0. */
  takenWhen: number;
  next: number;
  cycles: number;
  /** What it was made from, and when that was last seen to be so. */
  bytes: readonly number[];
  native: boolean;
  epoch: number;
}

/** What an instruction does, and how long it and its bytes are. */
type Meaning = Pick<Prepared, "operation" | "register" | "reads" | "takenWhen" | "cycles"> & {
  addressing: Addressing;
  size: number;
};

const operations = new Map<Form, Operation>();

function illegal(p: Processor, code: readonly number[]): Meaning {
  const opcode = opcodeIn(code, 0);
  const form = formsOf(p.cpu).get(opcode);
  // If the opcode is known, it is the indexed postbyte that is wrong.
  const size = opcodeSize(opcode) + (form ? form.literalSize + 1 : 0);
  return {
    operation: trapIllegal,
    register: p.b,
    reads: 0,
    takenWhen: 0,
    cycles: 0,
    addressing: fixed(size),
    size,
  };
}

function meaningOf(p: Processor, code: readonly number[]): Meaning {
  const decoded = decode(code, 0, p.cpu);
  if (!decoded) return illegal(p, code);
  const { form, size, literal } = decoded;
  if (!operations.has(form)) operations.set(form, operationOf(form));
  const holdsOperand = form.mode === "plain" && form.literalSize <= 2 &&
    form.instruction.syntax !== "branch";
  return {
    operation: operations.get(form)!,
    register: registerOf(p, form),
    reads: holdsOperand ? 0 : valueSize(form),
    takenWhen: shortBranchTable(form),
    cycles: fixedTime(decoded, p.native),
    addressing: holdsOperand ? fixed(literal) : addressingOf(p, decoded, p.pc + size),
    size,
  };
}

/** The instruction at PC, whose bytes `byteAt` gives by their offsets. */
export function prepare(p: Processor, byteAt: (offset: number) => number): Prepared {
  const code = [0, 1, 2, 3, 4].map(byteAt);
  const { operation, register, reads, takenWhen, cycles, addressing, size } = meaningOf(p, code);
  const { base, offset, stride, index, isIndirect } = addressing;
  return {
    operation,
    register,
    base,
    offset,
    rest: stride || index || isIndirect ? addressing : undefined,
    reads,
    takenWhen,
    next: p.pc + size & 0xffff,
    cycles,
    bytes: code.slice(0, size),
    native: p.native,
    epoch: p.epoch,
  };
}

/** Whether it is still the instruction at PC. */
export function isCurrent(p: Processor, { bytes, native }: Prepared): boolean {
  return native === p.native &&
    bytes.every((byte, offset) => byte === p.memory[p.pc + offset & 0xffff]);
}
