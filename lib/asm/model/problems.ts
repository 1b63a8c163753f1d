import { FIRST_WARNING_NUMBER, type MessageCode, MESSAGES } from "../../diagnostics/catalogue.ts";
import type { Diagnostic, Note } from "../../diagnostics/diagnostic.ts";
import { isNamedWarning } from "../../diagnostics/warnings.ts";
import { decodeUtf8 } from "../../files/text.ts";
import { callChain, copySite, type Frame, lineNumber, type Site, spanAt } from "../source/frame.ts";
import { TEST_MODE } from "../source/pragmas.ts";
import type { Link } from "../value/value.ts";
import { MAX_MESSAGES } from "./limits.ts";
import { expectedError } from "./test_mode.ts";

/** What a message says beyond its entry in the catalogue. Texts from the source are byte strings. */
export interface Details {
  /** Goes after the catalogue's words, on the first line. */
  suffix?: string;
  /** The bytes of the line to mark. Default: the operand. */
  start?: number;
  end?: number;
  notes?: Note[];
  help?: string;
  /** An edit of the line that is sure to be what the help means. */
  fix?: { start: number; end: number; replacement: string };
  /** For a warning that only the whole program can confirm. It is dropped if this is false. */
  holds?: (hindsight: Hindsight) => boolean;
  /** Of the messages that have the same code and cause, a reader needs only the first. */
  cause?: string;
  /** The name that is undefined. */
  link?: Link;
  /** Whether the help is certain, so that no advice is to replace it. */
  isExplained?: boolean;
}

/** What is known about a name once the whole program has been read. */
export interface Hindsight {
  isSymbol(name: string): boolean;
  /** Whether it is an address, and not a value from EQU or SET. */
  isLabel(name: string): boolean;
  /** Whether any operand has it. */
  isUsed(name: string): boolean;
}

/** Abandons the line that is being parsed. The reader catches it, and reports it at that line. */
export class LineError {
  constructor(readonly code: MessageCode, readonly details: Details = {}) {}
}

/** Abandons the assembly, after its cause has been reported. */
export class Abort {}

/** The order in which errors are looked for. The first stage with any is the last to be shown. */
export const READING = 0;
export const SYMBOLS = 1;
export const SIZING = 2;
export const ADDRESSES = 3;
export const VALUES = 4;
export const RANGES = 5;

/** Each message holds its whole line, so a very long one must not have thousands. */
const MOST_REPEATS = 100;

/** A diagnostic, with what orders it among the others. */
export interface Problem {
  stage: number;
  sequence: number;
  /** Absent for a main file that cannot be read. */
  place: Site | undefined;
  diagnostic: Diagnostic;
  /** What the diagnostic was made from, if it came from the catalogue. */
  details?: Details;
  /** For an editor: the line has failed, but only through another mistake, so it is not shown. */
  isConsequence?: boolean;
}

/** The diagnostic for a message at a site. */
export function describe(site: Site, code: MessageCode, details: Details): Diagnostic {
  const [number, words] = MESSAGES[code];
  const { suffix, help, fix, notes = [] } = details;
  const hasOperand = site.operandEnd > site.operandStart;
  const start = details.start ?? (hasOperand ? site.operandStart : undefined);
  const end = details.end ?? (hasOperand ? site.operandEnd : undefined);
  return {
    severity: number < FIRST_WARNING_NUMBER ? "error" : "warning",
    code,
    message: suffix === undefined ? words : `${words} ${decodeUtf8(suffix)}`,
    origin: { name: decodeUtf8(site.frame.name), line: lineNumber(site) },
    span: spanAt(site, start, end),
    notes: [...notes, ...callChain(site)],
    ...(help === undefined ? {} : { help: decodeUtf8(help) }),
    // The text of an expansion is not what the file says, so an edit of it would miss.
    ...(fix === undefined || site.frame.isExpansion ? {} : {
      fix: { span: spanAt(site, fix.start, fix.end), replacement: decodeUtf8(fix.replacement) },
    }),
  };
}

/** Collects the errors and warnings of one assembly. */
export class Problems {
  /** Under `testmode`, the number of the error that each line expecting one has had. */
  readonly testErrors = new Map<number, number>();
  /** How many messages were asked for, those that are not shown included. */
  asked = 0;
  readonly #all: Problem[] = [];
  #failedStage = Infinity;
  #named = 0;
  #repeats = 0;
  readonly #firstSequences = new Map<Frame, Map<string, number>>();

  /** Whether an error hides all that `stage` would find. */
  failedBefore(stage: number): boolean {
    return this.#failedStage < stage;
  }

  report(stage: number, site: Site, code: MessageCode, details: Details = {}): void {
    this.asked++;
    const isNamed = isNamedWarning(code);
    if (site.pragmas & TEST_MODE && expectedError(site) !== undefined && code !== "limit") {
      if (!isNamed && !this.testErrors.has(site.sequence)) {
        this.testErrors.set(site.sequence, MESSAGES[code][0]);
      }
      return;
    }
    if (this.#wasInEarlierRound(site, code)) return;
    const last = this.#all.at(-1);
    const isRepeat = last?.sequence === site.sequence && last.diagnostic.code === code;
    this.#repeats = isRepeat ? this.#repeats + 1 : 0;
    if (this.#repeats >= MOST_REPEATS) return;
    // Named warnings are counted apart, since they must not change what else is said.
    const count = isNamed ? this.#named : this.#all.length - this.#named;
    if (count >= MAX_MESSAGES && MESSAGES[code][0] >= FIRST_WARNING_NUMBER) return;
    this.#named += Number(isNamed);
    this.add(stage, site, describe(site, code, details), details);
    if (count >= MAX_MESSAGES) this.exceed(site, `more than ${MAX_MESSAGES} messages`);
  }

  /** A REPT reads its lines again and again, and a mistake in one of them is still one mistake. */
  #wasInEarlierRound({ frame, index, sequence }: Site, code: MessageCode): boolean {
    const firsts = this.#firstSequences.get(frame) ?? new Map<string, number>();
    this.#firstSequences.set(frame, firsts);
    const key = `${index} ${code}`;
    if (!firsts.has(key)) firsts.set(key, sequence);
    return firsts.get(key) !== sequence && code !== "user-warning";
  }

  add(stage: number, site: Site | undefined, diagnostic: Diagnostic, details?: Details): void {
    this.asked++;
    if (diagnostic.severity === "error") this.#failedStage = Math.min(this.#failedStage, stage);
    const place = site && copySite(site);
    this.#all.push({
      stage,
      sequence: site?.sequence ?? Number.MAX_SAFE_INTEGER,
      place,
      diagnostic,
      details,
    });
  }

  /** Reports that a limit was passed, and ends the assembly. */
  exceed(site: Site, what: string, help?: string): never {
    const stage = Math.min(this.#failedStage, RANGES);
    this.add(stage, site, describe(site, "limit", { suffix: what, help }));
    throw new Abort();
  }

  /** In the order of the source. Later stages are left out unless `everyStage` is set. */
  sorted(everyStage: boolean): Problem[] {
    return this.#all.filter(({ stage }) => everyStage || stage <= this.#failedStage)
      .sort((a, b) => a.sequence - b.sequence);
  }
}
