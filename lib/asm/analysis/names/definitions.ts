import { decodeUtf8 } from "../../../files/text.ts";
import type { Program } from "../../model/program.ts";
import { type Fields, scanFields } from "../../source/fields.ts";
import { type Place, spanAt } from "../../source/frame.ts";
import { NUMERIC_LABEL } from "../../source/labels.ts";
import { allowsLineNumbers, NUMERIC_LABELS, type Pragmas } from "../../source/pragmas.ts";
import { type SymbolEntry, VARIABLE } from "../../value/symbols.ts";
import { GLOBAL } from "../../value/value.ts";
import type { Definition, DefinitionKind } from "../answers.ts";
import { rangeOf } from "../programs/analysis.ts";
import type { EditorFiles } from "../programs/files.ts";
import { originOf, outermostCall, type Stretch } from "./origin.ts";

/** Pragmas matter only to a line that starts with a number. */
export function fieldsAt(
  { frame, index, pragmas = 0 }: Place & { pragmas?: Pragmas },
): Readonly<Fields> {
  const numbered = allowsLineNumbers(pragmas);
  return numbered && frame.fields?.[index] || scanFields(frame.text(index), numbered);
}

export function labelAt(place: Place): Stretch {
  const { labelStart: start, label = "" } = fieldsAt(place);
  return { place, start, end: start + label.length };
}

/** The line whose label a symbol is. Names from structures, REPT and `-D` have none. */
export function labelledLine({ name, frame, index }: SymbolEntry): Place | undefined {
  const place = frame && { frame, index, pragmas: NUMERIC_LABEL.test(name) ? NUMERIC_LABELS : 0 };
  return place && fieldsAt(place).label === name ? place : undefined;
}

export function kindOf(symbol: SymbolEntry): DefinitionKind {
  if (symbol.flags & VARIABLE) return "variable";
  const place = labelledLine(symbol);
  if (!place) return "field";
  if (["equ", "="].includes(fieldsAt(place).mnemonic)) return "constant";
  return symbol.scope === GLOBAL ? "label" : "local";
}

/** The macros, structures, fields and symbols of a program. A name made by a macro is at its call. */
export function definitionsOf(program: Program, files: EditorFiles): Definition[] {
  const definitions = new Map<string, Definition>();
  const add = (name: string, kind: DefinitionKind, place: Place, owner?: string): void => {
    const origin = originOf(labelAt(place));
    const span = origin
      ? spanAt(origin.place, origin.start, origin.end)
      : spanAt(outermostCall(place));
    const file = files.idOf(span.file);
    const key = kind === "variable" ? `${file} ${name}` : `${file} ${name} ${span.line}`;
    if (definitions.has(key)) return;
    definitions.set(key, { name: decodeUtf8(name), kind, owner, file, range: rangeOf(span) });
  };
  for (const { name, place } of program.macros.values()) add(name, "macro", place);
  for (const struct of program.structs.values()) {
    add(struct.name, "struct", struct.place);
    for (const { name, place } of struct.fields) {
      if (fieldsAt(place).label) add(name, "field", place, struct.name);
    }
  }
  for (const symbol of program.symbols.all) {
    const place = labelledLine(symbol);
    if (place && !NUMERIC_LABEL.test(symbol.name)) add(symbol.name, kindOf(symbol), place);
  }
  return [...definitions.values()];
}
