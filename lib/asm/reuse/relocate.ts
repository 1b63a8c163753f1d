import { Statement } from "../model/statement.ts";
import type { Additions, Origin } from "../model/stretch.ts";
import type { Place, Site } from "../source/frame.ts";

/** A copy of what lines added, as it would be had they been read at another origin. */
export function relocate(additions: Additions, to: Origin): Additions {
  const from = additions.origin;
  const { frame, section } = to;
  const laterBy = to.sequence - from.sequence;
  const place = ({ index }: Place): Place => ({ frame, index });
  const site = ({ index, sequence, pragmas, operandStart, operandEnd }: Site): Site => (
    { frame, index, sequence: sequence + laterBy, pragmas, operandStart, operandEnd }
  );
  const statements = additions.statements.map((old) => {
    const statement = new Statement(site(old), old.body, old.address, section);
    statement.size = old.size;
    statement.inDataArea = old.inDataArea;
    return statement;
  });
  let nextStatement = 0;
  return {
    origin: to,
    symbols: additions.symbols.map(({ name, scope, flags, value, index, era }) => ({
      name,
      scope,
      flags,
      value,
      section,
      frame,
      index,
      era: era + to.era - from.era,
    })),
    statements,
    macros: additions.macros.map(({ name, folded, lines, ...macro }) => (
      { name, place: site(macro.place), folded, lines, sources: macro.sources.map(place) }
    )),
    structs: additions.structs.map((struct) => ({
      ...struct,
      place: site(struct.place),
      fields: struct.fields.map((field) => ({ ...field, place: place(field.place) })),
    })),
    lines: additions.lines.map((line) => ({
      ...line,
      frame,
      sequence: line.sequence + laterBy,
      scope: line.scope === from.scope ? to.scope : line.scope + to.lastScope - from.lastScope,
      section,
      statement: line.statement && statements[nextStatement++],
    })),
    references: additions.references.map((each) => ({ ...each, place: place(each.place) })),
    conditions: additions.conditions.map(site),
  };
}
