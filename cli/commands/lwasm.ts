import { asLocalTime } from "../../lib/asm/model/clock.ts";
import { writeUnicorns } from "../../lib/asm/reports/sources.ts";
import { type Assembly, runAssembler } from "../../lib/asm/run.ts";
import type { Input, Settings } from "../../lib/asm/model/settings.ts";
import { isNamedWarning } from "../../lib/diagnostics/warnings.ts";
import { fromByteString } from "../../lib/files/text.ts";
import { depfileOutput } from "../shell/depfile.ts";
import type { Command, Host } from "../shell/host.ts";
import { UsageError } from "../shell/options.ts";
import { isNullDevice, streamFor, writeOutputs } from "../shell/outputs.ts";
import { sizeOutput } from "../shell/size.ts";
import {
  activeWarnings,
  fatalWarningsError,
  isFatal,
  report,
  runTool,
  type Tool,
} from "../shell/tool.ts";
import { refuseStrayWord, refuseToEmpty, unreadSources } from "./lwasm_operands.ts";
import { LWASM_OPTIONS, lwasmDefaults, type LwasmSettings } from "./lwasm_options.ts";
import { regionsOf, reportsOf } from "./lwasm_reports.ts";

/** The last second of the year 9999. */
const LAST_EPOCH = 253402300799;

function inputFor(operand: string, host: Host): Input {
  if (operand === "-" || operand === "/dev/stdin") {
    return { path: operand, bytes: host.readStdin() };
  }
  if (isNullDevice(operand, host)) return { path: operand, bytes: new Uint8Array() };
  return { path: operand.replace(/^file:/, ""), name: operand };
}

/** The time for DTS and DTB. A reproducible build fixes it, in UTC, with SOURCE_DATE_EPOCH. */
function buildTime(host: Host): Date {
  const epoch = host.env("SOURCE_DATE_EPOCH");
  if (!epoch) return asLocalTime(new Date());
  if (/^\d+$/.test(epoch) && Number(epoch) <= LAST_EPOCH) return new Date(Number(epoch) * 1000);
  throw new UsageError(`Invalid SOURCE_DATE_EPOCH: ${epoch}`, "set it to the seconds since 1970");
}

/** The assembly that a command line asks for. */
export function assemblerSettings(
  options: LwasmSettings,
  operands: readonly string[],
  host: Host,
): Settings {
  let time: Date | undefined;
  return {
    inputs: operands.map((operand) => inputFor(operand, host)),
    files: host.files,
    includeFolders: options.includeFolders,
    format: options.format,
    outputName: options.output,
    pragmas: options.pragmas,
    defines: options.defines,
    // These records hold the warnings, and standard output must not depend on a terminal.
    warnings: options.unicorns ? options.warnings : activeWarnings(options, host),
    now: () => time ??= buildTime(host),
    quietPassConditions: options.silenced.has("ifp1") || options.silenced.has("ifp2"),
    keepLines: options.listing !== undefined || options.preprocess,
    onlyListed: options.listingStyle.columns === undefined,
    readOnly: options.depend || options.preprocess,
    ignoreMissingIncludes: options.ignoreMissingIncludes,
    cache: host.sources,
  };
}

function writeResults(assembly: Assembly, options: LwasmSettings, host: Host): void {
  const { settings, program, bytes } = assembly;
  const outputs = reportsOf(options, assembly);
  if (!settings.readOnly) {
    if (options.writesOutput) {
      outputs.unshift({ path: options.output, bytes, mayReplace: "an object file" });
    }
    outputs.push(...sizeOutput(options, () => regionsOf(assembly), host));
  }
  const inputs = program.resources.filter(({ stored }) => stored).map(({ path }) => path);
  // Under --no-output, it is a report that the command makes.
  const target = outputs.find(({ path }) => !streamFor(path, host))?.path ?? options.output;
  outputs.push(...depfileOutput(options, target, inputs, host));
  if (settings.inputs.length === 0) refuseToEmpty(outputs, host);
  writeOutputs(outputs, inputs, host);
}

function run(options: LwasmSettings, operands: string[], host: Host): number {
  const settings = assemblerSettings(options, operands, host);
  const assembly = runAssembler(settings);
  const diagnostics = assembly.problems.map(({ diagnostic }) => diagnostic);
  // As in LWTOOLS, --depend and --preprocess pass over mistakes in the source.
  if (settings.readOnly ? assembly.aborted : assembly.failed) {
    refuseStrayWord(assembly, options, host);
    if (options.unicorns && !assembly.aborted) host.stdout(fromByteString(writeUnicorns(assembly)));
    else report(settings.readOnly ? diagnostics.slice(-1) : diagnostics, options, host);
    return 1;
  }
  const warnings = settings.readOnly ? [] : [...diagnostics, ...unreadSources(assembly, options)];
  if (warnings.some((warning) => isFatal(warning, options))) {
    report([...warnings, fatalWarningsError()], options, host);
    return 1;
  }
  const everyWarning = options.errorFormat === "json";
  report(warnings.filter(({ code }) => everyWarning || isNamedWarning(code)), options, host);
  writeResults(assembly, options, host);
  report(assembly.failedTests, options, host);
  return assembly.failedTests.length > 0 ? 1 : 0;
}

export const LWASM: Tool<LwasmSettings> = {
  name: "lwasm",
  operands: "[FILE...]",
  summary:
    "Assembles source for the 6809 and 6309. The files are read as one program; - is standard input.",
  options: LWASM_OPTIONS,
  defaults: lwasmDefaults,
  run,
};

export const lwasm: Command = (args, host) => runTool(LWASM, args, host);
