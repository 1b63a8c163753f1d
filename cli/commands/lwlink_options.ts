import type { LinkFormat } from "../../lib/link/api.ts";
import { LINK_FORMATS } from "../../lib/link/output.ts";
import { misreading, readHex } from "../../lib/link/script/numbers.ts";
import { DEPFILE_OPTION, type DepfileSettings } from "../shell/depfile.ts";
import { choose, type Option, UsageError } from "../shell/options.ts";
import { DEFAULT_OUTPUT } from "../shell/outputs.ts";
import { SIZE_OPTION, type SizeSettings } from "../shell/size.ts";
import { type CommonSettings, warningOptions, type WarningSettings } from "../shell/tool.ts";

/** What lwlink's options set. */
export interface LwlinkSettings
  extends CommonSettings, WarningSettings, DepfileSettings, SizeSettings {
  output: string;
  /** A path, or `-` for standard output. */
  map?: string;
  format: LinkFormat;
  scriptPath?: string;
  entry?: string | number;
  sectionBases: [string, number][];
  libraries: string[];
  /** As written: see `libraryFoldersOf`. */
  libraryFolders: string[];
  sysroot: string;
  /** A message for each number that is not read as it looks. */
  misreadings: string[];
}

export function lwlinkDefaults(): LwlinkSettings {
  return {
    errorFormat: "lwasm",
    warnings: new Set(),
    fatalWarnings: false,
    silenced: new Set(),
    output: DEFAULT_OUTPUT,
    format: "decb",
    sectionBases: [],
    libraries: [],
    libraryFolders: [],
    sysroot: "/",
    misreadings: [],
  };
}

function formatFlag(format: LinkFormat, short: string): Option<LwlinkSettings> {
  const help = `The same as --format=${format}`;
  return { long: format, short, help, apply: (settings) => settings.format = format };
}

function address(text: string, option: string, { misreadings }: LwlinkSettings): number {
  const doubt = misreading(text);
  if (doubt) misreadings.push(`${option}: ${doubt}`);
  return readHex(text).value;
}

function addSectionBase(settings: LwlinkSettings, value: string): void {
  const [selector] = value.split("=", 1);
  if (/^(,|$)/.test(selector)) {
    throw new UsageError("Option --section-base needs a section", "write --section-base=code=3000");
  }
  const base = address(value.slice(selector.length + 1), `--section-base=${value}`, settings);
  settings.sectionBases.push([selector, base]);
}

export const LWLINK_OPTIONS: readonly Option<LwlinkSettings>[] = [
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
    apply: (settings, entry) =>
      settings.entry = /^\d/.test(entry) ? address(entry, "--entry", settings) : entry,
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
  DEPFILE_OPTION,
  SIZE_OPTION,
  { long: "debug", short: "d", help: "Accepted for compatibility; does nothing", apply(): void {} },
  ...warningOptions<LwlinkSettings>(),
];
