import { type Cycles, cyclesOf, type Mode } from "../../cpu/cycles.ts";
import type { Cpu } from "../../cpu/instructions.ts";
import type { Program } from "../model/program.ts";
import type { Body, Statement } from "../model/statement.ts";
import { CPU_6809, CYCLES_DETAIL, type Pragmas } from "../source/pragmas.ts";

function cpuOf(pragmas: Pragmas): Cpu {
  return pragmas & CPU_6809 ? "6809" : "6309";
}

/** The column of the cycle table that applies to an instruction as it was assembled. */
export function modeOf(body: Body): Mode {
  if (body.kind === "address") return body.mode === "direct" ? "direct" : "extended";
  if (body.kind === "branch") return body.bits === 16 ? "long" : "plain";
  const isIndexed = body.kind === "indexed" ||
    (body.kind === "fixed" && body.postbyte !== undefined &&
      body.opcode === body.instruction.indexed);
  return isIndexed ? "indexed" : "plain";
}

/** The byte after the opcode and any mask, of an instruction that has been encoded. */
export function postbyteOf({ code }: Program, { body, start }: Statement): number {
  if (start < 0) return 0;
  const bytes = code.view(start);
  const hasPrefix = bytes[0] === 0x10 || bytes[0] === 0x11;
  const hasMask = "mask" in body && body.mask !== undefined;
  return bytes[1 + Number(hasPrefix) + Number(hasMask)] ?? 0;
}

/** The time of a statement that has been encoded, if it is an instruction. */
export function timeOf(
  program: Program,
  statement: Statement,
  cpu: Cpu = cpuOf(statement.pragmas),
): Cycles | undefined {
  const { body } = statement;
  if (body.kind === "system-call") {
    return cyclesOf({ mnemonic: "swi2", syntax: "inherent" }, "plain", 0, cpu);
  }
  // LWTOOLS counts the branch twice.
  if (body.kind === "return-unless" && body.instruction.mnemonic !== "bsr") {
    return { base: 6, extra: undefined, varies: false };
  }
  if (!("instruction" in body)) return undefined;
  const { instruction } = body;
  // LWTOOLS adds nothing for the registers of `pshs #mask`.
  const postbyte = body.kind === "immediate" ? 0 : postbyteOf(program, statement);
  const time = cyclesOf(instruction, modeOf(body), postbyte, cpu);
  // To LWTOOLS this one is indexed.
  if (time && instruction.mnemonic === "tstq") return { ...time, extra: 0 };
  // LWTOOLS never shows the parts of this one.
  if (!time || instruction.mnemonic !== "divq") return time;
  return { ...time, base: time.base + (time.extra ?? 0), extra: undefined };
}

/** `[4]` on the 6809 and `(4)` on the 6309; `[4+1]` in detail; `[5+?]` if it varies. */
export function cycleText({ base, extra, varies }: Cycles, pragmas: Pragmas): string {
  const count = pragmas & CYCLES_DETAIL && extra !== undefined
    ? `${base}+${extra}`
    : base + (extra ?? 0);
  const text = `${count}${varies ? "+?" : ""}`;
  return cpuOf(pragmas) === "6809" ? `[${text}]` : `(${text})`;
}
