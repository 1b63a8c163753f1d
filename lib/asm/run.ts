import { type Diagnostic, hasErrors } from "../diagnostics/diagnostic.ts";
import type { Segment } from "../formats/segment.ts";
import { checkAddresses } from "./check/addresses.ts";
import { failedTests } from "./check/tests.ts";
import { UnknownChecker } from "./check/unknowns.ts";
import { checkWholeProgram } from "./check/warnings.ts";
import { Context } from "./parse/context.ts";
import type { Guesses } from "./layout/sizing.ts";
import { segmentsOf, writeFlat } from "./output/flat.ts";
import { writeLwmod } from "./output/lwmod.ts";
import { writeObjectFile } from "./output/object.ts";
import { Abort, ADDRESSES, type Problem, Problems, RANGES, VALUES } from "./model/problems.ts";
import { Program } from "./model/program.ts";
import { Reader } from "./read/reader.ts";
import { isRelocatable, type Settings } from "./model/settings.ts";

/** Attempts that may guess at sizes. Each one learns from the last which guesses were wrong. */
const GUESSING_ATTEMPTS = 4;

/** All that one assembly gave. */
export interface Assembly {
  settings: Settings;
  program: Program;
  /** In the order of the source. */
  problems: Problem[];
  /** Whether an error left it without output. */
  failed: boolean;
  /** Whether an error ended it at once. */
  aborted: boolean;
  /** Whether LWTOOLS would have chosen a size that is too small, and written wrong code. */
  correctsSize: boolean;
  bytes: Uint8Array;
  segments: Segment[];
  /** What `testmode` found. */
  failedTests: Diagnostic[];
}

function writeOutput(assembly: Assembly, problems: Problems): void {
  const { program, settings: { format, outputName } } = assembly;
  if (format === "obj") {
    assembly.bytes = writeObjectFile(program, problems);
  } else if (format === "lwmod") {
    assembly.bytes = writeLwmod(program, problems, outputName);
  } else {
    assembly.segments = segmentsOf(program);
    assembly.bytes = writeFlat(format, assembly.segments, program, problems);
  }
}

function runStages(context: Context, assembly: Assembly): void {
  const { settings, program, problems, layout } = context;
  const stopped = (): boolean => problems.failedBefore(VALUES) && !settings.analyze;
  new Reader(context).readAll();
  if (settings.readOnly || stopped()) return;
  new UnknownChecker(settings, program, problems).check();
  if (stopped()) return;
  layout.solver.finish();
  // After an undefined symbol, open sizes are only its consequence.
  if (!problems.failedBefore(ADDRESSES)) {
    checkAddresses(program, problems, isRelocatable(settings.format));
  }
  if (stopped()) return;
  layout.encoder.encodeRest();
  if (program.misfits.length > 0) return;
  checkWholeProgram(settings, program, problems);
  if (problems.failedBefore(RANGES)) return;
  writeOutput(assembly, problems);
  assembly.failedTests = failedTests(program, problems);
}

function attempt(settings: Settings, guesses: Guesses): Assembly {
  const program = new Program();
  const problems = new Problems();
  const nothing = { bytes: new Uint8Array(), segments: [], failedTests: [] };
  const assembly: Assembly = {
    settings,
    program,
    problems: [],
    failed: false,
    aborted: false,
    correctsSize: guesses.refuted.size > 0,
    ...nothing,
  };
  try {
    runStages(new Context(settings, program, problems, guesses), assembly);
  } catch (thrown) {
    if (!(thrown instanceof Abort)) throw thrown;
    assembly.aborted = true;
  }
  assembly.problems = problems.sorted(settings.analyze === true);
  assembly.failed = hasErrors(assembly.problems.map(({ diagnostic }) => diagnostic));
  return assembly.failed ? { ...assembly, ...nothing } : assembly;
}

/** Assembles a program. A size that was guessed too small is made large, and it all starts again. */
export function runAssembler(settings: Settings): Assembly {
  const guesses: Guesses = { allowed: true, refuted: new Set() };
  for (let attempts = 1;; attempts++) {
    const assembly = attempt(settings, guesses);
    const { misfits } = assembly.program;
    if (misfits.length === 0) return assembly;
    if (!guesses.allowed) throw new Error("a size that was not guessed is wrong");
    for (const sequence of misfits) guesses.refuted.add(sequence);
    guesses.allowed = attempts < GUESSING_ATTEMPTS;
  }
}
