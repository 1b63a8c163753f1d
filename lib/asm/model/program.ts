import { ByteBuffer } from "../../files/byte_buffer.ts";
import { Evaluator } from "../value/evaluator.ts";
import { SymbolTable } from "../value/symbols.ts";
import type { Value } from "../value/value.ts";
import type { Section } from "../value/section.ts";
import type { Macro } from "../read/macro.ts";
import type { Pragmas } from "../source/pragmas.ts";
import type { Place, Site } from "../source/frame.ts";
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
}

/** A file that was read. */
export interface Resource {
  path: string;
  kind: "source" | "binary";
  /** Whether the file system gave it, as against the caller, or no one because it is missing. */
  stored: boolean;
}

/** What is known about the program. Reading fills it in, and later stages complete it. */
export class Program {
  readonly symbols: SymbolTable = new SymbolTable();
  readonly evaluator: Evaluator = new Evaluator(this.symbols);
  readonly statements: Statement[] = [];
  /** The bytes of all statements, in the order in which they became known. */
  readonly code: ByteBuffer = new ByteBuffer();
  readonly fixups: Fixup[] = [];
  readonly unknowns: Unknown[] = [];
  readonly rereadings: Rereading[] = [];
  readonly sections: Map<string, Section> = new Map();
  readonly exports: Export[] = [];
  /** By name, in lower case. */
  readonly macros: Map<string, Macro> = new Map();
  readonly structs: Map<string, Struct> = new Map();
  readonly resources: Resource[] = [];
  /** Empty unless lines are kept. */
  readonly lines: LineRecord[] = [];
  /** Empty unless the program is analysed. */
  readonly references: Reference[] = [];
  /** The line that ended each local scope in which a local name was written. */
  readonly scopeEnds: Map<number, Place> = new Map();
  /** The lines that `testmode` has something to check on. */
  readonly tests: { site: Site; statement: Statement | undefined }[] = [];
  /** The lines, by sequence, whose size was a guess that turned out too small. */
  readonly misfits: number[] = [];
  /** The lines that force direct mode on another page than SETDP's, if that is to be checked. */
  readonly strayAddresses: { site: Site; address: number; directPage: number }[] = [];
  entry: Use | undefined = undefined;

  /** The bytes of a statement that has been encoded. */
  bytesOf({ start, length }: Statement): Uint8Array {
    return this.code.view(Math.max(start, 0), Math.max(start, 0) + length);
  }
}
