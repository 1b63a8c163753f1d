import type { Origin, Question, Stretch } from "../model/stretch.ts";
import type { Context } from "../parse/context.ts";
import { Frame } from "../source/frame.ts";
import { type Definition, hashOf } from "../value/definitions.ts";
import type { Watcher } from "../value/symbols.ts";
import { GLOBAL, type Value } from "../value/value.ts";
import type { Mark } from "./mark.ts";
import { relocate } from "./relocate.ts";

/** A stored stretch counts from here, and so keeps nothing of the assembly that it came from. */
const NOWHERE: Origin = {
  frame: new Frame("include", "", "", { lines: [], fields: undefined }, undefined),
  sequence: 0,
  section: undefined,
  scope: 0,
  lastScope: 0,
  era: 0,
};

/** Watches lines being read, from one mark up to the last that a stretch can reach. */
export class Recording implements Watcher {
  /** Whether a line since the last mark has depended on what no question can ask. */
  #isSpoilt = false;
  #end: Mark;
  readonly #questions = new Map<string, Question>();
  #questionsAtEnd = 0;

  /** @param otherChanges Counts all that lines can do which a stretch does not hold. */
  constructor(
    readonly start: Mark,
    private readonly state: string,
    private readonly context: Context,
    private readonly otherChanges: number,
  ) {
    this.#end = start;
  }

  get lineCount(): number {
    return this.#end.index - this.start.index;
  }

  askedSymbol(name: string, scope: number, value: Value | undefined, number: number): void {
    if (scope !== GLOBAL || typeof value === "object") this.#isSpoilt = true;
    else if (number < this.start.symbols) this.#ask({ kind: "symbol", name, answer: value });
  }

  defined({ scope, value }: Definition): void {
    this.#isSpoilt ||= scope !== GLOBAL || typeof value !== "number";
  }

  asked(kind: "import" | "macro" | "struct", name: string, wasFound: boolean): void {
    if (wasFound) this.#isSpoilt = true;
    else this.#ask({ kind, name, answer: undefined });
  }

  #ask(question: Question): void {
    const key = `${question.kind} ${question.name}`;
    if (!this.#questions.has(key)) this.#questions.set(key, question);
  }

  /** Whether a stretch could still hold all that the lines so far have done. */
  isSound(otherChanges: number): boolean {
    return !this.#isSpoilt && otherChanges === this.otherChanges;
  }

  extendTo(mark: Mark): void {
    this.#end = mark;
    this.#questionsAtEnd = this.#questions.size;
  }

  finish(): Stretch {
    const { start, context: { names, layout, macros, structs, lines } } = this;
    const end = this.#end;
    const { symbols, references } = names.found;
    const kept = end.conditions.findLastIndex((site, at) => site === start.conditions[at]) + 1;
    const newOnes = <Item>(items: ReadonlyMap<string, Item>, from: number, to: number): Item[] =>
      to > from ? [...items.values()].slice(from, to) : [];
    const defined = symbols.between(start.symbols, end.symbols);
    return {
      start: this.state,
      questions: [...this.#questions.values()].slice(0, this.#questionsAtEnd),
      lineCount: this.lineCount,
      additions: relocate({
        origin: start.origin,
        symbols: defined,
        statements: layout.placed.statements.slice(start.statements, end.statements),
        macros: newOnes(macros.defined, start.macros, end.macros),
        structs: newOnes(structs.defined, start.structs, end.structs),
        lines: lines.slice(start.lines, end.lines),
        references: references.slice(start.references, end.references),
        conditions: end.conditions.slice(kept),
      }, NOWHERE),
      hashes: defined.map(({ name, scope }) => hashOf(name, scope)),
      closedConditions: start.conditions.length - kept,
      scopes: end.origin.lastScope - start.origin.lastScope,
      eras: end.origin.era - start.origin.era,
      characters: end.characters - start.characters,
      addresses: { ...end.addresses, orgs: end.addresses.orgs - start.addresses.orgs },
    };
  }
}
