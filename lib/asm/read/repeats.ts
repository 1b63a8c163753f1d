import type { Place, Site } from "../source/frame.ts";

/** A REPT whose lines are being read. */
export interface Repeat {
  readonly site: Site;
  /** The index of its ENDR, in the same frame. */
  readonly end: number;
  readonly count: number;
  /** The name that counts the rounds. */
  readonly counter: string | undefined;
  readonly outerScope: number;
  /** From 0. */
  round: number;
}

/** The repeats that are under way. A round reads the same lines of the same frame once more. */
export class Repeats {
  readonly #open: Repeat[] = [];

  begin(repeat: Repeat): void {
    this.#open.push(repeat);
    if (repeat.count === 0) repeat.site.frame.dormantUntil = repeat.end;
  }

  /** The repeat that a line closes. Any inside it have been cut short, and are forgotten. */
  closedBy({ frame, index }: Place): Repeat | undefined {
    const at = this.#open.findLastIndex(({ site, end }) => site.frame === frame && end === index);
    if (at < 0) return undefined;
    this.#open.length = at + 1;
    return this.#open[at];
  }

  /** Goes back to the first line of the innermost repeat, or else ends it and returns false. */
  nextRound(): boolean {
    const repeat = this.#open.at(-1)!;
    const { frame, index } = repeat.site;
    if (++repeat.round < repeat.count) {
      frame.next = index + 1;
      return true;
    }
    this.#open.pop();
    frame.dormantUntil = 0;
    return false;
  }
}
