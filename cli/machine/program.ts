// What `lwts run` and `lwts test` know of a program, be it from a source or from a binary.
import type { Cpu } from "../../lib/cpu/instructions.ts";
import type { Diagnostic } from "../../lib/diagnostics/diagnostic.ts";
import type { Segment } from "../../lib/formats/segment.ts";
import type { Extent } from "../../lib/machine/simulator.ts";

/** A line that was assembled, or a comment. Its texts are byte strings. */
export interface SourceLine extends Extent {
  /** `call` is that of a macro, and `template` a line of a macro's definition. */
  kind: "code" | "data" | "room" | "call" | "template" | "other";
  /** A label that names its address, or `!`. */
  label: string | undefined;
  text: string;
  /** Where what is assembled ends in `text`. */
  commentStart: number;
  /** How many macro calls and includes it is in. */
  depth: number;
  /** Where it is written, as `file:line`. */
  place(): string;
  /** The value of a symbol or a number, as the assembler would read it here. */
  valueOf(word: string): number | undefined;
  /** An error that marks a part of `text`: by default, all before the comment. */
  error(code: string, message: string, start?: number, end?: number): Diagnostic;
}

export interface Program {
  cpu: Cpu;
  segments: readonly Segment[];
  /** Where it says that it starts. */
  entry: number | undefined;
  /** Its addresses with names. Where one has several, the best comes first. */
  labels: readonly (readonly [name: string, address: number])[];
  /** In the order in which they were read. A binary has none. */
  lines: readonly SourceLine[];
  /** The files that it came from. */
  inputs: readonly string[];
}
