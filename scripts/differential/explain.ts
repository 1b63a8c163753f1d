// The defects of LWTOOLS that a valid program can run into by chance.
import { assemblerSettings, LWASM } from "../../cli/commands/lwasm.ts";
import { parseOptions } from "../../cli/shell/options.ts";
import { runAssembler } from "../../lib/asm/run.ts";
import type { Statement } from "../../lib/asm/model/statement.ts";
import { memoryHost, type Outcome } from "./compare.ts";
import type { Project } from "./generator.ts";

/** LWTOOLS writes a 5-bit offset that depends on its own line as if that were a byte longer. */
function spansItself({ body }: Statement): boolean {
  return body.kind === "indexed" && body.automatic && body.bits === 5 &&
    typeof body.value !== "number";
}

function correctsSize(project: Project): boolean {
  return project.steps.some(([tool, ...args]) => {
    if (tool !== "lwasm") return false;
    const options = LWASM.defaults();
    const operands = parseOptions(LWASM.options, args, options);
    const assembly = runAssembler(assemblerSettings(options, operands, memoryHost(project)));
    return assembly.correctsSize || assembly.program.statements.some(spansItself);
  });
}

/** The row of docs/compatibility.md that accounts for a difference, if one does. */
export function explain(project: Project, reference: Outcome, ours: Outcome): string | undefined {
  if (
    ours.failure === undefined &&
    /Cannot resolve line|Bad expression .*S\(/.test(reference.failure ?? "")
  ) {
    return "LWTOOLS cannot resolve sizes that have a consistent choice";
  }
  return correctsSize(project)
    ? "LWTOOLS writes an operand from a value that was not final"
    : undefined;
}
