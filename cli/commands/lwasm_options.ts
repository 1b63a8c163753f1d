import { isPredefinable } from "../../lib/asm/source/labels.ts";
import { applyPragma, findPragma, pragmaHelp, type Pragmas } from "../../lib/asm/source/pragmas.ts";
import { DEFAULT_LISTING, type ListingStyle } from "../../lib/asm/reports/listing.ts";
import {
  ASSEMBLER_FORMATS,
  type AssemblerFormat,
  type Define,
} from "../../lib/asm/model/settings.ts";
import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import { encodeUtf8 } from "../../lib/files/text.ts";
import { DEPFILE_OPTION, type DepfileSettings } from "../shell/depfile.ts";
import { choose, type Option, UsageError } from "../shell/options.ts";
import { DEFAULT_OUTPUT, STDOUT } from "../shell/outputs.ts";
import { SIZE_OPTION, type SizeSettings } from "../shell/size.ts";
import { type CommonSettings, warningOptions, type WarningSettings } from "../shell/tool.ts";
import { defineValue } from "./lwasm_define.ts";

/** What a command line of lwasm asks for. A report's path is `undefined` if it is not wanted. */
export interface LwasmSettings
  extends CommonSettings, WarningSettings, DepfileSettings, SizeSettings {
  format: AssemblerFormat;
  output: string;
  writesOutput: boolean;
  pragmas: Pragmas;
  defines: Define[];
  includeFolders: string[];
  listing: string | undefined;
  listingStyle: ListingStyle;
  symbolTable: "all" | "global" | undefined;
  map: string | undefined;
  symbolDump: string | undefined;
  depend: boolean;
  preprocess: boolean;
  ignoreMissingIncludes: boolean;
  unicorns: boolean;
  /** The options that could have had a value attached, and had none. */
  bareOptions: string[];
  slips: Diagnostic[];
}

export function lwasmDefaults(): LwasmSettings {
  return {
    errorFormat: "lwasm",
    warnings: new Set(),
    silenced: new Set(),
    fatalWarnings: false,
    format: "decb",
    output: DEFAULT_OUTPUT,
    writesOutput: true,
    pragmas: 0,
    defines: [],
    includeFolders: [],
    listing: undefined,
    listingStyle: { ...DEFAULT_LISTING },
    symbolTable: undefined,
    map: undefined,
    symbolDump: undefined,
    depend: false,
    preprocess: false,
    ignoreMissingIncludes: false,
    unicorns: false,
    bareOptions: [],
    slips: [],
  };
}

/** Wider columns and tabs than this would only make a listing huge. */
const WIDEST_COLUMN = 1000;

function setPragmas(settings: LwasmSettings, names: string): void {
  for (const name of names.split(",")) {
    const pragma = findPragma(name);
    if (!pragma) throw new UsageError(`Unrecognized pragma string: ${name}`, pragmaHelp(name));
    settings.pragmas = applyPragma(settings.pragmas, pragma);
  }
}

function setFormat(settings: LwasmSettings, name: string): void {
  settings.format = choose("output format", ASSEMBLER_FORMATS, name);
  if (settings.format === "os9") setPragmas(settings, "dollarnotlocal");
}

function define(settings: LwasmSettings, definition: string): void {
  const [written] = definition.split("=", 1);
  const name = encodeUtf8(written);
  if (!isPredefinable(name)) {
    const help = "use letters, digits, _ and . and do not start with a digit";
    throw new UsageError(`Cannot define the symbol '${written}'`, help);
  }
  const text = written === definition ? "1" : definition.slice(written.length + 1);
  const { value, warning } = defineValue(written, text);
  if (warning) settings.slips.push(warning);
  settings.defines.push({ name, value, pragmas: settings.pragmas });
}

function setColumns({ listingStyle }: LwasmSettings, text: string): void {
  const numbers = /^(\d+),(\d+),(\d+),(\d+)/.exec(text)?.slice(1).map(Number);
  if (!numbers || numbers.some((column) => column > WIDEST_COLUMN)) {
    throw new UsageError(`Invalid listing columns: ${text}`, "give four, such as 0,8,16,32");
  }
  listingStyle.columns = [numbers[0], numbers[1], numbers[2], numbers[3]];
}

function formatOption(
  long: AssemblerFormat,
  short: string | undefined,
  what: string,
): Option<LwasmSettings> {
  return { long, short, help: `Write ${what}`, apply: (settings) => setFormat(settings, long) };
}

function pragmaOption(
  long: string,
  short: string | undefined,
  help: string,
): Option<LwasmSettings> {
  return { long, short, help, apply: (settings) => setPragmas(settings, long) };
}

function reportOption(
  long: string,
  short: string | undefined,
  key: "listing" | "map" | "symbolDump",
  what: string,
): Option<LwasmSettings> {
  return {
    long,
    short,
    value: "[FILE]",
    help: `Write ${what} to FILE or standard output`,
    apply(settings, path): void {
      if (path === "") settings.bareOptions.push(long);
      settings[key] = path === "" || path === "-" ? STDOUT : path;
    },
  };
}

export const LWASM_OPTIONS: readonly Option<LwasmSettings>[] = [
  {
    long: "output",
    short: "o",
    value: "FILE",
    help: "Write the program to FILE (default: a.out)",
    apply(settings, path): void {
      settings.output = path;
      settings.writesOutput = true;
    },
  },
  {
    long: "no-output",
    help: "Write only the reports",
    apply: (settings) => settings.writesOutput = false,
  },
  {
    long: "format",
    short: "f",
    value: "TYPE",
    help: `Choose from ${ASSEMBLER_FORMATS.join(", ")}`,
    apply: setFormat,
  },
  formatOption("decb", "b", "a binary for LOADM (default)"),
  formatOption("raw", "r", "the bytes alone"),
  formatOption("abs", undefined, "an image of memory, from the lowest address in use"),
  formatOption("dragon", undefined, "a DragonDOS binary"),
  formatOption("flex", "F", "a FLEX binary"),
  formatOption("obj", undefined, "an object file for lwlink"),
  pragmaOption("6309", "3", "Assemble for the 6309 (default)"),
  pragmaOption("6809", "9", "Assemble for the 6809, and refuse 6309 instructions"),
  pragmaOption("6800compat", undefined, "Accept the 6800's mnemonics"),
  {
    long: "pragma",
    short: "p",
    value: "NAMES",
    help: "Start with these pragmas, separated by commas",
    apply: setPragmas,
  },
  {
    long: "define",
    short: "D",
    value: "SYM[=VAL]",
    help: "Define SYM, as SET would, to be VAL or 1",
    apply: define,
  },
  {
    long: "includedir",
    short: "I",
    value: "PATH",
    help: "Also look for included files in PATH",
    apply: (settings, path) => settings.includeFolders.push(path),
  },
  reportOption("list", "l", "listing", "a listing"),
  {
    long: "symbols",
    short: "s",
    help: "End the listing with a symbol table",
    apply: (settings) => settings.symbolTable ??= "all",
  },
  {
    long: "symbols-nolocals",
    help: "The same, without local symbols",
    apply: (settings) => settings.symbolTable = "global",
  },
  {
    long: "list-nofiles",
    help: "Leave file names out of the listing",
    apply: (settings) => settings.listingStyle.fileNames = false,
  },
  {
    long: "listcol",
    value: "L,M,O,C",
    help: "List label, mnemonic, operand and comment in these columns",
    apply: setColumns,
  },
  {
    long: "tabs",
    short: "t",
    value: "WIDTH",
    help: "Set the listing's tab stops (default: 8; 0 keeps the tabs)",
    apply({ listingStyle }, width): void {
      listingStyle.tabWidth = Math.min(Math.abs(parseInt(width) || 0), WIDEST_COLUMN);
    },
  },
  reportOption("map", "m", "map", "a map of the symbols"),
  reportOption("symbol-dump", undefined, "symbolDump", "the global symbols as source"),
  {
    long: "depend",
    help: "Only list the files that the source reads",
    apply: (settings) => settings.depend = true,
  },
  {
    long: "dependnoerr",
    help: "The same, and list missing files too",
    apply: (settings) => settings.depend = settings.ignoreMissingIncludes = true,
  },
  DEPFILE_OPTION,
  SIZE_OPTION,
  {
    long: "preprocess",
    short: "P",
    help: "Only print the source, with includes, macros and conditions expanded",
    apply: (settings) => settings.preprocess = settings.ignoreMissingIncludes = true,
  },
  {
    long: "unicorns",
    help: "Print files, macros and messages as records for an IDE",
    apply: (settings) => settings.unicorns = true,
  },
  ...warningOptions<LwasmSettings>(),
  {
    long: "debug",
    short: "d",
    value: "[LEVEL]",
    help: "Accepted, and has no effect",
    apply: (settings, level) => level === "" && settings.bareOptions.push("debug"),
  },
];
