import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { WarningName } from "../diagnostics/warnings.ts";
import { hex } from "../files/text.ts";

/** A warning on one line: build tools take any other line from the linker for an error. */
export function linkWarning(code: string, message: string): Diagnostic {
  return { severity: "warning", code, message, notes: [] };
}

/** A number as messages show it. */
export function dollarHex(value: number, digits = 4): string {
  return value < 0 ? `-$${hex(-value, digits)}` : `$${hex(value, digits)}`;
}

/** The diagnostics of one link. */
export class Messages {
  readonly all: Diagnostic[] = [];
  /** Whether a comment in the script has turned a warning off for what is being looked at. */
  isSilenced: (name: WarningName) => boolean = () => false;

  constructor(readonly enabled: ReadonlySet<WarningName> = new Set()) {}

  add(diagnostic: Diagnostic): void {
    this.all.push(diagnostic);
  }

  /** A named warning, if it is enabled. */
  warn(name: WarningName, message: string): void {
    if (!this.enabled.has(name) || this.isSilenced(name)) return;
    this.add(linkWarning(name, `${message} [${name}]`));
  }

  /** Each of `theirs` and `ours` continues a sentence, as "writes $12" does. */
  differs(subject: string, theirs: string, ours: string): void {
    this.warn("differs", `${subject}: LWTOOLS 4.25 ${theirs}, and lwts ${ours}`);
  }

  extension(place: string, what: string): void {
    this.warn("extension", `${place}: LWTOOLS 4.25 cannot link with ${what}`);
  }
}
