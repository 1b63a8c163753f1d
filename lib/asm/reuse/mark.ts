import type { Addresses, Origin } from "../model/stretch.ts";
import type { Context } from "../parse/context.ts";
import type { Frame, Site } from "../source/frame.ts";

/** Deeper than this, copying the open conditions for each mark would take too long. */
const MOST_CONDITIONS = 64;

/** The state between two lines, at a place where a stretch can start or end. */
export interface Mark {
  /** That of the next line. */
  readonly index: number;
  readonly origin: Origin;
  readonly addresses: Addresses;
  readonly conditions: readonly Site[];
  readonly characters: number;
  /** The lengths of the lists that a stretch adds to. */
  readonly symbols: number;
  readonly statements: number;
  readonly macros: number;
  readonly structs: number;
  readonly lines: number;
  readonly references: number;
}

/** A mark before the frame's next line, unless something is under way that no mark can hold. */
export function markBefore(frame: Frame, context: Context): Mark | undefined {
  const { line, input, conditions, macros, structs, names, layout } = context;
  if (conditions.skipping || macros.open || structs.open || names.isScopeInUse) return undefined;
  const { addresses } = layout;
  if (!addresses || conditions.open.length > MOST_CONDITIONS) return undefined;
  const { symbols, references } = names.found;
  const { scope, lastScope, era } = names.counts;
  return {
    index: frame.next,
    origin: { frame, sequence: line.sequence, section: layout.section, scope, lastScope, era },
    addresses,
    conditions: conditions.open.slice(),
    characters: input.expandedCharacters,
    symbols: symbols.count,
    statements: layout.placed.statements.length,
    macros: macros.defined.size,
    structs: structs.defined.size,
    lines: context.lines.length,
    references: references.length,
  };
}

/** All that a stretch may depend on without asking, apart from the settings. */
export function stateAt({ addresses, origin, conditions }: Mark, pragmas: number): string {
  const { code, data, inModule, sizeAbove } = addresses;
  const { section } = origin;
  const where = section ? `${section.bss} ${section.constant}` : "";
  return `${pragmas} ${code} ${data} ${inModule} ${sizeAbove} ${conditions.length} ${where}`;
}
