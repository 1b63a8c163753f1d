import type { Line } from "../model/line.ts";
import { type Problems, READING } from "../model/problems.ts";
import type { Placed, Use } from "../model/program.ts";
import { isRelocatable, type Settings } from "../model/settings.ts";
import { type Body, isComplete, OPEN, Statement } from "../model/statement.ts";
import type { Addresses } from "../model/stretch.ts";
import type { Site } from "../source/frame.ts";
import {
  CYCLES,
  CYCLES_DETAIL,
  CYCLES_TOTAL,
  NO_OUTPUT,
  OPEN_SIZES,
  OPERAND_SIZE_WARNING,
  TEST_MODE,
} from "../source/pragmas.ts";
import type { Evaluator } from "../value/evaluator.ts";
import {
  add,
  bounded,
  formOf,
  hasNames,
  type Section,
  subtract,
  type Value,
} from "../value/value.ts";
import { Counter } from "./counter.ts";
import { boundsOf, type Guesses, Sizer } from "./sizing.ts";
import { Solver } from "./solver.ts";
import { Track } from "./track.ts";

/** Takes the statements whose bytes are known as soon as they are placed. */
export interface StatementEncoder {
  encodeStatement(statement: Statement): void;
  /** Adds bytes to those of the last statement, and returns how many. */
  encode(body: Body, size: number, site: Site, address: Value): number;
}

/** A section, or all that is outside of any. */
interface AddressSpace {
  readonly track: Track;
  /** Where it goes on when it is entered again. */
  resumeAt: Value;
}

const MEMORY_END = 0x10000;

function isReservation(body: Body): boolean {
  return body.kind === "block" && body.fill === undefined;
}

function isInstance(body: Body): boolean {
  return body.kind === "block" && body.isInstance === true;
}

/** Whether a listing shows nothing of a finished statement but its bytes. */
function isListedByBytes({ kind }: Body, { pragmas }: Site): boolean {
  return kind !== "block" && kind !== "align" &&
    !(pragmas & (CYCLES | CYCLES_DETAIL | CYCLES_TOTAL));
}

/** Gives each statement its address, and its size and bytes as soon as they can be known. */
export class Layout {
  directPage = 0;
  /** Where the last RTS loads. */
  returnLoadsAt: Value = 0;
  /** The lowest address that an ORG or a STRUCT has gone to since the last RTS. */
  lowestSinceReturn = Infinity;
  /** Where the program starts. */
  entry: Use | undefined = undefined;
  /** The size of the line just above the last ORG. LWTOOLS' REORG goes back to that line's start. */
  sizeAboveOrg = 0;
  /** The open sizes outside a module since the last ORG, which LWTOOLS leaves out of `.`. */
  uncounted: Value = 0;
  readonly solver: Solver;
  readonly #statements: Statement[] = [];
  readonly #sections = new Map<string, Section>();
  /** Where bytes load. */
  readonly #code = new Counter();
  /** In the os9 format, where reservations go. */
  readonly #data: Counter | undefined;
  /** Between PHASE and DEPHASE, where the code will run. */
  #phase: Counter | undefined = undefined;
  #section: Section | undefined = undefined;
  #space: AddressSpace = { track: new Track(), resumeAt: 0 };
  readonly #spaces = new Map<Section | undefined, AddressSpace>([[undefined, this.#space]]);
  #inModule = false;
  #lastReturn: Value | undefined = undefined;
  /** Where REORG returns to. */
  #beforeOrg: Value | undefined = undefined;
  #orgs = 0;
  #lastSequence = -1;
  #lastSize = 0;
  #beforeStruct: Value = 0;
  readonly #sizer: Sizer;
  readonly #dataTrack = new Track(false);
  /** The address up to which finished lines are joined into runs. */
  readonly #joinsBelow: number;
  /** Whether a reservation outside of any section matters beyond moving the address. */
  readonly #storesRoom: boolean;
  /** The last statement, if the next one may join it. */
  #run: Statement | undefined = undefined;

  constructor(
    settings: Settings,
    private readonly evaluator: Evaluator,
    problems: Problems,
    private readonly line: Line,
    guesses: Guesses,
    private readonly encoder: StatementEncoder,
  ) {
    this.#data = settings.format === "os9" ? new Counter() : undefined;
    this.#sizer = new Sizer(evaluator, problems, settings.format === "obj", guesses);
    this.solver = new Solver(evaluator, this.#sizer);
    const { format, keepLines, onlyListed, analyze, warnings } = settings;
    const hasFixedAddresses = format !== "os9" && !isRelocatable(format);
    // The warnings about addresses name the very line, so then each line keeps its statement.
    this.#joinsBelow =
      (keepLines && (analyze || !onlyListed)) || (warnings.size > 0 && hasFixedAddresses)
        ? -Infinity
        : warnings.size > 0
        ? MEMORY_END
        : Infinity;
    this.#storesRoom = keepLines || this.#joinsBelow < 0 || format === "raw";
  }

  get placed(): Placed {
    return { statements: this.#statements, sections: this.#sections, entry: this.entry };
  }

  /** The address of the last RTS, for `?rts`. */
  get lastReturn(): Value | undefined {
    return this.#lastReturn;
  }

  set lastReturn(address: Value) {
    this.#lastReturn = address;
    this.returnLoadsAt = this.inPhase ? add(address, subtract(this.address, this.here)) : address;
    this.lowestSinceReturn = Infinity;
  }

  /** Where the next byte loads. */
  get address(): Value {
    return this.#code.address;
  }

  /** What `*` and a label stand for. */
  get here(): Value {
    return (this.#phase ?? this.#code).address;
  }

  /** What `.` stands for. */
  get dataAddress(): Value {
    return (this.#data ?? this.#code).address;
  }

  get section(): Section | undefined {
    return this.#section;
  }

  get inPhase(): boolean {
    return this.#phase !== undefined;
  }

  get inModule(): boolean {
    return this.#inModule;
  }

  /** Whether ORG and reservations move the counter of an OS-9 module's data, and that alone. */
  get inDataArea(): boolean {
    return this.#inModule && this.#data !== undefined;
  }

  /** The counters, unless one is not a number, a size is open or a PHASE is on. */
  get addresses(): Addresses | undefined {
    const { address: code, dataAddress: data, inModule } = this;
    if (typeof code !== "number" || typeof data !== "number") return undefined;
    if (this.inPhase || this.solver.open.length > 0 || this.uncounted !== 0) return undefined;
    return {
      code,
      data,
      inModule,
      sizeAbove: this.#lastSequence === this.line.sequence ? this.#lastSize : 0,
      orgs: this.#orgs,
      beforeOrg: Number(this.#beforeOrg),
      sizeAboveOrg: this.sizeAboveOrg,
    };
  }

  /** Takes on the statements of lines that have not been read, and the addresses after them. */
  adopt(statements: readonly Statement[], after: Addresses): void {
    for (const statement of statements) this.#statements.push(statement);
    this.#moveTo(after.code);
    if (this.#data) this.#data.address = after.data;
    this.#lastSequence = this.line.sequence;
    this.#lastSize = after.sizeAbove;
    if (after.orgs === 0) return;
    this.#orgs += after.orgs;
    this.#beforeOrg = after.beforeOrg;
    this.sizeAboveOrg = after.sizeAboveOrg;
  }

  #moveTo(address: Value): void {
    if (typeof address === "number" && address < this.lowestSinceReturn) {
      this.lowestSinceReturn = address;
    }
    this.#code.address = address;
    this.#run = undefined;
  }

  #setOrigin(address: Value): void {
    if (this.#data) this.#data.address = address;
    this.uncounted = 0;
    if (this.inDataArea) return;
    this.#moveTo(address);
    this.place({ kind: "origin" });
  }

  org(address: Value): void {
    this.sizeAboveOrg = this.#lastSequence === this.line.sequence - 1 ? this.#lastSize : 0;
    this.#beforeOrg = this.dataAddress;
    this.#orgs++;
    this.#setOrigin(address);
  }

  /**
   * To be called after a SET. LWTOOLS works out the address at every line, so from here on a name
   * that an ORG or a PHASE used too early has this value, and above this line its last one.
   */
  takeNewValues(): void {
    const { evaluator } = this;
    if (hasNames(this.address)) this.#moveTo(evaluator.reduce(this.address));
    if (hasNames(this.here) && this.#phase) this.#phase.address = evaluator.reduce(this.here);
    if (hasNames(this.dataAddress) && this.#data) {
      this.#data.address = evaluator.reduce(this.dataAddress);
    }
  }

  /** Goes back to before the last ORG. Returns whether there was one. */
  reorg(): boolean {
    if (this.#beforeOrg !== undefined) this.#setOrigin(this.#beforeOrg);
    return this.#beforeOrg !== undefined;
  }

  /** Makes labels count from where the code will run or, without an address, where it loads. */
  phase(address?: Value): void {
    this.#phase = address === undefined ? undefined : new Counter(address);
  }

  /** As in LWTOOLS, the address is 0 from STRUCT to ENDSTRUCT. */
  startStruct(): void {
    this.#beforeStruct = this.address;
    this.#moveTo(0);
  }

  endStruct(): void {
    this.#moveTo(this.#beforeStruct);
  }

  /** Goes to address 0, at which a module's header is read. */
  rewind(): void {
    this.#moveTo(0);
    if (this.#data) this.#data.address = 0;
    this.uncounted = 0;
  }

  startModule(): void {
    this.place({ kind: "origin" });
    this.#inModule = true;
  }

  endModule(): void {
    this.place({ kind: "module-crc" });
    this.#inModule = false;
  }

  findSection(name: string): Section | undefined {
    return this.#sections.get(name);
  }

  /** Makes the code go on in a section, which may be new, or outside of any. */
  enter(section: Section | undefined): void {
    if (this.#section && !this.#section.constant) this.#space.resumeAt = this.address;
    if (section && !this.#spaces.has(section)) {
      const resumeAt = section.constant ? 0 : formOf({ kind: "base", section });
      this.#spaces.set(section, { track: new Track(), resumeAt });
      this.#sections.set(section.name, section);
    }
    this.#section = section;
    this.#space = this.#spaces.get(section)!;
    this.#moveTo(this.#space.resumeAt);
  }

  /** Adds the current line's statement, and moves on past it. */
  place(body: Body, inDataArea = false): void {
    const { line } = this;
    const force = !(line.pragmas & OPEN_SIZES);
    const address = this.#code.address;
    const size = this.#sizer.choose(body, line, address, undefined, force, READING);
    // That warning needs the address, which may still be open.
    const complete = size !== OPEN && isComplete(body) && !(line.pragmas & OPERAND_SIZE_WARNING);
    const joins = complete && !(line.pragmas & (NO_OUTPUT | TEST_MODE)) &&
      (typeof address === "number" ? address + size : 0) < this.#joinsBelow &&
      (line.record === undefined || isListedByBytes(body, line));
    const run = this.#run;
    if (joins && run !== undefined) {
      const length = this.encoder.encode(body, size, line, address);
      line.showBytes(run.start + run.length, length);
      run.length += length;
      run.size += size;
    } else if (isReservation(body) && size !== OPEN && !this.#storesRoom && !this.#section) {
      this.#run = undefined;
    } else {
      const statement = new Statement(line, body, address, this.#section);
      statement.size = size;
      statement.inDataArea = inDataArea;
      this.#statements.push(statement);
      if (line.record) line.record.statement = statement;
      if (complete) this.encoder.encodeStatement(statement);
      if (joins) line.showBytes(statement.start, statement.length);
      // A run stands for the line of its first byte, whose file an S-record header names.
      this.#run = joins && size > 0 ? statement : undefined;
      if (size === OPEN) return this.#leaveOpen(statement);
    }
    this.#lastSequence = line.sequence;
    this.#lastSize = inDataArea === this.inDataArea ? size : 0;
    this.#data?.advance(inDataArea || !(this.#inModule || isInstance(body)) ? size : 0);
    if (inDataArea) return;
    this.#code.advance(size);
    this.#phase?.advance(size);
  }

  #leaveOpen(statement: Statement): void {
    const { inDataArea, body } = statement;
    const track = inDataArea ? this.#dataTrack : this.#space.track;
    const position = track.open(...boundsOf(body));
    this.solver.add({ statement, position });
    this.#lastSequence = this.line.sequence;
    this.#lastSize = inDataArea === this.inDataArea ? OPEN : 0;
    if (inDataArea || !this.#inModule) this.#data?.advanceOpen(position);
    if (this.#data && !this.#inModule) {
      const size = subtract(track.unknownAt(position.index), track.unknownAt(position.index - 1));
      this.uncounted = bounded(add(this.uncounted, size));
    }
    if (inDataArea) return;
    this.#code.advanceOpen(position);
    this.#phase?.advanceOpen(position);
  }
}
