// All that an editor is told. It is plain data, and holds nothing of the assembler.
import type { FlagEffects } from "../../cpu/flags.ts";
import type { Cpu } from "../../cpu/instructions.ts";
import type { Time as CodeTime } from "../../cpu/timing.ts";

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
  /** The cure, if it is certain. */
  fix: Location & { title: string; newText: string } | undefined;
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

/** Why a change cannot be made. */
export interface Refusal {
  refusal: string;
}

/** The places of one name. */
export interface Uses {
  name: string;
  uses: Use[];
  /** Whether the linker sees it, so that link scripts and other languages may have it too. */
  isLinked: boolean;
  /** Whether its program is a job's, as against one whose options are guessed. */
  isBuilt: boolean;
  /** Sources that have the name and may mean the same by it, though that cannot be made sure. */
  unsure: FileId[];
}

export interface Spacing {
  tabSize: number;
  insertSpaces: boolean;
}

/** A long piece of work. Its caller can do other things between the steps, or give it up. */
export type Steps<Result> = Generator<void, Result, void>;

/** The 6809, or the 6309 in one of its modes. */
export type Processor = "6809" | "emulation" | "native";

/** The true cycles of some instructions, each run once. */
export interface Time extends CodeTime {
  /** How many of a single instruction's are for its postbyte. */
  extra: number;
}

/** The addresses that some lines take up, and their time on the processor they are written for. */
export interface Measure {
  size: number;
  time: Time | undefined;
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
  processor: Processor;
  /** If it has instructions, their time on each processor that has them all. */
  times: Record<Processor, Time | undefined> | undefined;
}

/** What a line comes to, in the first of its rounds. Code that an error makes wrong is left out. */
export type LineSummary =
  & { end: Position; value: number; rounds: number }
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
  | { kind: "directive"; usage: string; about: string[] }
  | { kind: "field"; name: string; offset: number; comment: string[] }
  | {
    kind: "code";
    code: Code;
    /** Set for a line that is assembled many times, and may be other code each time. */
    firstOf: "call" | "round" | undefined;
    mode: string | undefined;
    flags: FlagEffects | undefined;
  };

export interface Completion {
  name: string;
  kind:
    | DefinitionKind
    | "instruction"
    | "directive"
    | "pragma"
    | "import"
    | "register"
    | "file"
    | "folder";
  about?: string;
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

/** How the macro or directive at a position is written. */
export interface Signature {
  label: string;
  /** Where each is in the label. */
  parameters: (readonly [start: number, end: number])[];
  /** The one that the position is in. */
  active: number;
  about: string[];
}

/** A word, or a whole line that is `skipped`. */
export interface Token extends Position {
  length: number;
  kind:
    | DefinitionKind
    | ("instruction" | "directive" | "register" | "import" | "parameter")
    | ("word" | "number" | "string" | "comment" | "skipped");
  defines: boolean;
}

/** Lines that can be hidden behind the first of them. */
export interface Fold {
  kind: "code" | "comment";
  first: number;
  last: number;
}
