import { COMMENT, type Fields } from "../source/fields.ts";
import { copySite, Frame, type Site } from "../source/frame.ts";
import type { Pragmas } from "../source/pragmas.ts";
import type { LineRecord } from "./program.ts";

/** The line that is being read. One object serves them all: what must last takes `site()`. */
export class Line implements Site {
  frame: Frame = new Frame("main", "", "", { lines: [], fields: undefined }, undefined);
  index = 0;
  sequence = -1;
  operandStart = 0;
  operandEnd = 0;
  fields: Readonly<Fields> = COMMENT;
  /** The label, until it has been defined or put to some other use. */
  label: string | undefined = undefined;
  /** Present if lines are kept. */
  record: LineRecord | undefined = undefined;
  #site: Site | undefined = undefined;

  constructor(public pragmas: Pragmas) {}

  moveTo(frame: Frame, index: number, fields: Readonly<Fields>): void {
    this.frame = frame;
    this.index = index;
    this.sequence++;
    this.fields = fields;
    this.label = fields.label;
    this.operandStart = this.operandEnd = fields.operandStart;
  }

  /** A lasting copy. */
  site(): Site {
    if (this.#site?.sequence === this.sequence) this.#site.operandEnd = this.operandEnd;
    else this.#site = copySite(this);
    return this.#site;
  }

  /** Claims the label, so that it will not be defined as the line's address. */
  takeLabel(): string | undefined {
    const label = this.label;
    this.label = undefined;
    return label;
  }

  /** The bytes of the line that hold the label. */
  get labelSpan(): { start: number; end: number } {
    const { labelStart: start, label = "" } = this.fields;
    return { start, end: start + label.length };
  }

  /** The bytes of the line that hold the mnemonic. */
  get mnemonicSpan(): { start: number; end: number } {
    const { mnemonicStart: start, mnemonic } = this.fields;
    return { start, end: start + mnemonic.length };
  }

  setRole(role: LineRecord["role"]): void {
    if (this.record) this.record.role = role;
  }

  /** Notes the bytes of a line that is part of a run. */
  showBytes(start: number, length: number): void {
    if (!this.record) return;
    this.record.statement = undefined;
    this.record.start = start;
    this.record.length = length;
  }

  /** Chooses what a listing shows in its first column. */
  show(shows: LineRecord["shows"], value: LineRecord["value"]): void {
    if (!this.record) return;
    this.record.shows = shows;
    this.record.value = value;
  }
}
