import type { ByteBuffer } from "../../files/byte_buffer.ts";
import type { Place, Site } from "../source/frame.ts";
import type { Pragmas } from "../source/pragmas.ts";
import type { Evaluator } from "../value/evaluator.ts";
import type { Symbols } from "../value/symbols.ts";
import type { Section, Value } from "../value/value.ts";
import type { Statement } from "./statement.ts";

/** A value, and the line that holds it. */
export interface Use {
  site: Site;
  value: Value;
}

/** A value that had unknown names in it when it was read. */
export interface Unknown extends Use {
  /** Whether it is a symbol's value, which need not be complete unless the symbol is used. */
  optional: boolean;
}

/** An expression, as it reads now and as it read under the precedence of LWTOOLS 4.24. */
export interface Rereading extends Use {
  former: Value;
}

export interface Assertion extends Use {
  /** The two sides, if the value is a comparison. */
  comparison: readonly [Value, Value] | undefined;
  message: string | undefined;
}

/** A value for which LWTOOLS has another. Whether they come to the same is known only at the end. */
export interface Departure {
  site: Site;
  theirs: Value;
  ours: Value;
  help: string;
}

export interface Export {
  site: Site;
  name: string;
  /** Whether it comes from `pragma export`, which passes over what cannot be exported. */
  implied: boolean;
}

/** Bytes whose value is left to the linker. */
export interface Fixup {
  statement: Statement;
  /** From the start of the statement, until it is sorted into its section. */
  offset: number;
  size: 0 | 1 | 2;
  value: Value;
}

export interface StructField {
  name: string;
  offset: number;
  struct: Struct | undefined;
  place: Place;
}

export interface Struct {
  name: string;
  place: Site;
  size: number;
  fields: StructField[];
}

/** A name in the source, for an editor. */
export interface Reference {
  kind: "symbol" | "macro" | "struct" | "file";
  /** For a file, the path at which it was found. */
  name: string;
  scope: number;
  place: Place;
  /** The bytes of the line that spell it. */
  start: number;
  end: number;
}

/** What the reports need to know about one line that was read. */
export interface LineRecord extends Place {
  sequence: number;
  pragmas: Pragmas;
  /** `definition` is any line from MACRO to ENDM, and `include` one whose file was found. */
  role: "plain" | "condition" | "skipped" | "definition" | "call" | "include";
  label: string | undefined;
  /** The local scope in which its names are looked up. */
  scope: number;
  /** Where its operand ends, once it has been assembled. */
  operandEnd: number;
  /** What the first column of a listing means, if the line has something to show there. */
  shows: "address" | "data-address" | "offset" | "value" | "page" | undefined;
  value: Value;
  section: Section | undefined;
  statement: Statement | undefined;
  /** Where its bytes are in the program's buffer, if it is part of a run and has no statement. */
  start: number;
  length: number;
  /** For a line that starts a round of a REPT with a counter, the SET that it stands for. */
  counts?: string;
}

/** A file that was read. */
export interface Resource {
  path: string;
  kind: "source" | "binary";
  /** Whether the file system gave it, as against the caller, or no one because it is missing. */
  stored: boolean;
}

/** A macro, as it was defined. */
export interface MacroDefinition {
  readonly name: string;
  readonly place: Site;
  /** Whether a listing shows the bytes of a call on the calling line. */
  readonly folded: boolean;
  readonly lines: readonly string[];
  /** Where each line is written. */
  readonly sources: readonly Place[];
}

/** A block that the source ends in. */
export interface Unclosed {
  site: Site;
  what: string;
  /** The directive that would end it. */
  closer: string;
}

/** A line that `testmode` has something to check on. */
export interface Test {
  site: Site;
  statement: Statement | undefined;
}

/** A line that forces direct mode on another page than SETDP's. */
export interface StrayAddress {
  site: Site;
  address: number;
  directPage: number;
}

/** What reading and parsing find. */
export interface Parsed {
  readonly symbols: Symbols;
  readonly evaluator: Pick<Evaluator, "reduce">;
  readonly unknowns: readonly Unknown[];
  readonly rereadings: readonly Rereading[];
  readonly assertions: readonly Assertion[];
  /** Empty unless they are to be checked. */
  readonly departures: readonly Departure[];
  readonly exports: readonly Export[];
  /** By name, in lower case. */
  readonly macros: ReadonlyMap<string, MacroDefinition>;
  readonly structs: ReadonlyMap<string, Struct>;
  readonly resources: readonly Resource[];
  /** Empty unless lines are kept. */
  readonly lines: readonly LineRecord[];
  /** Empty unless the program is analysed. */
  readonly references: readonly Reference[];
  /** The line that ended each local scope in which a local name was written. */
  readonly scopeEnds: ReadonlyMap<number, Place>;
  readonly tests: readonly Test[];
  readonly unclosed: readonly Unclosed[];
}

/** What the layout places. */
export interface Placed {
  readonly statements: readonly Readonly<Statement>[];
  readonly sections: ReadonlyMap<string, Section>;
  readonly entry: Use | undefined;
}

/** What the encoder writes. */
export interface Encoded {
  /** The bytes of all statements, in the order in which they became known. */
  readonly code: ByteBuffer;
  readonly fixups: readonly Fixup[];
  /** The lines, by sequence, whose size was a guess that turned out too small. */
  readonly misfits: readonly number[];
  /** Empty unless they are to be checked. */
  readonly strayAddresses: readonly StrayAddress[];
  /** The bytes of a statement that has been encoded. */
  bytesOf(statement: Statement): Uint8Array;
}

/** What is known about a program. Each part is written by one stage, and only read by the rest. */
export interface Program extends Parsed, Placed, Encoded {}
