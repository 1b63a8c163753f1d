import { asLocalTime } from "../../lib/asm/model/clock.ts";
import { writeListing, writeWarnings } from "../../lib/asm/reports/listing.ts";
import {
  writeDependencies,
  writePreprocessed,
  writeUnicorns,
} from "../../lib/asm/reports/sources.ts";
import { writeMap, writeSymbolDump, writeSymbolTable } from "../../lib/asm/reports/symbols.ts";
import { type Assembly, runAssembler } from "../../lib/asm/run.ts";
import type { Input, Settings } from "../../lib/asm/model/settings.ts";
import { isNamedWarning } from "../../lib/diagnostics/warnings.ts";
import { fromByteString, sameBytes } from "../../lib/files/text.ts";
import type { Command, Host } from "../shell/host.ts";
import { inputKindOf } from "../shell/input_kinds.ts";
import { UsageError } from "../shell/options.ts";
import {
  isNullDevice,
  type Output,
  OutputClash,
  STDOUT,
  streamFor,
  writeOutputs,
} from "../shell/outputs.ts";
import {
  activeWarnings,
  fatalWarningsError,
  isFatal,
  report,
  runTool,
  type Tool,
} from "../shell/tool.ts";
import { LWASM_OPTIONS, lwasmDefaults, type LwasmSettings } from "./lwasm_options.ts";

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
    readOnly: options.depend || options.preprocess,
    ignoreMissingIncludes: options.ignoreMissingIncludes,
    cache: host.sources,
  };
}

/** The reports, in the order in which LWTOOLS puts them on standard output. */
function reportsOf(options: LwasmSettings, assembly: Assembly): Output[] {
  const { listing, listingStyle, symbolTable, symbolDump, map, preprocess, depend } = options;
  const reports: Output[] = [];
  const add = (
    path: string | undefined | false,
    write: () => string,
    mayReplace?: Output["mayReplace"],
  ): void => {
    const text = path ? write() : "";
    if (path && (text !== "" || path !== STDOUT)) {
      reports.push({ path, bytes: fromByteString(text), mayReplace });
    }
  };
  add(preprocess && STDOUT, () => writePreprocessed(assembly.program));
  if (preprocess) return reports;
  add(depend && STDOUT, () => writeDependencies(assembly.program));
  add(options.unicorns && STDOUT, () => writeUnicorns(assembly));
  add(symbolDump, () => writeSymbolDump(assembly), "a list of symbols");
  add(listing !== STDOUT && STDOUT, () => writeWarnings(assembly));
  add(
    listing,
    () =>
      writeListing(assembly, listingStyle) +
      (symbolTable ? writeSymbolTable(assembly, symbolTable === "all") : ""),
  );
  add(map, () => writeMap(assembly));
  return reports;
}

/** With no source, LWTOOLS writes an empty program, even over the file that was meant as one. */
function refuseToEmpty(outputs: readonly Output[], host: Host): void {
  for (const { path, bytes } of outputs) {
    const old = streamFor(path, host) ? undefined : host.files.peek(path);
    if (!old?.length || sameBytes(old, bytes)) continue;
    const help = inputKindOf(path, old)
      ? `if it is the source, write lwasm -o ${path.replace(/(\.\w*)?$/, ".bin")} ${path}`
      : "name the source too";
    throw new OutputClash(path, "there is no input file, so its content would be lost", help);
  }
}

function run(options: LwasmSettings, operands: string[], host: Host): number {
  const settings = assemblerSettings(options, operands, host);
  const assembly = runAssembler(settings);
  const diagnostics = assembly.problems.map(({ diagnostic }) => diagnostic);
  // As in LWTOOLS, --depend and --preprocess pass over mistakes in the source.
  if (settings.readOnly ? assembly.aborted : assembly.failed) {
    if (options.unicorns && !assembly.aborted) host.stdout(fromByteString(writeUnicorns(assembly)));
    else report(settings.readOnly ? diagnostics.slice(-1) : diagnostics, options, host);
    return 1;
  }
  const warnings = settings.readOnly ? [] : diagnostics;
  if (warnings.some((warning) => isFatal(warning, options))) {
    report([...warnings, fatalWarningsError()], options, host);
    return 1;
  }
  const everyWarning = options.errorFormat === "json";
  report(warnings.filter(({ code }) => everyWarning || isNamedWarning(code)), options, host);
  const program: Output[] = options.writesOutput && !settings.readOnly
    ? [{ path: options.output, bytes: assembly.bytes, mayReplace: "an object file" }]
    : [];
  const inputs = assembly.program.resources.filter(({ stored }) => stored).map(({ path }) => path);
  const outputs = [...program, ...reportsOf(options, assembly)];
  if (operands.length === 0) refuseToEmpty(outputs, host);
  writeOutputs(outputs, inputs, host);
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
