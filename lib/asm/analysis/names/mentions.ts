import type { Program } from "../../model/program.ts";
import type { Place, Site } from "../../source/frame.ts";
import { SYMBOL_NO_CASE } from "../../source/pragmas.ts";
import { GLOBAL } from "../../value/value.ts";
import { fieldsAt, labelAt, labelledLine } from "./definitions.ts";
import type { Mention } from "./meaning.ts";

/** Finds a word of a name in any letter case, between dots or what cannot be in a name. */
export function wordPattern(word: string, flags = ""): RegExp {
  const escaped = word.replace(/[^\w@]/g, "\\$&");
  return new RegExp(`(?<![\\w$@?])${escaped}(?![\\w$@?])`, `i${flags}`);
}

/** Whether the name at `start` is the one that a REPT counts its rounds in. */
export function isCounter(place: Place, start: number): boolean {
  return fieldsAt(place).mnemonic === "rept" &&
    /,\s*$/.test(place.frame.text(place.index).slice(0, start));
}

/** The definitions and uses, in the lines that were assembled, of the names that match. */
export function mentionsIn(program: Program, pattern: RegExp): Mention[] {
  const mentions: Mention[] = [];
  const define = (kind: Mention["kind"], place: Place, scope: number, owner?: string): void =>
    void mentions.push({ ...labelAt(place), kind, scope, defines: true, owner });
  for (const symbol of program.symbols.all) {
    const place = pattern.test(symbol.name) && labelledLine(symbol);
    if (place) define("symbol", place, symbol.scope);
  }
  for (const { name, place } of program.macros.values()) {
    if (pattern.test(name)) define("macro", place, GLOBAL);
  }
  for (const struct of program.structs.values()) {
    if (pattern.test(struct.name)) define("struct", struct.place, GLOBAL);
    for (const { name, place } of struct.fields) {
      if (pattern.test(name)) define("field", place, GLOBAL, struct.name);
    }
  }
  for (const { kind, name, scope, place, start, end } of program.references) {
    if (kind === "file" || !pattern.test(name)) continue;
    const anyCase = ((place as Site).pragmas & SYMBOL_NO_CASE) !== 0;
    mentions.push({ kind, scope, place, start, end, defines: isCounter(place, start), anyCase });
  }
  return mentions.filter(({ start, end }) => end > start);
}
