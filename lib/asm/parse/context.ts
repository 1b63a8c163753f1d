import type { MessageCode } from "../../diagnostics/catalogue.ts";
import type { WarningName } from "../../diagnostics/warnings.ts";
import { ExpressionParser, type OperandKind } from "./expression.ts";
import { type Form, hasNames, SMALL_TREE, treeSize, type Value } from "../value/value.ts";
import { Layout } from "../layout/layout.ts";
import type { Guesses } from "../layout/sizing.ts";
import { Line } from "../model/line.ts";
import type { Macro } from "../read/macro.ts";
import { Names } from "./names.ts";
import { CPU_6809 } from "../source/pragmas.ts";
import { type Details, LineError, type Problems, READING } from "../model/problems.ts";
import type { Program, Struct } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { COMMA } from "../source/characters.ts";
import { Cursor } from "../source/cursor.ts";
import type { Site } from "../source/frame.ts";
import { InputStack } from "../read/input_stack.ts";

/** Whether all that is unknown in a form is a name that this very line has found undefined. */
function isJustLookedUp({ terms }: Form, line: Line): boolean {
  const { atom } = terms[0];
  return terms.length === 1 && atom.kind === "link" && atom.place?.sequence === line.sequence;
}

/** The state of reading, which every instruction and directive works on. */
export class Context {
  readonly cursor: Cursor = new Cursor();
  readonly line: Line;
  readonly input: InputStack;
  readonly layout: Layout;
  readonly names: Names;
  readonly parser: ExpressionParser;
  /** The variables of SETSTR. */
  readonly strings: Map<string, string> = new Map();
  /** The IFs that are open, outermost first. Those inside skipped code are left out. */
  readonly conditions: Site[] = [];
  /** While lines are skipped, how many ENDCs it takes to stop that. */
  skipDepth = 0;
  /** Whether a macro's definition is being skipped, in which conditions do not count. */
  skipsMacro = false;
  /** The macro whose lines are being collected. */
  macro: Macro | undefined = undefined;
  /** The structure whose fields are being collected. */
  struct: Struct | undefined = undefined;

  constructor(
    readonly settings: Settings,
    readonly program: Program,
    readonly problems: Problems,
    guesses: Guesses,
  ) {
    this.line = new Line(settings.pragmas);
    this.input = new InputStack(settings, program, problems, this.line);
    this.layout = new Layout(settings, program, problems, this.line, guesses);
    this.names = new Names(settings, program, problems, this.line, this.layout);
    this.parser = new ExpressionParser(this.cursor, this.names);
  }

  has(pragma: number): boolean {
    return (this.line.pragmas & pragma) !== 0;
  }

  get is6809(): boolean {
    return this.has(CPU_6809);
  }

  /** Reports at this line, and goes on with it. */
  report(code: MessageCode, details?: Details): void {
    this.problems.report(READING, this.line, code, details);
  }

  /** Gives a named warning, if it is turned on. */
  warn(name: WarningName & MessageCode, details: Details, site: Site = this.line): void {
    if (this.settings.warnings.has(name)) this.problems.report(READING, site, name, details);
  }

  /** An error that marks the next character, for the caller to throw. */
  errorHere(code: MessageCode, details?: Details): LineError {
    const start = this.cursor.at;
    return new LineError(code, { start, end: start + 1, ...details });
  }

  /** Reads a comma, or abandons the line. */
  expectComma(): void {
    this.cursor.skipGap();
    if (this.cursor.takeToken(COMMA)) return;
    throw this.errorHere("bad-operand", { help: "a comma and another operand should follow here" });
  }

  /** Reads an expression, or abandons the line with `code`. Unknown names are not checked later. */
  uncheckedExpression(code: MessageCode, kind: OperandKind = "plain"): Value {
    const start = this.cursor.at;
    const value = this.parser.parse(kind);
    if (value === undefined) throw this.errorHere(code, { help: this.#expected() });
    this.line.operandEnd = this.cursor.at;
    if (this.settings.warnings.has("precedence")) this.#reread(start, kind, value);
    if (typeof value === "number" || isJustLookedUp(value, this.line)) return value;
    return this.#current(value);
  }

  /** A long chain of unknown values would be walked again for every link that is added to it. */
  #current(value: Value): Value {
    return treeSize(value) > SMALL_TREE ? value : this.program.evaluator.reduce(value);
  }

  /** Reads an expression whose names must all be defined by the end of the program. */
  expression(code: MessageCode, kind?: OperandKind): Value {
    const value = this.uncheckedExpression(code, kind);
    this.checkLater(value, false);
    return value;
  }

  checkLater(value: Value, optional: boolean): void {
    if (hasNames(value)) this.program.unknowns.push({ site: this.line.site(), value, optional });
  }

  /** Defines the line's label, if it has one, as something other than where the line starts. */
  labelAs(address: Value): void {
    const label = this.line.takeLabel();
    if (label === "!") this.names.defineBranchPoint(address);
    else if (label !== undefined) this.names.defineLabel(label, address, this.layout.section);
  }

  #expected(): string | undefined {
    const { cursor } = this;
    if (!cursor.atWordEnd()) return undefined;
    const goesOn = cursor.at > this.line.operandStart &&
      /^\s+[^\s;]/.test(cursor.text.slice(cursor.at));
    return goesOn && !cursor.freeSpacing
      ? "a space ends the operand; remove it, or use pragma newsource"
      : "something is missing here";
  }

  #reread(start: number, kind: OperandKind, value: Value): void {
    const { cursor, parser, program } = this;
    const end = cursor.at;
    if (!/[&|!^<>=]/.test(cursor.text.slice(start + 1, end))) return;
    const mentions = program.references.length;
    cursor.at = start;
    parser.formerPrecedence = true;
    let former = value;
    try {
      former = parser.parse(kind) ?? value;
    } catch (thrown) {
      // A division by zero in the former reading is no error in this one.
      if (!(thrown instanceof LineError)) throw thrown;
    }
    parser.formerPrecedence = false;
    cursor.at = end;
    program.references.length = mentions;
    const site = { ...this.line.site(), operandStart: start, operandEnd: end };
    program.rereadings.push({ site, value: this.#current(value), former: this.#current(former) });
  }
}
