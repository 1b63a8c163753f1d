import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { WarningGroup, WarningName } from "../diagnostics/warnings.ts";
import type { FileReader } from "../files/file_system.ts";
import type { Segment } from "../formats/segment.ts";
import type { AssemblerFormat, IncludeCache } from "./model/settings.ts";

/** What to assemble, and how. The options are those of the command `lwasm`. */
export interface AssembleOptions {
  /** The program, as text or as the bytes of a text file. It is read after any `inputs`. */
  source?: string | Uint8Array;
  /** The path that `source` has in messages, and beside which it includes. Default: `main.asm`. */
  sourcePath?: string;
  /** The paths of source files, which are read as one program. */
  inputs?: readonly string[];
  /** Where `inputs` and included files come from. Default: there are no files. */
  files?: FileReader;
  /** Where else to look for included files, after the folder of the file that names them. */
  includeFolders?: readonly string[];
  /** The kind of file to make. Default: `decb`. */
  format?: AssemblerFormat;
  /** The processor. Default: `6309`. */
  cpu?: "6809" | "6309";
  /** The pragmas to start with, such as `cescapes`. */
  pragmas?: readonly string[];
  /** Symbols to define before the first line, as SET would. */
  defines?: Readonly<Record<string, number>> | ReadonlyMap<string, number>;
  /** The name of the output, which maps and lwmod files hold. Default: `a.out`. */
  outputName?: string;
  /** Whether to make a listing, which ends with the symbol table. */
  listing?: boolean;
  /** Whether to make a map of the symbols. */
  map?: boolean;
  /** The named warnings to turn on. Default: none. */
  warnings?: WarningGroup | readonly (WarningName | WarningGroup)[];
  /** The time for DTS and DTB, which show it in UTC. Default: now, in local time. */
  date?: Date;
  /** Saves scanning again the includes that earlier assemblies have read. */
  cache?: IncludeCache;
}

/** What an assembly gave. */
export interface AssembleResult {
  /** Whether there was no error. If there was, only `diagnostics` and `dependencies` are filled. */
  ok: boolean;
  /** The output file. */
  bytes: Uint8Array;
  /** The bytes with their addresses, in the order of the source. None for `obj` and `lwmod`. */
  segments: Segment[];
  /** The final value of each global symbol. In a section, an address is its offset there. */
  symbols: Map<string, number>;
  /** The path of each file that was read, once. */
  dependencies: string[];
  /** The errors and warnings, in the order of the source. */
  diagnostics: Diagnostic[];
  /** The listing, or empty if none was asked for. */
  listing: string;
  /** The map, or empty if none was asked for. */
  map: string;
}
