import type { WarningName } from "../../diagnostics/warnings.ts";
import type { FileReader } from "../../files/file_system.ts";
import type { Pragmas } from "../source/pragmas.ts";

/** The kinds of file that the assembler writes. */
export type AssemblerFormat =
  | "decb"
  | "raw"
  | "rawrel"
  | "abs"
  | "dragon"
  | "basic"
  | "hex"
  | "srec"
  | "ihex"
  | "flex"
  | "os9"
  | "lwmod"
  | "obj";

export const ASSEMBLER_FORMATS: readonly AssemblerFormat[] = [
  "decb",
  "raw",
  "rawrel",
  "abs",
  "dragon",
  "basic",
  "hex",
  "srec",
  "ihex",
  "flex",
  "os9",
  "lwmod",
  "obj",
];

/** Remembers the includes that assemblies have scanned. Make one with `includeCache`. */
export interface IncludeCache {
  /** Frees what it holds. A changed file is noticed without this. */
  clear(): void;
}

/** A main source file. Without `bytes`, it is read from `path` when its turn comes. */
export interface Input {
  path: string;
  /** What listings and messages call it, if not its path. */
  name?: string;
  bytes?: Uint8Array;
}

/** A symbol from the command line, with the pragmas that came before it there. */
export interface Define {
  name: string;
  value: number;
  pragmas: Pragmas;
}

/** All that decides one assembly. The public options and the command line both come to this. */
export interface Settings {
  inputs: readonly Input[];
  files: FileReader;
  includeFolders: readonly string[];
  format: AssemblerFormat;
  /** Maps and lwmod files hold it. */
  outputName: string;
  pragmas: Pragmas;
  defines: readonly Define[];
  warnings: ReadonlySet<WarningName>;
  /** The local time for DTS and DTB, as the UTC fields of the date. */
  now(): Date;
  quietPassConditions?: boolean;
  /** Keep a record of every line, for a listing or an editor. */
  keepLines?: boolean;
  /** The records are only for a listing in the source's own columns, which needs few statements. */
  onlyListed?: boolean;
  /** Also record each use of a name, and go on after errors, for an editor. */
  analyze?: boolean;
  /** Stop after reading, for `--depend` and `--preprocess`. */
  readOnly?: boolean;
  ignoreMissingIncludes?: boolean;
  cache?: IncludeCache;
}

/** Whether the format has sections, and can hold values that are completed later. */
export function isRelocatable(format: AssemblerFormat): boolean {
  return format === "obj" || format === "lwmod";
}
