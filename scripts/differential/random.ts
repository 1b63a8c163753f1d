/** Choices that a seed repeats. */
export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = seed;
  }

  /** From 0 up to 1, by the SplitMix32 steps. */
  #next(): number {
    let mixed = this.#state = this.#state + 0x9e3779b9 | 0;
    mixed = Math.imul(mixed ^ mixed >>> 16, 0x21f0aaad);
    mixed = Math.imul(mixed ^ mixed >>> 15, 0x735a2d97);
    return ((mixed ^ mixed >>> 15) >>> 0) / 2 ** 32;
  }

  /** From `least` to `greatest`, both included. */
  between(least: number, greatest: number): number {
    return least + Math.floor(this.#next() * (greatest - least + 1));
  }

  chance(probability: number): boolean {
    return this.#next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  /** One of the words of a text. */
  word(words: string): string {
    return this.pick(words.split(" "));
  }

  /** Calls one of the makers, each as often as its weight says. */
  weighted<Item>(makers: readonly (readonly [weight: number, make: () => Item])[]): Item {
    let rest = this.#next() * makers.reduce((sum, [weight]) => sum + weight, 0);
    return makers.find(([weight]) => (rest -= weight) < 0)![1]();
  }

  /** Each of the items with that probability. */
  some<Item>(items: readonly Item[], probability: number): Item[] {
    return items.filter(() => this.chance(probability));
  }
}
