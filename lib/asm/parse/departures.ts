import type { Departure } from "../model/program.ts";
import type { Settings } from "../model/settings.ts";
import { copySite, type Site } from "../source/frame.ts";
import type { Evaluator } from "../value/evaluator.ts";
import { mistakenSum } from "../value/like_terms.ts";
import { add, type Form, SMALL_TREE, treeSize, type Value } from "../value/value.ts";

/** Collects the terms to which LWTOOLS may give another value, if that warning is on. */
export class Departures {
  readonly all: Departure[] = [];
  readonly #wanted: boolean;

  constructor({ warnings }: Settings, private readonly evaluator: Evaluator) {
    this.#wanted = warnings.has("differs");
  }

  note(site: Site, theirs: Value | undefined, ours: Value, help: string): void {
    if (theirs === undefined || !this.#wanted) return;
    this.all.push({ site: copySite(site), theirs, ours, help });
  }

  noteSum(site: Site, left: Form, right: Form, unbracketed: boolean): void {
    if (!this.#wanted || treeSize(left) + treeSize(right) > SMALL_TREE) return;
    const [a, b] = [left, right].map((each) => this.evaluator.reduce(each));
    if (typeof a === "number" || typeof b === "number") return;
    const help = "it merges two terms of this sum that are not yet known, and loses an operator";
    this.note(site, mistakenSum(a, b, unbracketed), add(a, b), help);
  }
}
