import { decodeUtf8, hex } from "../../lib/files/text.ts";
import { describeInstruction } from "../../lib/machine/describe.ts";
import { Labels } from "../../lib/machine/labels.ts";
import type { Processor } from "../../lib/machine/processor.ts";
import type { Program, SourceLine } from "./program.ts";

const PLACE_WIDTH = 20;

/** What to call the addresses of a program. */
export class Places {
  readonly labels: Labels;
  readonly #lines = new Map<number, SourceLine>();

  constructor(readonly program: Program) {
    this.labels = new Labels(program.labels);
    for (const line of program.lines) {
      const size = line.kind === "room" ? 0 : Math.min(line.size, 0x10000);
      for (let i = 0; i < size; i++) this.#lines.set(line.address + i & 0xffff, line);
    }
  }

  /** The line whose bytes were loaded there. */
  lineAt(address: number): SourceLine | undefined {
    return this.#lines.get(address);
  }

  /** Such as `$4003 loop+3`. */
  name(address: number): string {
    return `$${hex(address, 4)} ${this.labels.near(address)}`.trimEnd();
  }

  /** The line's place and text without its comment, or else a label and the instruction. */
  source(address: number, p: Processor): [place: string, text: string] {
    const line = this.lineAt(address);
    if (line?.kind !== "code") {
      return [
        line?.place() ?? this.labels.near(address),
        describeInstruction(p, address, this.labels),
      ];
    }
    const text = line.text.slice(0, line.commentStart).replace(/[^!-\xff]+/g, " ");
    return [line.place(), decodeUtf8(text.trim())];
  }

  /** The address and its source, in columns. */
  describe(address: number, p: Processor): string {
    const [place, text] = this.source(address, p);
    const hasPlaces = this.program.lines.length + this.program.labels.length > 0;
    return `${hex(address, 4)}  ${hasPlaces ? `${place.padEnd(PLACE_WIDTH)} ` : ""}${text}`;
  }
}
