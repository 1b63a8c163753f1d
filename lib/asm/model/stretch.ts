// What a run of definitions in an included file asked and did, so that it need not be read again.
import type { Frame, Site } from "../source/frame.ts";
import type { Definition } from "../value/symbols.ts";
import type { Section } from "../value/value.ts";
import type { LineRecord, MacroDefinition, Reference, Struct } from "./program.ts";
import type { Statement } from "./statement.ts";

/** The counters of names. Each only grows, but for `scope`. */
export interface NameCounts {
  readonly scope: number;
  readonly lastScope: number;
  readonly era: number;
}

/** The counters of addresses, when all are numbers. */
export interface Addresses {
  readonly code: number;
  readonly data: number;
  readonly inModule: boolean;
  /** The size of the line above. */
  readonly sizeAbove: number;
  /** How many ORGs there have been, and what REORG needs to know of the last. */
  readonly orgs: number;
  readonly beforeOrg: number;
  readonly sizeAboveOrg: number;
}

/** What the things in an `Additions` count from. It differs from one assembly to the next. */
export interface Origin extends NameCounts {
  readonly frame: Frame;
  readonly sequence: number;
  readonly section: Section | undefined;
}

/** What lines of one frame added to a program. */
export interface Additions {
  readonly origin: Origin;
  readonly symbols: readonly Definition[];
  readonly statements: readonly Statement[];
  readonly macros: readonly MacroDefinition[];
  readonly structs: readonly Struct[];
  readonly lines: readonly LineRecord[];
  readonly references: readonly Reference[];
  /** The conditions that they left open. */
  readonly conditions: readonly Site[];
}

/** A name that was looked up outside of the stretch. Only a symbol can have been found. */
export interface Question {
  readonly kind: "symbol" | "import" | "macro" | "struct";
  readonly name: string;
  readonly answer: number | undefined;
}

export interface Stretch {
  /** The settings, pragmas and addresses with which it started. */
  readonly start: string;
  readonly questions: readonly Question[];
  readonly lineCount: number;
  readonly additions: Additions;
  /** Those of its symbols. */
  readonly hashes: readonly number[];
  readonly closedConditions: number;
  readonly scopes: number;
  readonly eras: number;
  /** What it counted towards the limit on expanded text. */
  readonly characters: number;
  /** At its end, with only its own ORGs counted. */
  readonly addresses: Addresses;
}
