import type { Layout } from "../layout/layout.ts";
import { MAX_SYMBOLS } from "../model/limits.ts";
import type { Line } from "../model/line.ts";
import { type Problems, READING } from "../model/problems.ts";
import type { Export, Parsed, Reference } from "../model/program.ts";
import type { Define, Settings } from "../model/settings.ts";
import type { Additions, NameCounts, Stretch } from "../model/stretch.ts";
import { BEYOND_ASCII, traitsOf } from "../source/characters.ts";
import type { Place } from "../source/frame.ts";
import { isLocal, isValidLabel, NUMERIC_LABEL, NUMERIC_REFERENCE } from "../source/labels.ts";
import {
  EXPORT_ALL,
  hasPragma,
  NO_LIST,
  NUMERIC_LABELS,
  type Pragmas,
  SYMBOL_NO_CASE,
} from "../source/pragmas.ts";
import type { Evaluator } from "../value/evaluator.ts";
import { ANY_CASE, type SymbolTable, UNLISTED, VARIABLE } from "../value/symbols.ts";
import {
  bounded,
  type Form,
  formOf,
  GLOBAL,
  newLink,
  type Section,
  subtract,
  type Value,
} from "../value/value.ts";
import { admitOddLabel, reportDuplicate } from "./bad_labels.ts";
import { BranchPoints } from "./branch_points.ts";
import { Departures } from "./departures.ts";
import type { Environment } from "./expression.ts";

function flagsUnder(pragmas: Pragmas): number {
  return (pragmas & SYMBOL_NO_CASE ? ANY_CASE : 0) | (pragmas & NO_LIST ? UNLISTED : 0);
}

/** Defines symbols in their scopes, and tells expressions what their terms stand for. */
export class Names implements Environment {
  readonly #departures: Departures;
  readonly #branchPoints: BranchPoints;
  readonly #exports: Export[] = [];
  readonly #references: Reference[] = [];
  readonly #scopeEnds = new Map<number, Place>();
  #scope = 0;
  /** How many conditions have been evaluated. */
  #era = 0;
  #lastScope = 0;
  /** The last scope in which a local name was written. */
  #scopeInUse = GLOBAL;
  /** How often each numeric label has been defined. Each definition has that count as its scope. */
  readonly #numericLabels = new Map<string, number>();

  constructor(
    private readonly settings: Settings,
    private readonly symbols: SymbolTable,
    private readonly evaluator: Evaluator,
    private readonly problems: Problems,
    private readonly line: Line,
    private readonly layout: Pick<
      Layout,
      "here" | "address" | "inPhase" | "dataAddress" | "uncounted" | "section"
    >,
  ) {
    this.#departures = new Departures(settings, evaluator);
    this.#branchPoints = new BranchPoints(line, layout, this.#departures);
    for (const define of settings.defines) this.#predefine(define);
  }

  get found(): Pick<Parsed, "symbols" | "departures" | "exports" | "references" | "scopeEnds"> {
    return {
      symbols: this.symbols,
      departures: this.#departures.all,
      exports: this.#exports,
      references: this.#references,
      scopeEnds: this.#scopeEnds,
    };
  }

  /** How often `<` and `>` have been read. */
  get branchPointUses(): number {
    return this.#branchPoints.uses;
  }

  /** The local scope. Object files show its number. */
  get scope(): number {
    return this.#scope;
  }

  /** Whether a local name has been written in the current scope. */
  get isScopeInUse(): boolean {
    return this.#scopeInUse === this.#scope;
  }

  get counts(): NameCounts {
    return { scope: this.#scope, lastScope: this.#lastScope, era: this.#era };
  }

  /** Whether all that a stretch defines could be defined. */
  admits({ additions: { symbols }, hashes }: Stretch): boolean {
    return this.symbols.count + symbols.length <= MAX_SYMBOLS &&
      symbols.every((symbol, at) => this.symbols.admits(symbol, hashes[at]));
  }

  /** Takes on what lines did that have not been read. */
  adopt({ symbols, references }: Additions, { scopes, eras, hashes }: Stretch): void {
    for (let at = 0; at < symbols.length; at++) this.symbols.define(symbols[at], hashes[at]);
    for (const reference of references) this.#references.push(reference);
    if (scopes > 0) this.#scope = this.#lastScope += scopes;
    this.#era += eras;
    this.evaluator.invalidate();
  }

  /** Ends the local scope at this line. */
  startScope(): void {
    if (this.isScopeInUse) this.#scopeEnds.set(this.#scope, this.line.site());
    this.#scope = ++this.#lastScope;
  }

  /** Goes back to the scope of a macro's caller. */
  resumeScope(scope: number): void {
    this.#scope = scope;
  }

  /** To be called at each condition, where a name that was used above its SET takes a value. */
  startEra(): void {
    this.#era++;
  }

  #scopeFor(traits: number): number {
    return isLocal(traits, this.line.pragmas) ? this.#scopeInUse = this.#scope : GLOBAL;
  }

  /** Records, for an editor, that the line names something from `start` to `end`. */
  mention(kind: Reference["kind"], name: string, start: number, end = start + name.length): void {
    if (!this.settings.analyze) return;
    const scope = kind === "symbol" ? this.#scopeFor(traitsOf(name)) : GLOBAL;
    this.#references.push({ kind, name, scope, place: this.line.site(), start, end });
  }

  /** Forgets the mentions that `read` makes. */
  unrecorded<Result>(read: () => Result): Result {
    const mentions = this.#references.length;
    try {
      return read();
    } finally {
      this.#references.length = mentions;
    }
  }

  addImport(name: string): void {
    this.symbols.addImport(name);
    this.evaluator.invalidate();
  }

  /** Exports the name that the line has at `start`. */
  addExport(name: string, start: number): void {
    const site = { ...this.line.site(), operandStart: start, operandEnd: start + name.length };
    this.#exports.push({ site, name, implied: false });
  }

  symbol(name: string, traits: number, column: number): Value {
    const scope = this.#scopeFor(traits);
    this.mention("symbol", name, column);
    const { symbols } = this;
    return symbols.findValue(name, scope) ?? symbols.findImport(name) ??
      formOf(newLink(name, scope, this.line.site(), column));
  }

  numericLabel(word: string, start: number): Value | undefined {
    const { line } = this;
    const match = hasPragma(line.pragmas, NUMERIC_LABELS) && NUMERIC_REFERENCE.exec(word);
    if (!match) return undefined;
    const [, name, direction] = match;
    // The line's own label counts as behind it, though it is defined last.
    const behind = (this.#numericLabels.get(name) ?? 0) + Number(line.label === name);
    const scope = behind + Number(direction.toLowerCase() === "f");
    const place = line.site();
    if (this.settings.analyze) {
      this.#references.push({
        kind: "symbol",
        name,
        scope,
        place,
        start,
        end: start + name.length,
      });
    }
    return this.symbols.findValue(name, scope) ?? formOf(newLink(name, scope, place, start));
  }

  isDefined(name: string): boolean {
    return this.symbols.findValue(name, this.#scopeFor(traitsOf(name))) !== undefined;
  }

  exceed(what: string): never {
    return this.problems.exceed(this.line, what);
  }

  here(): Value {
    return this.layout.here;
  }

  dataAddress(): Value {
    const { dataAddress, uncounted } = this.layout;
    if (uncounted !== 0) {
      const help = "outside a module, it leaves out of . each size that is not known at its line";
      this.#departures.note(this.line, subtract(dataAddress, uncounted), dataAddress, help);
    }
    return dataAddress;
  }

  branchPoint(direction: "<" | ">", column: number): Value {
    return this.#branchPoints.find(direction, column);
  }

  /** To be called where LWTOOLS takes the address at which the line loads, and lwts `here`. */
  noteIgnoredPhase(help: string): void {
    const { inPhase, address, here } = this.layout;
    if (inPhase) this.#departures.note(this.line, address, here, help);
  }

  noteSum(left: Form, right: Form, unbracketed: boolean): void {
    this.#departures.noteSum(this.line, left, right, unbracketed);
  }

  /** Defines the line's label, if it has one that has not been put to another use. */
  labelAs(address: Value, { section }: Pick<Layout, "section"> = this.layout): void {
    const label = this.line.takeLabel();
    if (label === "!") {
      this.#branchPoints.define(address);
      this.evaluator.invalidate();
    } else if (label !== undefined) this.defineLabel(label, address, section);
  }

  /** Defines a name that the line gives as its label. */
  defineLabel(name: string, value: Value, section: Section | undefined, variable = false): void {
    const traits = traitsOf(name);
    if (traits & BEYOND_ASCII || !isValidLabel(name, traits)) {
      if (NUMERIC_LABEL.test(name) && hasPragma(this.line.pragmas, NUMERIC_LABELS)) {
        return this.#defineNumeric(name, value, section);
      }
      if (!admitOddLabel(name, this.line, this.problems, this.settings)) return;
    }
    this.#add(name, this.#scopeFor(traits), value, section, variable ? VARIABLE : 0, this.line);
  }

  #defineNumeric(name: string, value: Value, section: Section | undefined): void {
    const { line } = this;
    const scope = (this.#numericLabels.get(name) ?? 0) + 1;
    this.#numericLabels.set(name, scope);
    this.#add(name, scope, value, section, 0, line);
    if (!this.settings.warnings.has("extension")) return;
    this.problems.report(READING, line, "extension", {
      ...line.labelSpan,
      suffix: "a numeric label",
    });
  }

  /** Defines a name that a structure implies. `place` is the line of its field. */
  defineMember(name: string, value: Value, place: Place): void {
    this.#add(name, this.#scopeFor(traitsOf(name)), value, this.layout.section, 0, place);
  }

  /** Sets the name that counts the rounds of the REPT at `place`. */
  defineCounter(name: string, round: number, place: Place): void {
    const scope = this.#scopeFor(traitsOf(name));
    // A clash with a constant has been reported in the first round.
    if (round > 0 && !((this.symbols.find(name, scope)?.flags ?? VARIABLE) & VARIABLE)) return;
    this.#add(name, scope, round, undefined, VARIABLE, place);
  }

  /** Defines a symbol from the command line. */
  #predefine({ name, value, pragmas }: Define): void {
    this.symbols.define({
      name,
      scope: GLOBAL,
      flags: VARIABLE | flagsUnder(pragmas) & ANY_CASE,
      value,
      section: undefined,
      frame: undefined,
      index: 0,
      era: 0,
    });
  }

  #add(
    name: string,
    scope: number,
    value: Value,
    section: Section | undefined,
    flags: number,
    { frame, index }: Place,
  ): void {
    const { line } = this;
    const rival = this.symbols.define({
      name,
      scope,
      flags: flags | flagsUnder(line.pragmas),
      value: bounded(value),
      section,
      frame,
      index,
      era: this.#era,
    });
    if (rival) return reportDuplicate(name, flags, rival, line, this.problems);
    this.evaluator.invalidate();
    if (line.pragmas & EXPORT_ALL && section && scope === GLOBAL) {
      this.#exports.push({ site: line.site(), name, implied: true });
    }
    if (this.symbols.count > MAX_SYMBOLS) {
      this.problems.exceed(line, `more than ${MAX_SYMBOLS} symbols`);
    }
  }
}
