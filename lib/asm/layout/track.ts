import type { Form, OpenSizes, Position, Totals, Value } from "../value/value.ts";

/** The numbers in one node of the tree: those of `Totals`. */
const STRIDE = 4;

/**
 * The statements of one address space whose sizes were open when they were read. Settled ones are
 * skipped by weighted union-find, so two addresses with nothing open between them come out with
 * the same unknown, which cancels. A Fenwick tree gives bounds for the rest.
 */
export class Track implements OpenSizes {
  readonly #forms: Form[] = [];
  /** An earlier index whose position differs by `#weight`, or the index itself while it is open. */
  readonly #parent: number[] = [];
  readonly #weight: number[] = [];
  readonly #least: number[] = [];
  readonly #greatest: number[] = [];
  /** Node n, from 1, starts at n × STRIDE. */
  readonly #tree: number[] = [0, 0, 0, 0];

  /** @param estimable Whether LWTOOLS guesses at addresses on it. In a data area it does not. */
  constructor(readonly estimable = true) {}

  /** Adds an open statement. `greatest` is 0 if it has no greatest size. */
  open(least: number, greatest: number): Position<Track> {
    const index = this.#forms.length;
    const position: Position<Track> = { kind: "position", track: this, index };
    this.#forms.push({ constant: 0, terms: [{ atom: position, factor: 1 }] });
    this.#parent.push(index);
    this.#weight.push(0);
    this.#least.push(least);
    this.#greatest.push(greatest);
    const node = index + 1;
    const covered = this.totals(node - (node & -node) - 1, index - 1);
    this.#tree.push(
      covered.count + 1,
      covered.least + least,
      covered.greatest + greatest,
      covered.unbounded + Number(greatest === 0),
    );
    return position;
  }

  settle(index: number, size: number): void {
    this.#parent[index] = index - 1;
    this.#weight[index] = size;
    const tree = this.#tree;
    const greatest = this.#greatest[index];
    for (let node = index + 1; node * STRIDE < tree.length; node += node & -node) {
      tree[node * STRIDE]--;
      tree[node * STRIDE + 1] += size - this.#least[index];
      tree[node * STRIDE + 2] += size - greatest;
      tree[node * STRIDE + 3] -= Number(greatest === 0);
    }
  }

  /** The position at `index` as it was made, whether or not it has settled. Before the first, 0. */
  unknownAt(index: number): Value {
    return index < 0 ? 0 : this.#forms[index];
  }

  isOpen(index: number): boolean {
    return this.#parent[index] === index;
  }

  lastOpen(index: number): number {
    const parent = this.#parent;
    const weight = this.#weight;
    let root = index;
    let distance = 0;
    for (; root >= 0 && parent[root] !== root; root = parent[root]) {
      distance = distance + weight[root] | 0;
    }
    for (let at = index; at !== root;) {
      const next = parent[at];
      const step = weight[at];
      parent[at] = root;
      weight[at] = distance;
      distance = distance - step | 0;
      at = next;
    }
    return root;
  }

  valueOf(index: number): Value {
    if (index < 0) return 0;
    const root = this.lastOpen(index);
    if (root === index) return this.#forms[index];
    const constant = this.#weight[index];
    return root < 0 ? constant : { constant, terms: this.#forms[root].terms };
  }

  totals(after: number, last: number): Totals {
    const tree = this.#tree;
    const totals = { count: 0, least: 0, greatest: 0, unbounded: 0 };
    for (let high = last + 1, low = after + 1; high !== low;) {
      const sign = high > low ? 1 : -1;
      const node = Math.max(high, low) * STRIDE;
      totals.count += sign * tree[node];
      totals.least += sign * tree[node + 1];
      totals.greatest += sign * tree[node + 2];
      totals.unbounded += sign * tree[node + 3];
      if (high > low) high -= high & -high;
      else low -= low & -low;
    }
    return totals;
  }
}
