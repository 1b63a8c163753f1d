import { formOf, substitute, type Value } from "../expr/value.ts";
import { Track } from "./track.ts";

/** A section of an object file, while it is being assembled. */
export class Section {
  readonly track: Track = new Track();
  /** The address of its start. A constant section is not placed, and starts at 0. */
  readonly base: Value;
  /** Where it goes on when it is opened again. */
  resumeAt: Value;

  constructor(readonly name: string, readonly bss: boolean, readonly constant: boolean) {
    this.resumeAt = this.base = constant ? 0 : formOf({ kind: "base", section: this });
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
