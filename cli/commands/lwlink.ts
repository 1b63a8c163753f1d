import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { isNamedWarning } from "../../lib/diagnostics/warnings.ts";
import { FileError, type OutputFile } from "../../lib/files/file_system.ts";
import { toBytes } from "../../lib/files/text.ts";
import { type Linked, runLinker } from "../../lib/link/build.ts";
import { writeMap } from "../../lib/link/map.ts";
import { linkWarning, Messages } from "../../lib/link/messages.ts";
import type { Program } from "../../lib/link/output.ts";
import { escapeName } from "../../lib/object/names.ts";
import { depfileOutput } from "../shell/depfile.ts";
import type { Command, Host } from "../shell/host.ts";
import { UsageError } from "../shell/options.ts";
import { OutputClash, STDOUT, writeOutputs } from "../shell/outputs.ts";
import { type Region, sizeOutput } from "../shell/size.ts";
import {
  activeWarnings,
  fatalWarningsError,
  isFatal,
  report,
  runTool,
  type Tool,
} from "../shell/tool.ts";
import { LWLINK_OPTIONS, lwlinkDefaults, type LwlinkSettings } from "./lwlink_options.ts";

export type { LwlinkSettings };

/** The folders to search for libraries, with the system root filled in. */
function libraryFoldersOf({ libraryFolders, sysroot }: LwlinkSettings): string[] {
  return libraryFolders.map((folder) =>
    folder.replace(/^=\/*/, () => sysroot.replace(/\/*$/, "/"))
  );
}

/** `--no-warn` also silences the warnings that LWTOOLS has too, or that are always on. */
function isShown({ severity, code }: Diagnostic, { silenced }: LwlinkSettings): boolean {
  return severity === "error" || isNamedWarning(code) ||
    !(silenced.has(code) || silenced.has("all"));
}

/** An OS-9 module's variables are counted from another base than its code. */
function regionsOf({ sections, format }: Program): Region[] {
  return sections.filter(({ source }) => !source.constant).map(({ source, address, size }) => ({
    name: escapeName(source.name),
    address: source.bss && format === "os9" ? undefined : address,
    size,
    reserved: source.bss,
  }));
}

function writeResults(
  { program, bytes }: Linked,
  dependencies: readonly string[],
  settings: LwlinkSettings,
  host: Host,
): void {
  const output: OutputFile = { path: settings.output, bytes };
  // The script is read first, and is the only input that is no object or archive.
  const script = dependencies.slice(0, settings.scriptPath === undefined ? 0 : 1);
  const reports = [
    ...sizeOutput(settings, () => regionsOf(program), host),
    ...depfileOutput(settings, settings.output, dependencies, host),
  ];
  const write = (mapPath?: string): void => {
    const map = mapPath === undefined ? [] : [{ path: mapPath, bytes: toBytes(writeMap(program)) }];
    writeOutputs([output, ...map, ...reports], script, host, dependencies);
  };
  try {
    write(settings.map === "-" ? STDOUT : settings.map);
  } catch (thrown) {
    // LWTOOLS prints a map that it cannot create, and succeeds.
    const isTheMap = thrown instanceof FileError && thrown.path === settings.map;
    if (!isTheMap || thrown instanceof OutputClash || settings.fatalWarnings) throw thrown;
    write(STDOUT);
    const message = `cannot write '${thrown.path}' (${thrown.message}), so the map is printed`;
    report([linkWarning("map-not-written", message)], settings, host);
  }
}

function run(settings: LwlinkSettings, inputs: string[], host: Host): number {
  const { format, scriptPath, entry, sectionBases, libraries } = settings;
  if (inputs.length + libraries.length === 0) throw new UsageError("No input files");
  const messages = new Messages(activeWarnings(settings, host));
  for (const message of settings.misreadings) messages.warn("misread-number", message);
  const { output, dependencies } = runLinker({
    inputs,
    libraries,
    libraryFolders: libraryFoldersOf(settings),
    files: host.files,
    format,
    scriptPath,
    sectionBases,
    entry,
    moduleName: settings.output,
  }, messages);
  const shown = messages.all.filter((each) => isShown(each, settings));
  const fails = output && shown.some((warning) => isFatal(warning, settings));
  report(fails ? [...shown, fatalWarningsError()] : shown, settings, host);
  if (!output || fails) return 1;
  writeResults(output, dependencies, settings, host);
  return 0;
}

/** The linker's command line. Its operands are the objects and archives to link. */
export const LWLINK: Tool<LwlinkSettings> = {
  name: "lwlink",
  operands: "FILE...",
  summary: "Links 6809 and 6309 objects and libraries into a program.",
  options: LWLINK_OPTIONS,
  defaults: lwlinkDefaults,
  run,
};

export const lwlink: Command = (args, host) => runTool(LWLINK, args, host);
