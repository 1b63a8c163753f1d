import { hasErrors } from "../diagnostics/diagnostic.ts";
import { checkAddresses } from "./check/addresses.ts";
import { checkAssertions } from "./check/assertions.ts";
import { checkDifferences } from "./check/differences.ts";
import { checkExtensions } from "./check/extensions.ts";
import { review } from "./check/review.ts";
import { failedTests } from "./check/tests.ts";
import { checkUnclosed } from "./check/unclosed.ts";
import { UnknownChecker } from "./check/unknowns.ts";
import { checkWholeProgram } from "./check/warnings.ts";
import { Encoder } from "./encode/encoder.ts";
import { Layout } from "./layout/layout.ts";
import type { Guesses } from "./layout/sizing.ts";
import type { Assembly } from "./model/assembly.ts";
import { Line } from "./model/line.ts";
import { warner } from "./model/lwtools.ts";
import { Abort, ADDRESSES, Problems, RANGES, VALUES } from "./model/problems.ts";
import type { Program } from "./model/program.ts";
import { isRelocatable, type Settings } from "./model/settings.ts";
import { type Output, writeOutput } from "./output/output.ts";
import { Context } from "./parse/context.ts";
import { LineParser } from "./parse/line_parser.ts";
import { readSource } from "./read/reader.ts";
import { SourceCache } from "./read/source_cache.ts";
import { Reuse } from "./reuse/reuse.ts";
import { Evaluator } from "./value/evaluator.ts";
import { SymbolTable } from "./value/symbols.ts";

export type { Assembly };

/** Attempts that may guess at sizes. Each one learns from the last which guesses were wrong. */
const GUESSING_ATTEMPTS = 4;

/** Whether the stages ran to their end, and no error ended the assembly at once. */
function completes(stages: () => void): boolean {
  try {
    stages();
    return true;
  } catch (thrown) {
    if (thrown instanceof Abort) return false;
    throw thrown;
  }
}

function attempt(settings: Settings, guesses: Guesses, guessed: Program | undefined): Assembly {
  const problems = new Problems();
  const line = new Line(settings.pragmas);
  const symbols = new SymbolTable();
  const evaluator = new Evaluator(symbols);
  const encoder = new Encoder(settings, evaluator, problems);
  const layout = new Layout(settings, evaluator, problems, line, guesses, encoder);
  const context = new Context(settings, problems, line, symbols, evaluator, layout);
  const parser = new LineParser(context);

  const { cache } = settings;
  const reuse = cache instanceof SourceCache
    ? new Reuse(cache, context, symbols, parser.parsed)
    : undefined;

  // Each line is parsed, placed and, if it can be, encoded as it is read.
  const wasRead = completes(() => readSource(settings, context, parser, reuse));
  const program: Program = { ...parser.parsed, ...layout.placed, ...encoder.encoded };

  const nothing = { bytes: new Uint8Array(), segments: [], failedTests: [] };
  let result: Output & Pick<Assembly, "failedTests"> = nothing;
  const stopped = (): boolean => problems.failedBefore(VALUES) && !settings.analyze;
  const finished = wasRead && completes(() => {
    checkUnclosed(settings, program, problems);
    if (settings.readOnly || stopped()) return;
    evaluator.inRetrospect = true;
    new UnknownChecker(settings, program, context.names, problems).check();
    if (stopped()) return;
    layout.solver.finish();
    // After an undefined symbol, open sizes are only its consequence.
    if (!problems.failedBefore(ADDRESSES)) {
      checkAddresses(program, problems, isRelocatable(settings.format));
    }
    if (stopped()) return;
    encoder.encodeRest(program.statements);
    if (program.misfits.length > 0) return;
    checkAssertions(program, problems);
    checkWholeProgram(settings, program, problems);
    const warn = warner(settings, problems);
    checkDifferences(program, guessed, warn);
    if (settings.warnings.has("extension")) {
      checkExtensions(program, settings.format, layout.solver.stuck, warn);
    }
    if (problems.failedBefore(RANGES)) return;
    const output = writeOutput(settings, program, problems);
    result = { ...output, failedTests: failedTests(program, problems) };
  });

  const sorted = review(settings, program, problems);
  const failed = hasErrors(sorted.map(({ diagnostic }) => diagnostic));
  return {
    settings,
    program,
    problems: sorted,
    failed,
    aborted: !finished,
    ...failed ? nothing : result,
  };
}

/** Assembles a program. A size that was guessed too small is made large, and it all starts again. */
export function runAssembler(settings: Settings): Assembly {
  const guesses: Guesses = { allowed: true, refuted: new Set() };
  // That warning is found in the records of the lines.
  if (settings.warnings.has("extension")) {
    settings = { ...settings, keepLines: true, onlyListed: false };
  }
  let guessed: Program | undefined;
  for (let attempts = 1;; attempts++) {
    const assembly = attempt(settings, guesses, guessed);
    const { misfits } = assembly.program;
    if (misfits.length === 0) return assembly;
    if (!guesses.allowed) throw new Error("a size that was not guessed is wrong");
    guessed ??= assembly.program;
    for (const sequence of misfits) guesses.refuted.add(sequence);
    guesses.allowed = attempts < GUESSING_ATTEMPTS;
  }
}
