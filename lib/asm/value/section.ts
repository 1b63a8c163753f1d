import { formOf, substitute, type Value } from "./value.ts";
import type { Program } from "../model/program.ts";
import { Track } from "../layout/track.ts";

/** A section of an object file, while it is being assembled. */
export class Section {
  readonly track: Track = new Track();
  /** Where it goes on when it is opened again. */
  resumeAt: Value;

  constructor(readonly name: string, readonly bss: boolean, readonly constant: boolean) {
    // A constant section is not placed, and starts at 0.
    this.resumeAt = constant ? 0 : formOf({ kind: "base", section: this });
  }
}

/** The value as if every section were placed at 0. */
export function withoutBases(value: Value): Value {
  return substitute(value, (atom) => atom.kind === "base" ? 0 : undefined);
}

/** The value as if that one section were placed at 0. */
export function offsetIn(section: Section | undefined, value: Value): Value {
  return substitute(
    value,
    (atom) => atom.kind === "base" && atom.section === section ? 0 : undefined,
  );
}

/** The value as a number, counted from the start of `section`, unless it needs the linker. */
export function offsetOf(
  { evaluator }: Program,
  value: Value,
  section: Section | undefined,
): number | undefined {
  const offset = offsetIn(section, evaluator.reduce(value));
  return typeof offset === "number" ? offset : undefined;
}
