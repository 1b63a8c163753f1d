import { type Diagnostic, hasErrors, plainError } from "../../lib/diagnostics/diagnostic.ts";
import { decodeUtf8, toBytes, toByteString } from "../../lib/files/text.ts";
import { count } from "../../lib/machine/describe.ts";
import type { Command, Host } from "../shell/host.ts";
import { UsageError } from "../shell/options.ts";
import { report, runTool, type Tool } from "../shell/tool.ts";
import { asText } from "./console.ts";
import { Instruments } from "./instruments.ts";
import { cycleLimit, machineDefaults, machineOptions, type MachineSettings } from "./options.ts";
import { Places } from "./places.ts";
import { attempt, Refusal } from "./refusal.ts";
import { Session } from "./session.ts";
import { assembleSource } from "./source.ts";
import { type Expectation, planTests, type Test } from "./test_plan.ts";
import { Expectations, TestWatch } from "./test_watch.ts";

interface TestSettings extends MachineSettings {
  filter: string;
}

interface Outcome {
  test: Test;
  cycles: number;
  errors: readonly Diagnostic[];
}

/** For each test. It is 11 seconds of a CoCo's time. */
const MAX_CYCLES = 10_000_000;
/** How much of a failed test's output is shown, from its end. */
const OUTPUT_SHOWN = 200;

/** Says which test failed, since the line at fault may be one that they share. */
function inTest(error: Diagnostic, { name, line }: Test, output: readonly number[]): Diagnostic {
  const text = decodeUtf8(toByteString(Uint8Array.from(output.slice(-OUTPUT_SHOWN))));
  const notes = [
    ...error.notes,
    ...text === "" ? [] : [{ message: `the output ends with ${JSON.stringify(text)}` }],
    { message: `in ${name}, at ${line.place().replace(/:(\d+)$/, ", line $1")}` },
  ];
  return { ...error, notes };
}

function neverReached({ line, start }: Expectation): Diagnostic {
  return {
    ...line.error(
      "unreached-expectation",
      "No test reaches this expectation",
      start + 1,
      line.text.trimEnd().length,
    ),
    help: "it is checked when control passes from the instruction above it, or when that returns",
  };
}

class TestRun {
  readonly instruments: Instruments;

  constructor(private readonly settings: TestSettings, private readonly host: Host) {
    this.instruments = new Instruments(settings, host);
  }

  /** Throws a `Refusal` if the source has errors. */
  testFile(path: string): Outcome[] {
    const { settings, host } = this;
    const program = assembleSource(settings, [path], host);
    const plan = planTests(program);
    const isFatal = settings.fatalWarnings && plan.diagnostics.length > 0;
    if (hasErrors(plan.diagnostics) || isFatal) throw new Refusal(...plan.diagnostics);
    report(plan.diagnostics, settings, host);
    const places = new Places(program);
    const expectations = new Expectations(plan.expectations);
    const chosen = plan.tests.filter(({ name }) => name.toLowerCase().includes(settings.filter));
    const outcomes = chosen.map((test) => this.#runTest(test, places, expectations));
    // A test that was left out, or that stopped early, might have reached more.
    const isComplete = chosen.length === plan.tests.length &&
      outcomes.every(({ errors }) => errors.length === 0);
    if (!isComplete) return outcomes;
    return outcomes.map((outcome) => {
      const missed = outcome.test.expectations.filter((each) => !expectations.reached.has(each));
      return {
        ...outcome,
        errors: missed.map((each) => inTest(neverReached(each), outcome.test, [])),
      };
    });
  }

  #runTest(test: Test, places: Places, expectations: Expectations): Outcome {
    const output: number[] = [];
    const console = {
      read: () => 0,
      write: (byte: number) => output.push(asText(byte)),
      flush(): void {},
    };
    const session = new Session(places, test.line.address, this.settings, console);
    const watch = new TestWatch(session, test, expectations, output);
    const result = attempt(() =>
      this.instruments.measure(session, () => {
        watch.begin();
        session.run(cycleLimit(this.settings, MAX_CYCLES), false);
      })
    );
    const errors = !(result instanceof Refusal)
      ? []
      : watch.strayReturn
      ? [watch.strayReturn]
      : result.diagnostics;
    return {
      test,
      cycles: session.simulator.cycles,
      errors: errors.map((error) => inTest(error, test, output)),
    };
  }
}

function testAll(settings: TestSettings, paths: readonly string[], host: Host): number {
  if (paths.length === 0) throw new UsageError("No file to test");
  const say = (text: string): void => host.stdout(toBytes(`${text}\n`));
  const run = new TestRun(settings, host);
  let [passed, failed, broken] = [0, 0, 0];
  for (const path of paths) {
    const outcomes = attempt(() => run.testFile(path));
    if (outcomes instanceof Refusal) {
      report(outcomes.diagnostics, settings, host);
      broken++;
      continue;
    }
    say(outcomes.length > 0 ? path : `${path}: no tests`);
    for (const { test, cycles, errors } of outcomes) {
      say(
        errors.length > 0
          ? `  FAILED  ${test.name}`
          : `  ok      ${test.name} (${count(cycles)} cycles)`,
      );
      report(errors, settings, host);
      if (errors.length > 0) failed++;
      else passed++;
    }
  }
  if (passed + failed + broken === 0) {
    const help = settings.filter
      ? "no test's name has the text of --filter"
      : "a test is a routine whose label starts with test_";
    report([plainError("no-tests", "No tests were found", help)], settings, host);
    return 1;
  }
  const unbuilt = broken > 0 ? `, ${broken} file${broken > 1 ? "s" : ""} with errors` : "";
  say(`${passed} passed, ${failed} failed${unbuilt}`);
  run.instruments.conclude();
  return failed + broken > 0 ? 1 : 0;
}

const TEST: Tool<TestSettings> = {
  name: "lwts test",
  operands: "FILE...",
  summary:
    "Runs each routine whose label starts with test_, on a fresh simulated processor, and checks\n" +
    'comments such as: ; expect d = 144, cc.z = 0, [buffer] = "OK", cycles <= 100',
  options: [{
    long: "filter",
    value: "TEXT",
    help: "Run only the tests with TEXT in their names",
    apply: (settings, text) => settings.filter = text.toLowerCase(),
  }, ...machineOptions(MAX_CYCLES)],
  defaults: () => ({ ...machineDefaults(), filter: "" }),
  run: testAll,
};

export const test: Command = (args, host) => runTool(TEST, args, host);
