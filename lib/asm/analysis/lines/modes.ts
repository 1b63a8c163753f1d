import { BASE_PC, BASE_PCR } from "../../../cpu/registers.ts";
import type { Body } from "../../model/statement.ts";
import { modeOf } from "../../reports/timing.ts";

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
