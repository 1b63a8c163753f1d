import { plainError } from "../../lib/diagnostics/diagnostic.ts";
import { nearestName } from "../../lib/diagnostics/nearest.ts";
import { findFile } from "../../lib/files/search.ts";
import { Bus } from "../../lib/machine/bus.ts";
import type { Command, Host } from "../shell/host.ts";
import { UsageError } from "../shell/options.ts";
import { report, runTool, type Tool } from "../shell/tool.ts";
import { moved, readBinary, withLabels } from "./binary.ts";
import { hostConsole } from "./console.ts";
import { Instruments } from "./instruments.ts";
import { cycleLimit, machineDefaults, machineOptions, type MachineSettings } from "./options.ts";
import { Places } from "./places.ts";
import type { Program } from "./program.ts";
import { attempt, Refusal } from "./refusal.ts";
import { Session } from "./session.ts";
import { assembleSource, chosenCpu, constantOf } from "./source.ts";

interface RunSettings extends MachineSettings {
  entry: string | undefined;
  labels: string | undefined;
  isBinary: boolean;
}

/** About 19 minutes of a CoCo's time. */
const MAX_CYCLES = 1_000_000_000;
const RESET_VECTOR = 0xfffe;

/** As with usim, a binary may be followed by the hexadecimal distance by which to move it. */
function loadOffset([path, ...rest]: readonly string[]): number {
  const extra = rest.find((word, at) => at > 0 || !/^(0x|\$)?[\da-f]{1,4}$/i.test(word));
  if (extra === undefined) return parseInt(rest[0]?.replace("$", "") ?? "0", 16);
  throw new UsageError(
    `'${path}' is a whole program, so '${extra}' cannot be added to it`,
    "only a load offset, in hexadecimal, may follow it",
  );
}

function readProgram(settings: RunSettings, paths: readonly string[], host: Host): Program {
  if (paths.length === 0) throw new UsageError("No file to run");
  // A pipe can be read only once, so the assembler is given what has been read here.
  const stdin = paths[0] === "-" || paths[0] === "/dev/stdin" ? host.readStdin() : undefined;
  const lookup = stdin ? undefined : findFile(host.files, paths[0], [""]);
  const file = lookup?.kind === "found" ? lookup.bytes : stdin;
  const binary = file && readBinary(paths[0], file, chosenCpu(settings));
  if (binary && settings.linked.length > 0) {
    throw new UsageError(`'${paths[0]}' is a whole program, so nothing can be linked with it`);
  }
  const program = binary ??
    assembleSource(
      settings,
      paths,
      stdin ? Object.create(host, { readStdin: { value: () => stdin } }) : host,
    );
  if (program.segments.length === 0) {
    throw new Refusal(plainError("no-code", `'${paths[0]}' has no bytes to run`));
  }
  const named = settings.labels ? withLabels(program, settings.labels, host.files) : program;
  return binary ? moved(named, loadOffset(paths)) : named;
}

function namedEntry(name: string, { labels }: Program): number {
  const address = labels.find(([label]) => label === name)?.[1] ?? constantOf(name);
  if (address !== undefined && address >= 0 && address <= 0xffff) return address;
  const meant = nearestName(name, labels.map(([label]) => label));
  const help = meant ? `did you mean ${meant}?` : "give a label, or an address such as 0x4000";
  throw new UsageError(`Invalid entry: ${name}`, help);
}

/** For a program that names no entry: its reset vector, or else its first instruction. */
function likelyEntry({ segments, lines }: Program): number {
  const bus = new Bus();
  for (const { address, bytes } of segments) bus.load(address, bytes);
  if (!bus.isBlank(RESET_VECTOR)) return bus.read16(RESET_VECTOR);
  return (lines.find(({ kind }) => kind === "code") ?? segments[0]).address;
}

function runProgram(
  settings: RunSettings,
  program: Program,
  instruments: Instruments,
  host: Host,
): number {
  const entry = settings.entry
    ? namedEntry(settings.entry, program)
    : program.entry ?? likelyEntry(program);
  const console = hostConsole(host, settings.isBinary, () => instruments.trace?.flush());
  const session = new Session(new Places(program), entry & 0xffff, settings, console);
  const ending = instruments.measure(
    session,
    () => session.run(cycleLimit(settings, MAX_CYCLES), true),
  );
  return ending === "synced" ? session.simulator.b.get() : 0;
}

const RUN: Tool<RunSettings> = {
  name: "lwts run",
  operands: "SOURCE... | BINARY [OFFSET]",
  summary:
    "Runs a source, or a DECB, Dragon, S-record or Intel hex file, on a simulated processor.\n" +
    "$FF00 is the console. SYNC ends the run with D as its status, and a last RTS with 0.",
  options: [{
    long: "entry",
    short: "e",
    value: "START",
    help: "Start at this label or address",
    apply: (settings, name) => settings.entry = name,
  }, {
    long: "labels",
    value: "MAP",
    help: "Name a binary's addresses from this map of lwlink's or lwasm's",
    apply: (settings, path) => settings.labels = path,
  }, {
    long: "binary",
    help: "Do not turn the console's CR into a line feed",
    apply: (settings) => settings.isBinary = true,
  }, ...machineOptions(MAX_CYCLES)],
  defaults: () => ({ ...machineDefaults(), entry: undefined, labels: undefined, isBinary: false }),
  run(settings, paths, host): number {
    const instruments = new Instruments(settings, host);
    const status = attempt(() =>
      runProgram(settings, readProgram(settings, paths, host), instruments, host)
    );
    if (status instanceof Refusal) report(status.diagnostics, settings, host);
    instruments.conclude();
    return status instanceof Refusal ? 1 : status;
  },
};

export const run: Command = (args, host) => runTool(RUN, args, host);
