import type { Layout } from "../layout/layout.ts";
import type { Line } from "../model/line.ts";
import type { Problems } from "../model/problems.ts";
import type { Assertion, LineRecord } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { Conditions } from "../read/conditions.ts";
import { InputStack } from "../read/input_stack.ts";
import { Macros } from "../read/macros.ts";
import { Repeats } from "../read/repeats.ts";
import { SourceFiles } from "../read/source_files.ts";
import type { Evaluator } from "../value/evaluator.ts";
import type { SymbolTable } from "../value/symbols.ts";
import { Names } from "./names.ts";
import { Structures } from "./structures.ts";
import { OperandReader } from "./syntax.ts";

/** Joins the owners of all that a line can change. A directive names those that it needs. */
export class Context extends OperandReader {
  readonly files: SourceFiles;
  readonly input: InputStack;
  readonly conditions: Conditions = new Conditions();
  readonly macros: Macros = new Macros();
  readonly repeats: Repeats = new Repeats();
  readonly structs: Structures = new Structures();
  /** Empty unless lines are kept. */
  readonly lines: LineRecord[] = [];
  readonly assertions: Assertion[] = [];
  /** The variables of SETSTR. */
  readonly strings: Map<string, string> = new Map();

  constructor(
    settings: Settings,
    problems: Problems,
    line: Line,
    symbols: SymbolTable,
    evaluator: Evaluator,
    readonly layout: Layout,
  ) {
    const names = new Names(settings, symbols, evaluator, problems, line, layout);
    super(settings, problems, line, evaluator, names);
    this.files = new SourceFiles(settings, problems, line);
    this.input = new InputStack(settings, this.files, problems, line);
  }
}
