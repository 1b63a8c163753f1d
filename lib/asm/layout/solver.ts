import { SIZING } from "../model/problems.ts";
import { OPEN, type Statement } from "../model/statement.ts";
import type { Evaluator } from "../value/evaluator.ts";
import { atomsOf, type OpenSizes, type Position, type Value } from "../value/value.ts";
import { rangeOf, withOwnSize } from "./estimate.ts";
import type { Sizer } from "./sizing.ts";
import type { Track } from "./track.ts";

/** Real programs settle in a few sweeps. Past this many, there is a chain to follow. */
const PLAIN_SWEEPS = 8;
/** Up to this many open statements, sweeping on is cheaper than following a chain. */
const SHORT_CHAIN = 256;
/** Over more open statements than this, no estimate can bring a distance within reach. */
const FEW = 64;
/** How often the forcing sweep may stop to settle the rest for a block of unknown size. */
const BLOCK_RETRIES = 32;

/** A statement whose size was open when it was read, and its place on a track. */
export interface Pending {
  readonly statement: Statement;
  readonly position: Position<Track>;
}

/** The values on which the size of an open statement depends. */
function inputsOf({ body, address }: Statement): Value[] {
  if (body.kind === "block") return [body.count];
  if (body.kind === "align") return [body.boundary, address];
  if (body.kind === "binary") return [body.start, body.length ?? 0];
  return "value" in body ? [body.value] : [];
}

/** Settles the sizes that were left open, in the order in which LWTOOLS would decide them. */
export class Solver {
  /** The first statement at which LWTOOLS gives up, though there may be sizes that fit. */
  stuck: Statement | undefined = undefined;
  #open: Pending[] = [];

  constructor(private readonly evaluator: Evaluator, private readonly sizer: Sizer) {}

  /** The statements that may still be open, in the order of the source. */
  get open(): readonly Pending[] {
    return this.#open;
  }

  add(pending: Pending): void {
    this.#open.push(pending);
  }

  /** Tries the open statements until none settles. Nothing is forced. */
  settle(): void {
    for (let sweeps = 1; this.#sweep(); sweeps++) {
      if (sweeps >= PLAIN_SWEEPS && this.#open.length > SHORT_CHAIN) this.#followChains();
    }
  }

  /** Settles what can be, then gives each instruction that is left its largest size, from the top. */
  finish(): void {
    this.settle();
    let retries = BLOCK_RETRIES;
    for (const pending of this.#open) {
      const { statement } = pending;
      if (statement.size !== OPEN || this.#force(pending)) continue;
      if (retries-- > 0) this.settle();
      if (statement.size !== OPEN) continue;
      if (retries >= 0) this.stuck ??= statement;
      this.#attempt(pending, true);
    }
    this.settle();
  }

  /** LWTOOLS does not force an address that it knows may end up on either side of a page's edge. */
  #force(pending: Pending): boolean {
    const { body } = pending.statement;
    const address = body.kind === "address" && !this.stuck ? this.evaluator.reduce(body.value) : 0;
    const settled = this.#attempt(pending, typeof address === "number" || !rangeOf(address));
    if (settled && body.kind === "block") body.late = true;
    return settled;
  }

  #attempt({ statement, position }: Pending, force: boolean): boolean {
    const { body, address } = statement;
    const size = this.sizer.choose(body, statement, address, position, force, SIZING);
    if (size === OPEN) return false;
    if (body.kind === "indexed" && body.bits === 5 && typeof body.value !== "number") {
      const assumed = withOwnSize(body.value, position, size + 1);
      if (typeof assumed === "number") body.assumed = assumed;
    }
    statement.size = size;
    position.track.settle(position.index, size);
    this.evaluator.invalidate();
    return true;
  }

  /** Returns whether any statement settled. */
  #sweep(): boolean {
    const before = this.#open;
    this.#open = before.filter((each) =>
      each.statement.size === OPEN && !this.#attempt(each, false)
    );
    return this.#open.length < before.length;
  }

  /** Tries a statement again only when one that it waits for has settled. */
  #followChains(): void {
    const waiting = new Map<OpenSizes, Map<number, Pending[]>>();
    const queue = this.#open.slice();
    const queued = new Set(queue);
    for (const pending of queue) {
      queued.delete(pending);
      if (pending.statement.size !== OPEN) continue;
      if (this.#attempt(pending, false)) {
        const { track, index } = pending.position;
        for (const waiter of waiting.get(track)?.get(index) ?? []) {
          if (!queued.has(waiter)) queue.push(waiter);
          queued.add(waiter);
        }
        continue;
      }
      for (const { track, index } of this.#awaited(pending.statement)) {
        const byIndex = waiting.get(track) ?? new Map<number, Pending[]>();
        waiting.set(track, byIndex);
        const waiters = byIndex.get(index);
        if (!waiters) byIndex.set(index, [pending]);
        else if (waiters.at(-1) !== pending) waiters.push(pending);
      }
    }
  }

  /** The open statements that one depends on; of many, one from the middle. Sweeps do the rest. */
  #awaited(statement: Statement): Position[] {
    const ends = inputsOf(statement).flatMap((value) => atomsOf(this.evaluator.reduce(value)))
      .filter((atom) => atom.kind === "position");
    const awaited: Position[] = [];
    for (const track of new Set(ends.map((end) => end.track))) {
      const indexes = ends.filter((end) => end.track === track).map((end) => end.index);
      const last = indexes.reduce((a, b) => Math.max(a, b));
      const after = indexes.length > 1 ? indexes.reduce((a, b) => Math.min(a, b)) : -1;
      if (track.totals(after, last).count > FEW) {
        const middle = track.lastOpen(after + last >> 1);
        awaited.push({ kind: "position", track, index: middle > after ? middle : last });
        continue;
      }
      for (let index = last; index > after; index = track.lastOpen(index - 1)) {
        awaited.push({ kind: "position", track, index });
      }
    }
    return awaited;
  }
}
