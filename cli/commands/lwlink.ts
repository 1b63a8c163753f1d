import { FileError, type OutputFile } from "../../lib/files/file_system.ts";
import { toBytes } from "../../lib/files/text.ts";
import type { LinkFormat, LinkResult } from "../../lib/link/api.ts";
import { linkLazily } from "../../lib/link/link.ts";
import { linkWarning } from "../../lib/link/model.ts";
import { readHex } from "../../lib/link/numbers.ts";
import { LINK_FORMATS } from "../../lib/link/output.ts";
import type { Command, Host } from "../shell/host.ts";
import { choose, type Option, UsageError } from "../shell/options.ts";
import { OutputClash, STDOUT, writeOutputs } from "../shell/outputs.ts";
import {
  type CommonSettings,
  fatalWarningsError,
  report,
  runTool,
  type Tool,
  warningOptions,
  type WarningSettings,
} from "../shell/tool.ts";

/** What lwlink's options set. */
export interface LwlinkSettings extends CommonSettings, WarningSettings {
  output: string;
  /** A path, or `-` for standard output. */
  map?: string;
  format: LinkFormat;
  scriptPath?: string;
  entry?: string | number;
  sectionBases: Map<string, number>;
  libraries: string[];
  /** As written: see `libraryFoldersOf`. */
  libraryFolders: string[];
  sysroot: string;
  /** The names given to `--no-warn`, which also silence the warnings that are on by default. */
  silenced: Set<string>;
}

function formatFlag(format: LinkFormat, short: string): Option<LwlinkSettings> {
  const help = `The same as --format=${format}`;
  return { long: format, short, help, apply: (settings) => settings.format = format };
}

function addSectionBase({ sectionBases }: LwlinkSettings, value: string): void {
  const [selector] = value.split("=", 1);
  const name = selector.replace(/,!?bss$/, "");
  if (name === "") {
    throw new UsageError("Option --section-base needs a section", "write --section-base=code=3000");
  }
  // As in a script, the first place that a section is given is the one that it gets.
  if (sectionBases.has(name)) return;
  sectionBases.set(name, readHex(value.slice(selector.length + 1)).value);
}

const OPTIONS: readonly Option<LwlinkSettings>[] = [
  {
    long: "output",
    short: "o",
    value: "FILE",
    help: "Write the program to FILE (default: a.out)",
    apply: (settings, path) => settings.output = path,
  },
  {
    long: "format",
    short: "f",
    value: "TYPE",
    help: `Write one of ${LINK_FORMATS.join(", ")} (default: decb)`,
    apply: (settings, name) => settings.format = choose("output format", LINK_FORMATS, name),
  },
  formatFlag("decb", "b"),
  formatFlag("raw", "r"),
  formatFlag("flex", "F"),
  {
    long: "script",
    short: "s",
    value: "FILE",
    help: "Place the sections as FILE says, and not by the format's own script",
    apply: (settings, path) => settings.scriptPath = path,
  },
  {
    long: "section-base",
    value: "SECT=BASE",
    help: "Place SECT first, at the hex address BASE; ignored with --script",
    apply: addSectionBase,
  },
  {
    long: "entry",
    short: "e",
    value: "SYM",
    help: "Start at the export SYM, or at a hex address that begins with a digit",
    apply: (settings, entry) => settings.entry = /^\d/.test(entry) ? readHex(entry).value : entry,
  },
  {
    long: "library",
    short: "l",
    value: "NAME",
    help: "Link what is needed of libNAME.a, or with :NAME of the file NAME",
    apply: (settings, name) => settings.libraries.push(name),
  },
  {
    long: "library-path",
    short: "L",
    value: "DIR",
    help: "Look for libraries in DIR",
    apply: (settings, folder) => settings.libraryFolders.push(folder),
  },
  {
    long: "sysroot",
    value: "DIR",
    help: "Put DIR in place of the = that a library folder starts with",
    apply: (settings, folder) => settings.sysroot = folder,
  },
  {
    long: "map",
    short: "m",
    value: "FILE",
    help: "Write the addresses of sections and symbols to FILE, or - for standard output",
    apply: (settings, path) => settings.map = path,
  },
  { long: "debug", short: "d", help: "Accepted for compatibility; does nothing", apply(): void {} },
  ...warningOptions<LwlinkSettings>((settings, name) => settings.silenced.add(name)),
];

/** The folders to search for libraries, with the system root filled in. */
function libraryFoldersOf({ libraryFolders, sysroot }: LwlinkSettings): string[] {
  return libraryFolders.map((folder) =>
    folder.replace(/^=\/*/, () => sysroot.replace(/\/*$/, "/"))
  );
}

function writeResults(result: LinkResult, settings: LwlinkSettings, host: Host): void {
  const program: OutputFile = { path: settings.output, bytes: result.bytes };
  const write = (mapPath?: string): void => {
    const map = mapPath === undefined ? [] : [{ path: mapPath, bytes: toBytes(result.map) }];
    writeOutputs([program, ...map], result.dependencies, host);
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
  const { format, scriptPath, entry, sectionBases, libraries, silenced, warnings } = settings;
  if (inputs.length + libraries.length === 0) throw new UsageError("No input files");
  const result = linkLazily({
    inputs,
    libraries,
    libraryFolders: libraryFoldersOf(settings),
    files: host.files,
    format,
    scriptPath,
    sectionBases,
    entry,
    moduleName: settings.output,
    warnings: [...warnings],
  });
  const isWanted = (code: string): boolean =>
    (warnings as Set<string>).has(code) || !(silenced.has(code) || silenced.has("all"));
  const shown = result.diagnostics.filter(({ severity, code }) =>
    severity === "error" || isWanted(code)
  );
  const isFatal = result.ok && settings.fatalWarnings && shown.length > 0;
  if (isFatal) shown.push(fatalWarningsError());
  report(shown, settings, host);
  if (!result.ok || isFatal) return 1;
  writeResults(result, settings, host);
  return 0;
}

/** The linker's command line. Its operands are the objects and archives to link. */
export const LWLINK: Tool<LwlinkSettings> = {
  name: "lwlink",
  operands: "FILE...",
  summary: "Links 6809 and 6309 objects and libraries into a program.",
  options: OPTIONS,
  defaults: () => ({
    errorFormat: "lwasm",
    warnings: new Set(),
    fatalWarnings: false,
    silenced: new Set(),
    output: "a.out",
    format: "decb",
    sectionBases: new Map(),
    libraries: [],
    libraryFolders: [],
    sysroot: "/",
  }),
  run,
};

export const lwlink: Command = (args, host) => runTool(LWLINK, args, host);
