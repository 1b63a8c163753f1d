// The address, bytes and cycles of a line, as hovers and hints spell them.
import type { LineRecord, Program } from "../../../lib/asm/model/program.ts";
import { timeOf } from "../../../lib/asm/reports/timing.ts";
import type { Statement } from "../../../lib/asm/model/statement.ts";
import type { Cycles } from "../../../lib/cpu/cycles.ts";
import type { Cpu } from "../../../lib/cpu/instructions.ts";
import { hex } from "../../../lib/files/text.ts";
import type { Analysis } from "../project/analysis.ts";

/** Four digits, or eight for a value that does not fit a word. */
export function hexValue(value: number): string {
  return value >= -0x8000 && value <= 0xffff ? `$${hex(value & 0xffff, 4)}` : `$${hex(value, 8)}`;
}

/** What a line, or the whole of a macro call, puts in the output. */
export class LineFacts {
  readonly statements: Statement[];
  /** Whether there is no error to make its bytes wrong. */
  readonly isSound: boolean;
  readonly #program: Program;

  constructor(analysis: Analysis, record: LineRecord) {
    const records = record.role === "call" ? analysis.expansionOf(record) : [record];
    this.#program = analysis.program;
    this.statements = records.flatMap(({ statement }) => statement ?? []);
    this.isSound = !records.some((each) => analysis.hasError(each)) &&
      this.statements.every(({ start }) => start >= 0);
  }

  /** The addresses that it takes up, with those that it only reserves. */
  get size(): number {
    return this.statements.reduce((sum, { size }) => sum + Math.max(size, 0), 0);
  }

  /** Up to `most` bytes in hexadecimal, with `??` for one that is left to the linker. */
  bytes(most: number): string {
    const shown: string[] = [];
    let total = 0;
    for (const statement of this.statements) {
      total += statement.length;
      if (shown.length === most) continue;
      const fixups = this.#program.fixups.filter((fixup) => fixup.statement === statement);
      this.#program.bytesOf(statement).subarray(0, most - shown.length).forEach((byte, at) => {
        const isOpen = fixups.some(({ offset, size }) => at >= offset && at < offset + size);
        shown.push(isOpen ? "??" : hex(byte, 2));
      });
    }
    return shown.join(" ") + (total > most ? ` … (${total} bytes)` : "");
  }

  /** The cycles of its instructions, each run once; by default on the processor it is written for. */
  cycles(cpu?: Cpu): Cycles | undefined {
    const times = this.statements.flatMap((each) => timeOf(this.#program, each, cpu) ?? []);
    if (times.length <= 1) return times[0];
    return {
      base: times.reduce((sum, { base, extra = 0 }) => sum + base + extra, 0),
      extra: undefined,
      varies: times.some(({ varies }) => varies),
    };
  }
}
