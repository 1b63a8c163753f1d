import type { Cpu } from "../../../cpu/instructions.ts";
import { BASE_PC, BASE_PCR } from "../../../cpu/registers.ts";
import type { Body, Statement } from "../../model/statement.ts";
import { modeOf } from "../../reports/timing.ts";

/** Indexed postbytes with E, F or W in them. */
const POSTBYTES_6309: ReadonlySet<number> = new Set([
  0x8f,
  0xaf,
  0xcf,
  0xef,
  0x90,
  0xb0,
  0xd0,
  0xf0,
]);
const OFFSETS_6309: ReadonlySet<number> = new Set([0x87, 0x8a, 0x8e]);
/** W, V, 0, E and F in a pair. */
const REGISTERS_6309: ReadonlySet<number> = new Set([6, 7, 12, 13, 14, 15]);

export function modeName(body: Body): string {
  if (body.kind === "address") return modeOf(body);
  if (body.kind === "immediate") return "immediate";
  if (body.kind === "bit") return "direct, one bit";
  if (body.kind === "branch") return `relative, ${body.bits}-bit offset`;
  if (body.kind === "return-unless") return "relative, around a new RTS";
  if (body.kind === "indexed") {
    if (body.base === undefined) return "extended indirect";
    const base = body.base === BASE_PC || body.base === BASE_PCR ? "PC-relative" : "indexed";
    const offset = body.bits === 0 ? "no" : `${body.bits}-bit`;
    return `${base}${body.indirect ? " indirect" : ""}, ${offset} offset`;
  }
  if (modeOf(body) === "indexed") return "indexed";
  if (body.kind !== "fixed" || body.instruction.syntax === "inherent") return "inherent";
  return body.instruction.syntax === "flags" ? "immediate" : "register";
}

/** Whether the processor has the instruction as it was assembled, operand and all. */
export function runsOn({ body }: Statement, postbyte: number, cpu: Cpu): boolean {
  if (!("instruction" in body)) return true;
  const { cpu: only, extension, syntax } = body.instruction;
  if (cpu === "6309") return only !== "6809" || extension !== undefined;
  if (only === "6309" || extension === "6309conv") return false;
  if (syntax === "pair") return ![postbyte >> 4, postbyte & 15].some((r) => REGISTERS_6309.has(r));
  return modeOf(body) !== "indexed" ||
    !POSTBYTES_6309.has(postbyte) && !OFFSETS_6309.has(postbyte & 0x8f);
}
