import type { Layout } from "../layout/layout.ts";
import type { Line } from "../model/line.ts";
import { add, formOf, GLOBAL, type Link, newLink, subtract, type Value } from "../value/value.ts";
import type { Departures } from "./departures.ts";

const IGNORES_PHASE = "it gives a branch point the address at which it loads, even after PHASE";

/** The lines that are labelled `!`, and what `<` and `>` stand for. */
export class BranchPoints {
  /** How often `<` and `>` have been read. */
  uses = 0;
  #above: Value | undefined = undefined;
  /** Where that line loads, if PHASE makes it run elsewhere. */
  #loads: Value | undefined = undefined;
  /** The `>`s that wait for the next branch point. */
  #awaiting: Link[] = [];

  constructor(
    private readonly line: Line,
    private readonly layout: Pick<Layout, "here" | "address" | "inPhase">,
    private readonly departures: Departures,
  ) {}

  find(direction: "<" | ">", column: number): Value {
    this.uses++;
    if (direction === "<" && this.#above !== undefined) {
      this.departures.note(this.line, this.#loads, this.#above, IGNORES_PHASE);
      return this.#above;
    }
    const link = newLink(direction, GLOBAL, this.line.site(), column);
    if (direction === ">") this.#awaiting.push(link);
    return formOf(link);
  }

  /** Makes this line a branch point, for every line but itself. */
  define(address: Value): void {
    const { layout } = this;
    const own: Link[] = [];
    this.#loads = layout.inPhase ? add(address, subtract(layout.address, layout.here)) : undefined;
    for (const link of this.#awaiting) {
      if (link.place === this.line.site()) own.push(link);
      else this.departures.note(link.place!, this.#loads, link.target = address, IGNORES_PHASE);
    }
    this.#awaiting = own;
    this.#above = address;
  }
}
