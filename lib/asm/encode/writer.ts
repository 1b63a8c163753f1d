import type { MessageCode } from "../../diagnostics/catalogue.ts";
import type { WarningName } from "../../diagnostics/warnings.ts";
import { ByteBuffer } from "../../files/byte_buffer.ts";
import { hex } from "../../files/text.ts";
import { type Details, type Problems, RANGES, VALUES } from "../model/problems.ts";
import type { Fixup, StrayAddress } from "../model/program.ts";
import { isRelocatable, type Settings } from "../model/settings.ts";
import type { Statement } from "../model/statement.ts";
import { spell } from "../model/wording.ts";
import { copySite, type Site } from "../source/frame.ts";
import type { Evaluator } from "../value/evaluator.ts";
import { atomsOf, hasNames, isDivision, type Value } from "../value/value.ts";

/** A divisor can come to zero as late as when the sizes settle. */
function dividesByZero(value: Value): boolean {
  return hasNames(value) &&
    atomsOf(value).some((atom) =>
      atom.kind === "operation" && isDivision(atom.operator) && atom.right === 0
    );
}

/** Writes the fields of one statement after another, and deals with values that do not fit them. */
export class FieldWriter {
  readonly out: ByteBuffer = new ByteBuffer();
  readonly fixups: Fixup[] = [];
  readonly misfits: number[] = [];
  readonly strayAddresses: StrayAddress[] = [];
  site!: Site;
  /** Absent while a line is added to a run, all of whose values are numbers. */
  statement: Statement | undefined = undefined;
  readonly #warnsOfTruncation: boolean;

  constructor(
    private readonly settings: Settings,
    private readonly evaluator: Evaluator,
    private readonly problems: Problems,
  ) {
    this.#warnsOfTruncation = settings.warnings.has("truncated");
  }

  /** The value, with all that has become known since it was read. */
  final(value: Value): Value {
    return typeof value === "number" ? value : this.evaluator.reduce(value);
  }

  opcode(opcode: number): void {
    if (opcode > 0xff) this.out.byte(opcode >> 8);
    this.out.byte(opcode);
  }

  /** Writes the low bytes of a final value, or leaves them to the linker. */
  field(value: Value, size: 0 | 1 | 2): void {
    if (typeof value !== "number") this.#leaveToLinker(value, size);
    // Only a listing shows the constant: the writer of lwmod puts the address in its place.
    const known = typeof value === "number"
      ? value
      : this.settings.format === "lwmod"
      ? value.constant
      : 0;
    if (size === 2) this.out.word(known);
    else if (size === 1) this.out.byte(known);
  }

  /** As `field`, for a value that is meant to fit. A complement may set all of the upper bits. */
  wholeField(value: Value, size: 1 | 2): void {
    this.field(value, size);
    if (!this.#warnsOfTruncation || typeof value !== "number") return;
    const limit = 1 << 8 * size;
    if (value >= -limit && value < limit) return;
    this.warn("truncated", {
      suffix: `${spell(value)} becomes $${hex(value & limit - 1, 2 * size)}`,
      help: `if that is meant, mask it with &$${hex(limit - 1, 2)}`,
    });
  }

  /** The value if it is a number. Otherwise 0, and an error: the linker cannot fill this field. */
  constant(value: Value, code: MessageCode, help?: string): number {
    const final = this.final(value);
    if (typeof final === "number") return final;
    if (this.#isForLinker(final)) this.problems.report(RANGES, this.site, code, { help });
    return 0;
  }

  error(code: MessageCode, details?: Details): void {
    this.problems.report(RANGES, this.site, code, details);
  }

  warn(name: WarningName & MessageCode, details: Details): void {
    if (this.settings.warnings.has(name)) this.error(name, details);
  }

  /** Notes a direct address in another page. Only the whole program tells whether that is a slip. */
  stray(address: number, directPage: number): void {
    if (!this.settings.warnings.has("direct-page")) return;
    this.strayAddresses.push({ site: copySite(this.site), address, directPage });
  }

  /** Notes that the size was chosen from an estimate that the final value does not bear out. */
  misfit(): void {
    this.misfits.push(this.site.sequence);
  }

  /** Whatever else leaves a value incomplete has been reported by an earlier stage. */
  #isForLinker(value: Value): boolean {
    return !this.problems.failedBefore(VALUES) ||
      atomsOf(value).every(({ kind }) => kind !== "link" && kind !== "position");
  }

  #leaveToLinker(value: Value, size: 0 | 1 | 2): void {
    if (!this.#isForLinker(value)) return;
    const byZero = dividesByZero(value);
    if (byZero || !isRelocatable(this.settings.format)) {
      const code = byZero ? "division-by-zero" : "unresolved";
      if (!this.problems.failedBefore(VALUES)) this.problems.report(VALUES, this.site, code);
      return;
    }
    const statement = this.statement!;
    this.fixups.push({ statement, offset: this.out.length - statement.start, size, value });
  }
}
