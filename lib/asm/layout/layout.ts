import { Encoder, isComplete } from "../encode/encoder.ts";
import type { Value } from "../value/value.ts";
import type { Line } from "../model/line.ts";
import { NO_OUTPUT, OPEN_SIZES, OPERAND_SIZE_WARNING, TEST_MODE } from "../source/pragmas.ts";
import { type Problems, READING } from "../model/problems.ts";
import type { Program } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { type Body, OPEN, Statement } from "../model/statement.ts";
import { Counter } from "./counter.ts";
import type { Section } from "../value/section.ts";
import { boundsOf, type Guesses, Sizer } from "./sizing.ts";
import { Solver } from "./solver.ts";
import { Track } from "./track.ts";

/** Gives each statement its address, and its size and bytes as soon as they can be known. */
export class Layout {
  /** Where bytes load. */
  readonly code: Counter = new Counter();
  /** In the os9 format, where reservations go. */
  readonly data: Counter | undefined;
  /** Between PHASE and DEPHASE, where the code will run. */
  phase: Counter | undefined = undefined;
  section: Section | undefined = undefined;
  inModule = false;
  directPage = 0;
  /** Where REORG returns to. */
  beforeOrg: Value | undefined = undefined;
  /** The address of the last RTS, for `?rts`. */
  lastReturn: Value | undefined = undefined;
  readonly solver: Solver;
  readonly encoder: Encoder;
  readonly #sizer: Sizer;
  readonly #track = new Track();
  readonly #dataTrack = new Track(false);
  readonly #joinsRuns: boolean;
  /** The last statement, if the next one may join it. */
  #run: Statement | undefined = undefined;

  constructor(
    settings: Settings,
    private readonly program: Program,
    problems: Problems,
    private readonly line: Line,
    guesses: Guesses,
  ) {
    this.data = settings.format === "os9" ? new Counter() : undefined;
    this.#sizer = new Sizer(program.evaluator, problems, settings.format === "obj", guesses);
    this.solver = new Solver(program.evaluator, this.#sizer);
    this.encoder = new Encoder(settings, program, problems);
    this.#joinsRuns = !settings.keepLines && settings.warnings.size === 0;
  }

  /** What `*` and a label stand for. */
  get here(): Value {
    return (this.phase ?? this.code).address;
  }

  /** What `.` stands for. */
  get dataAddress(): Value {
    return (this.data ?? this.code).address;
  }

  /** The counter of an OS-9 module's data, while ORG and reservations move that one alone. */
  get dataArea(): Counter | undefined {
    return this.inModule ? this.data : undefined;
  }

  /** Makes the code go on at another address. */
  moveTo(address: Value): void {
    this.code.address = address;
    this.#run = undefined;
  }

  /** Makes the code go on in a section, or outside of any. */
  enter(section: Section | undefined): void {
    this.section = section;
    this.moveTo(section?.resumeAt ?? 0);
  }

  /** Adds the current line's statement, and moves on past it. */
  place(body: Body, inDataArea = false): void {
    const { line, program } = this;
    const force = !(line.pragmas & OPEN_SIZES);
    const address = this.code.address;
    const size = this.#sizer.choose(body, line, address, undefined, force, READING);
    // That warning needs the address, which may still be open.
    const complete = size !== OPEN && isComplete(body) && !(line.pragmas & OPERAND_SIZE_WARNING);
    const joins = complete && this.#joinsRuns && !(line.pragmas & (NO_OUTPUT | TEST_MODE));
    const run = this.#run;
    if (joins && run !== undefined) {
      run.length += this.encoder.encode(body, size, line, address, undefined);
      run.size += size;
    } else {
      const statement = new Statement(line, body, address, this.section);
      statement.size = size;
      statement.inDataArea = inDataArea;
      program.statements.push(statement);
      if (line.record) line.record.statement = statement;
      if (complete) this.encoder.encodeStatement(statement);
      // A run stands for the line of its first byte, whose file an S-record header names.
      this.#run = joins && size > 0 ? statement : undefined;
      if (size === OPEN) return this.#leaveOpen(statement);
    }
    this.data?.advance(inDataArea || !this.inModule ? size : 0);
    if (inDataArea) return;
    this.code.advance(size);
    this.phase?.advance(size);
  }

  #leaveOpen(statement: Statement): void {
    const { inDataArea, body } = statement;
    const track = inDataArea ? this.#dataTrack : this.section?.track ?? this.#track;
    const position = statement.position = track.open(...boundsOf(body));
    this.solver.add(statement);
    if (inDataArea || !this.inModule) this.data?.advanceOpen(position);
    if (inDataArea) return;
    this.code.advanceOpen(position);
    this.phase?.advanceOpen(position);
  }
}
