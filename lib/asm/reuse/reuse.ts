import type { Parsed } from "../model/program.ts";
import type { Context } from "../parse/context.ts";
import { findOperation, OPERATIONS } from "../parse/operations.ts";
import { fieldsOf, type Shortcut } from "../read/reader.ts";
import type { SourceCache } from "../read/source_cache.ts";
import { startsComment } from "../source/characters.ts";
import { BLANK, COMMENT, type Fields } from "../source/fields.ts";
import type { Frame } from "../source/frame.ts";
import type { SymbolTable } from "../value/symbols.ts";
import { type Mark, markBefore, stateAt } from "./mark.ts";
import { Recording } from "./recording.ts";
import { applies, replay } from "./replay.ts";

/** Fewer lines than this are read faster than they are looked up. */
const SHORTEST_STRETCH = 12;

/** The directives whose whole effect a stretch can hold, each by one of its names. */
const DEFINING = new Set(
  ("equ set org rmb rmd rmq macro endm struct endstruct nam else endc " +
    "ifeq ifne ifgt ifge iflt ifle ifdef ifndef ifpragma ifstr ifc ifnc ifp1 ifp2").split(" ")
    .map((name) => OPERATIONS.get(name)!.directive),
);

/**
 * Passes over runs of definitions in included files whose effect is known from an earlier
 * assembly, and records those that it has to read. docs/architecture.md gives the rules.
 */
export class Reuse implements Shortcut {
  #recording: Recording | undefined = undefined;
  /** The lists of the program that a stretch must not add to. */
  readonly #otherLists: readonly (readonly unknown[])[];
  readonly #settings: string;

  constructor(
    private readonly cache: SourceCache,
    private readonly context: Context,
    private readonly symbols: SymbolTable,
    { lines: _, references: __, ...others }: Parsed,
  ) {
    this.#otherLists = Object.values(others).filter((part) => Array.isArray(part));
    const { format, warnings, keepLines, analyze, quietPassConditions } = context.settings;
    this.#settings = [format, keepLines, analyze, quietPassConditions, ...warnings].join();
  }

  take(frame: Frame): boolean {
    if (this.#recording?.isSound(this.#otherChanges()) === false) this.#stop();
    const stretches = this.cache.stretchesIn(frame.lines);
    if (!stretches) return this.#stop();
    const { context } = this;
    const known = stretches.get(frame.next);
    const fields = frame.next < frame.lines.length
      ? fieldsOf(frame, frame.next, context.line.pragmas)
      : undefined;
    if (!known && (fields === COMMENT || fields === BLANK)) return false;
    const goesOn = fields !== undefined && frame.next >= frame.dormantUntil &&
      this.#defines(fields);
    const mark = goesOn || this.#recording ? markBefore(frame, context) : undefined;
    if (mark) this.#recording?.extendTo(mark);
    if (!goesOn) return this.#stop();
    if (!mark || (this.#recording && !known)) return false;

    const state = `${this.#settings} ${stateAt(mark, context.line.pragmas)}`;
    const stretch = known?.find((each) => each.start === state && applies(each, context));
    if (!stretch) return this.#record(mark, state);
    this.#stop();
    replay(stretch, mark.origin, context);
    this.cache.reusedLines += stretch.lineCount;
    return true;
  }

  /** Whether a line can be part of a stretch, as far as can be told before it is read. */
  #defines({ label, mnemonic }: Readonly<Fields>): boolean {
    if (label === "!") return false;
    const { line, conditions, macros } = this.context;
    const operation = findOperation(mnemonic, line.pragmas);
    if (macros.open) return true;
    if (conditions.skipping) return !operation?.directive?.extension;
    if (!operation) return mnemonic === "" || startsComment(mnemonic.charCodeAt(0));
    return operation.directive !== undefined && DEFINING.has(operation.directive);
  }

  #otherChanges(): number {
    const { problems, names } = this.context;
    let changes = problems.asked + names.branchPointUses;
    for (let i = 0; i < this.#otherLists.length; i++) changes += this.#otherLists[i].length;
    return changes;
  }

  #record(start: Mark, state: string): false {
    if (!this.#recording) {
      this.#watch(new Recording(start, state, this.context, this.#otherChanges()));
    }
    return false;
  }

  #stop(): false {
    const recording = this.#recording;
    if (!recording) return false;
    this.#watch(undefined);
    if (recording.lineCount < SHORTEST_STRETCH) return false;
    const { origin, index } = recording.start;
    this.cache.remember(origin.frame.lines, index, recording.finish());
    return false;
  }

  #watch(recording: Recording | undefined): void {
    const { macros, structs } = this.context;
    this.#recording =
      this.symbols.watcher =
      macros.watcher =
      structs.watcher =
        recording;
  }
}
