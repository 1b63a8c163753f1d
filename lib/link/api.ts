import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { WarningGroup, WarningName } from "../diagnostics/warnings.ts";
import type { FileReader } from "../files/file_system.ts";
import type { Segment } from "../formats/segment.ts";

/** The kinds of file that the linker writes. */
export type LinkFormat =
  | "decb"
  | "raw"
  | "raw2"
  | "srec"
  | "ihex"
  | "flex"
  | "uniflex"
  | "lwex"
  | "lwex0"
  | "os9";

/** An object or an archive: the name of a file to read, its bytes, or its bytes with a name. */
export type LinkInput = string | Uint8Array | {
  /** What messages and the map call it. */
  name: string;
  /** The contents. */
  bytes: Uint8Array;
};

/** What to link, and how. */
export interface LinkOptions {
  /** The objects, and archives that are linked whole. A string is a path. */
  inputs?: readonly LinkInput[];
  /**
   * The libraries, of which only the members that the program needs are linked. A string is what
   * follows `-l`: `"io"` is `libio.a` and `":io.lib"` is `io.lib`, in one of `libraryFolders`.
   */
  libraries?: readonly LinkInput[];
  /** Where libraries are looked for, in order. The current folder is not searched by default. */
  libraryFolders?: readonly string[];
  /** Where paths are read from: `diskFiles()`, `memoryFiles()` or your own. Default: no files. */
  files?: FileReader;
  /** The kind of output. Default: `decb`. */
  format?: LinkFormat;
  /** The text of a link script, in place of the format's built-in one. */
  script?: string | Uint8Array;
  /** The path of a link script. With `script`, it is only the name that messages use. */
  scriptPath?: string;
  /** Addresses for sections, which then come first in the output. Ignored with a script. */
  sectionBases?: Readonly<Record<string, number>> | ReadonlyMap<string, number>;
  /** Where the program starts, in place of the script's choice: an export, or an address. */
  entry?: string | number;
  /** The name of an OS-9 module that has none in its `__os9` section. Default: `a.out`. */
  moduleName?: string;
  /** The named warnings to check for. Default: none. */
  warnings?: WarningGroup | readonly (WarningName | WarningGroup)[];
}

/** A linked program, or the reasons why there is none. */
export interface LinkResult {
  /** Whether there is no error. If there is, only `diagnostics` and `dependencies` are filled. */
  ok: boolean;
  /** The output file. */
  bytes: Uint8Array;
  /** The program as it lies in memory, in the order of the output, without its bss sections. */
  segments: Segment[];
  /** The value of each symbol that an object can import: exports, and the script's own. */
  symbols: Map<string, number>;
  /** The text of the map: every section and local symbol, with its address. */
  map: string;
  /** The errors and warnings. */
  diagnostics: Diagnostic[];
  /** The paths of the files that were read. */
  dependencies: string[];
}
