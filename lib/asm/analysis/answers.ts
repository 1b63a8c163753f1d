// All that an editor is told. It is plain data, and holds nothing of the assembler.
import type { FlagEffects } from "../../cpu/flags.ts";
import type { Cpu } from "../../cpu/instructions.ts";

/** One name for a file, whichever path or link leads to it. */
export type FileId = string;

/** Both count from 0, and `character` in UTF-16 code units. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Location {
  file: FileId;
  range: Range;
}

export interface Edit {
  range: Range;
  newText: string;
}

/** An error or a warning, as one file shows it. */
export interface Finding {
  severity: "error" | "warning";
  code: string;
  range: Range;
  message: string;
  /** Further facts that have no place of their own. */
  remarks: string[];
  help: string | undefined;
  related: { location: Location; message: string }[];
  /** The cure, if it is certain, and the text that it replaces. */
  fix: Edit & { oldText: string } | undefined;
}

export type DefinitionKind =
  | "label"
  | "local"
  | "constant"
  | "variable"
  | "macro"
  | "struct"
  | "field";

/** A name that a program defines. */
export interface Definition extends Location {
  name: string;
  kind: DefinitionKind;
  /** The structure of a field. */
  owner: string | undefined;
}

/** A place where a name is written. */
export interface Use extends Location {
  defines: boolean;
}

/** The name of an included file, and the file. */
export interface Link {
  range: Range;
  target: FileId;
}

/** The edits that make a change, or why it cannot be made. */
export type Change = { edits: Map<FileId, Edit[]> } | { refusal: string };

export interface Time {
  base: number;
  /** What the postbyte adds. */
  extra: number | undefined;
  /** Whether it can take longer. */
  varies: boolean;
}

/** What a line, or the whole of a macro call, puts in the output. */
export interface Code {
  /** The addresses that it takes up, with those that it only reserves. */
  size: number;
  /** How many bytes it has. */
  length: number;
  /** The first of them, with `undefined` for one that is left to the linker. */
  bytes: (number | undefined)[];
  /** The processor that it is written for. */
  cpu: Cpu;
  /** The cycles of its instructions, if it has any, each run once. */
  times: Record<Cpu, Time | "not available" | "not listed"> | undefined;
}

/** What a line comes to. The code of an address is left out if an error makes it wrong. */
export type LineSummary =
  & { end: Position; value: number }
  & ({ kind: "value" | "offset" } | { kind: "address"; code: Code | undefined });

/** What is known about the thing at a position. */
export type Description =
  | { kind: "import"; name: string }
  | {
    kind: "symbol";
    name: string;
    value: number | undefined;
    /** The section from whose start the value counts. */
    section: string | undefined;
    isPredefined: boolean;
    comment: string[];
  }
  /** For a call, `lines` is its expansion. */
  | { kind: "macro"; name: string; comment: string[]; lines: string[]; code: Code | undefined }
  | {
    kind: "struct";
    name: string;
    size: number;
    fields: { name: string; offset: number }[];
    comment: string[];
  }
  | { kind: "field"; name: string; offset: number; comment: string[] }
  | {
    kind: "code";
    code: Code;
    /** Whether the line is a macro's, and so may be other code in other calls. */
    ofFirstCall: boolean;
    mode: string | undefined;
    flags: FlagEffects | undefined;
  };

export interface Completion {
  name: string;
  kind: DefinitionKind | "instruction" | "directive" | "pragma" | "import";
  /** A symbol's value. */
  value?: number;
  /** The only processor that has an instruction. */
  cpu?: Cpu;
}

/** The names that can stand at a position, and the part of one that is typed already. */
export interface Completions {
  replaces: Range;
  items: Completion[];
}
