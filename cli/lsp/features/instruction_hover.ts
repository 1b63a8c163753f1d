import { CPU_6809 } from "../../../lib/asm/source/pragmas.ts";
import type { Program } from "../../../lib/asm/model/program.ts";
import { modeOf, postbyteOf } from "../../../lib/asm/reports/timing.ts";
import type { Body, Statement } from "../../../lib/asm/model/statement.ts";
import type { Cycles } from "../../../lib/cpu/cycles.ts";
import { flagsOf } from "../../../lib/cpu/flags.ts";
import type { Cpu } from "../../../lib/cpu/instructions.ts";
import { BASE_PC, BASE_PCR } from "../../../lib/cpu/registers.ts";
import type { LineFacts } from "./line_facts.ts";

const MOST_BYTES = 32;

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

function modeName(body: Body): string {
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
function runsOn({ body }: Statement, postbyte: number, cpu: Cpu): boolean {
  if (!("instruction" in body)) return true;
  const { cpu: only, extension, syntax } = body.instruction;
  if (cpu === "6309") return only !== "6809" || extension !== undefined;
  if (only === "6309" || extension === "6309conv") return false;
  if (syntax === "pair") return ![postbyte >> 4, postbyte & 15].some((r) => REGISTERS_6309.has(r));
  return modeOf(body) !== "indexed" ||
    !POSTBYTES_6309.has(postbyte) && !OFFSETS_6309.has(postbyte & 0x8f);
}

function spellCycles({ base, extra, varies }: Cycles): string {
  return `${base + (extra ?? 0)}${varies ? " or more" : ""}${extra ? ` (${base}+${extra})` : ""}`;
}

function cycleLines(program: Program, facts: LineFacts): string[] {
  if (!facts.cycles()) return [];
  const on = (cpu: Cpu): string => {
    const runs = facts.statements.every((each) => runsOn(each, postbyteOf(program, each), cpu));
    // The table's 6309 column is for the real instruction, not the 6809's stand-in for it.
    const isStandIn = cpu === "6309" &&
      facts.statements.some(({ body, pragmas }) =>
        "instruction" in body && body.instruction.extension === "6809conv" && pragmas & CPU_6809
      );
    const cycles = runs && !isStandIn ? facts.cycles(cpu) : undefined;
    return cycles ? spellCycles(cycles) : runs ? "not listed" : "not available";
  };
  return [`Cycles on the 6809: ${on("6809")}`, `Cycles on the 6309, native mode: ${on("6309")}`];
}

function flagLines(program: Program, statement: Statement): string[] {
  const { body } = statement;
  const effects = "instruction" in body &&
    flagsOf(body.instruction, postbyteOf(program, statement));
  if (!effects) return [];
  const parts = (["changed", "cleared", "set", "undefined"] as const)
    .filter((effect) => effects[effect] !== "")
    .map((effect) => `${[...effects[effect]].join(" ")} ${effect}`);
  return [
    `Flags: ${[...parts, ...effects.note ? [effects.note] : []].join("; ") || "none affected"}`,
  ];
}

/** The bytes of a line or a macro call, and its cycles. */
export function codeLines(program: Program, facts: LineFacts): string[] {
  if (!facts.isSound || facts.size === 0) return [];
  const bytes = facts.bytes(MOST_BYTES);
  const size = bytes
    ? `Bytes: \`${bytes}\``
    : `Reserves ${facts.size} byte${facts.size > 1 ? "s" : ""}`;
  return [size, ...cycleLines(program, facts)];
}

/** All that is known of the instruction or the data on a line. */
export function statementLines(program: Program, facts: LineFacts): string[] {
  const [statement] = facts.statements;
  const [bytes, ...cycles] = codeLines(program, facts);
  if (!bytes) return [];
  if (!("instruction" in statement.body)) return [bytes, ...cycles];
  return [bytes, `Mode: ${modeName(statement.body)}`, ...cycles, ...flagLines(program, statement)];
}
