// Finds the tests and the expectations in a source.
import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { nearestName } from "../../lib/diagnostics/nearest.ts";
import { decodeUtf8 } from "../../lib/files/text.ts";
import { type Check, readChecks } from "./expectation.ts";
import type { Program, SourceLine } from "./program.ts";
import { attempt, Refusal } from "./refusal.ts";

export interface Test {
  name: string;
  line: SourceLine;
  /** Those between its label and the next test's. Some test must reach each. */
  expectations: Expectation[];
}

/** One comment. It is checked whenever control passes it. */
export interface Expectation {
  line: SourceLine;
  /** Where its comparisons start in the line. */
  start: number;
  checks: readonly Check[];
  /** The address that follows it, unless nothing does. */
  address: number | undefined;
  /** The instruction above it, from which control must come, unless a label lies between them. */
  after: SourceLine | undefined;
}

export interface TestPlan {
  tests: Test[];
  expectations: Expectation[];
  /** Mistakes in the comments, and warnings of what may be one. */
  diagnostics: Diagnostic[];
}

const TEST_LABEL = /^test_[^@?]*$/i;
const KEYWORD = "expect";
/** A word that starts the comment, or follows a semicolon in it. */
const LEAD = /(?:^|;)[\s*]*([a-z]+)\b:?/gi;

/** The lines, with each call of a macro again after its expansion, where its comment belongs. */
function* inOrderOfEffect(
  lines: readonly SourceLine[],
): Generator<[SourceLine, "code" | "comment"]> {
  const calls: SourceLine[] = [];
  for (const line of lines) {
    while (calls.length > 0 && calls.at(-1)!.depth >= line.depth) yield [calls.pop()!, "comment"];
    yield [line, "code"];
    if (line.kind === "call") calls.push(line);
    else yield [line, "comment"];
  }
  for (const call of calls.reverse()) yield [call, "comment"];
}

class Planner {
  readonly plan: TestPlan = { tests: [], expectations: [], diagnostics: [] };
  /** The labels since the last line that takes up room. */
  #labelled: SourceLine[] = [];
  #lastCode: SourceLine | undefined;
  /** The address after the last line that takes up room. */
  #end = 0;
  /** Those with no instruction above them, which take the address of what comes next. */
  #leading: Expectation[] = [];
  /** The test in whose text we are. One of a label that turns out to be data's is dropped. */
  #test: Test | undefined;

  constructor(private readonly program: Program) {}

  code(line: SourceLine): void {
    if (this.#test && line.depth < this.#test.line.depth) this.#test = undefined;
    if (line.label) {
      this.#labelled.push(line);
      if (TEST_LABEL.test(line.label)) {
        this.plan.tests.push(this.#test = { name: decodeUtf8(line.label), line, expectations: [] });
      }
    }
    if (line.size === 0) return;
    if (line.kind === "code") this.#lastCode = line;
    else while (this.#labelled.includes(this.plan.tests.at(-1)?.line!)) this.plan.tests.pop();
    this.#labelled = [];
    this.#end = line.address + line.size & 0xffff;
    for (const expectation of this.#leading.splice(0)) expectation.address = line.address;
  }

  comment(line: SourceLine): void {
    const comment = line.text.slice(line.commentStart);
    // The comment on a line of a macro's code is seen again in each expansion.
    if (line.kind === "template" && !/^\s*[;*]/.test(comment)) return;
    for (const { 0: lead, 1: word, index } of comment.matchAll(LEAD)) {
      const start = line.commentStart + index + lead.length;
      const compares = /[=<>]/.test(line.text.slice(start));
      if (word.toLowerCase() === KEYWORD) {
        // Outside a test, a comment that compares nothing is prose.
        if (compares || this.#test) this.#expect(line, start);
        return;
      }
      if (compares && this.#test) this.#suspect(line, word, start);
    }
  }

  #expect(line: SourceLine, start: number): void {
    const checks = attempt(() => readChecks(line, start, this.program));
    const after = this.#labelled.length > 0 ? undefined : this.#lastCode;
    if (checks instanceof Refusal) {
      // Outside a test it may be prose, as in: expect X = the start of the string.
      const severity = this.#test ? "error" : "warning";
      for (const each of checks.diagnostics) this.plan.diagnostics.push({ ...each, severity });
    } else if (line.kind === "template") {
      this.plan.diagnostics.push({
        ...line.error("bad-expectation", "A macro drops the lines that have only a comment"),
        help: "put the expectation at the end of the line above it",
      });
    } else {
      const address = after && this.#end;
      const expectation = { line, start, checks, address, after };
      if (!after) this.#leading.push(expectation);
      this.plan.expectations.push(expectation);
      this.#test?.expectations.push(expectation);
    }
  }

  /** A misspelt keyword would let a test pass unchecked. */
  #suspect(line: SourceLine, word: string, start: number): void {
    if (!/^assert(ion)?$/i.test(word) && !nearestName(word, [KEYWORD])) return;
    if (attempt(() => readChecks(line, start, this.program)) instanceof Refusal) return;
    const at = line.text.lastIndexOf(word, start);
    this.plan.diagnostics.push({
      ...line.error("unchecked-comment", "This comment is not checked", at, at + word.length),
      severity: "warning",
      help: `an expectation starts with the word ${KEYWORD}`,
    });
  }
}

export function planTests(program: Program): TestPlan {
  const planner = new Planner(program);
  for (const [line, part] of inOrderOfEffect(program.lines)) planner[part](line);
  return planner.plan;
}
