// After sizing: every statement must have a size, and all bytes a place to go.
import { ADDRESSES, type Problems } from "../model/problems.ts";
import type { Program } from "../model/program.ts";
import { OPEN, type Statement } from "../model/statement.ts";
import { type Site, spanAt } from "../source/frame.ts";
import { atomsOf } from "../value/value.ts";

/** The line after a statement, which is the first to have no address. LWTOOLS reports that one. */
function lineAfter(statement: Statement): Site {
  const { frame, index, sequence, pragmas } = statement;
  if (index + 1 === frame.lines.length) return statement;
  return {
    frame,
    index: index + 1,
    sequence: sequence + 1,
    pragmas,
    operandStart: 0,
    operandEnd: 0,
  };
}

function reportOpen(problems: Problems, statement: Statement): void {
  const span = spanAt(statement, statement.operandStart, statement.operandEnd);
  problems.report(ADDRESSES, lineAfter(statement), "address-unresolved", {
    notes: [{ message: "the size cannot be worked out", span }],
    help: "a size must not depend on an address after it, or on the linker",
  });
}

/** Reports the first statement whose size or address never became known. */
export function checkAddresses(program: Program, problems: Problems, relocatable: boolean): void {
  for (const statement of program.statements) {
    if (statement.size === OPEN) return reportOpen(problems, statement);
    if (statement.body.kind !== "origin" || typeof statement.address === "number") continue;
    // One that waits for the linker can still give labels, as NitrOS-9's definitions do.
    const atoms = atomsOf(program.evaluator.reduce(statement.address));
    if (!atoms.some(({ kind }) => kind === "link" || kind === "position") && relocatable) continue;
    if (atoms.length === 0) continue;
    const help = "it must not depend on an address after it";
    return problems.report(ADDRESSES, statement, "address-unresolved", { help });
  }
}
