import { add, bounded, type Position, subtract, type Value } from "../value/value.ts";
import type { Track } from "./track.ts";

/** An address that moves on as statements are read. With nothing open it is a plain number. */
export class Counter {
  #base: Value;
  #offset = 0;

  constructor(start: Value = 0) {
    this.#base = start;
  }

  get address(): Value {
    if (this.#offset !== 0) this.#base = add(this.#base, this.#offset);
    this.#offset = 0;
    return this.#base;
  }

  set address(address: Value) {
    this.#base = bounded(address);
    this.#offset = 0;
  }

  advance(size: number): void {
    this.#offset = this.#offset + size | 0;
  }

  /** Moves past a statement of open size. In a run of them, each one's start cancels the last end. */
  advanceOpen({ track, index }: Position<Track>): void {
    const before = subtract(this.#base, track.unknownAt(index - 1));
    this.#base = bounded(add(before, track.unknownAt(index)));
  }
}
