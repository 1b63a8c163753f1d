// What a name stands for, by the assembler's own tables.
import type { Program, Struct } from "../../model/program.ts";
import { ANY_CASE, type SymbolEntry } from "../../value/symbols.ts";
import { GLOBAL } from "../../value/value.ts";
import { fieldsAt, labelledLine } from "./definitions.ts";
import { type Stretch, textOf } from "./origin.ts";

/** A name as the assembler read it, perhaps in an expansion. */
export interface Mention extends Stretch {
  kind: "symbol" | "macro" | "struct" | "field";
  /** The local scope of a symbol, or `GLOBAL`. */
  scope: number;
  defines: boolean;
  /** The structure of a field. */
  owner?: string;
  /** Whether the line ignores the case of the symbols that it defines. */
  anyCase?: boolean;
}

/** A part of a mention that names one thing. `v.x` has two: an instance, and a field. */
export interface Part extends Stretch {
  kind: Mention["kind"];
  /** Equal for all that name the same thing in one program. */
  identity: string;
}

function symbolIdentity(name: string, scope: number, anyCase: boolean): string {
  return `symbol ${anyCase ? name.toLowerCase() : name} ${scope}`;
}

function identityOf({ name, scope, flags }: SymbolEntry): string {
  return symbolIdentity(name, scope, (flags & ANY_CASE) !== 0);
}

function structOfInstance({ structs }: Program, symbol: SymbolEntry): Struct | undefined {
  const place = labelledLine(symbol);
  if (!place) return undefined;
  const { mnemonicStart: start, mnemonic } = fieldsAt(place);
  return structs.get(textOf({ place, start, end: start + mnemonic.length }));
}

/** The fields that `path`, such as `.corner.x`, goes through. It is written from `stretch` on. */
function fieldParts(struct: Struct | undefined, path: string, at: Stretch): Part[] | undefined {
  if (path === "") return [];
  for (const field of struct?.fields ?? []) {
    if (!`${path}.`.startsWith(`.${field.name}.`)) continue;
    const own = { place: at.place, start: at.end + 1, end: at.end + 1 + field.name.length };
    const rest = fieldParts(field.struct, path.slice(field.name.length + 1), own);
    const identity = `field ${struct!.name} ${field.name}`;
    if (rest) return [{ ...own, kind: "field", identity }, ...rest];
  }
  return undefined;
}

/** Takes apart a name that a structure implies. Labels and fields may have dots of their own. */
function memberParts(program: Program, symbol: SymbolEntry, at: Stretch): Part[] | undefined {
  const measured = /^sizeof\{(.*)\}$/.exec(symbol.name)?.[1];
  const name = measured ?? symbol.name;
  const start = at.start + (measured === undefined ? 0 : "sizeof{".length);
  for (const { index } of `${name}.`.matchAll(/\./g)) {
    const [root, path] = [name.slice(0, index), name.slice(index)];
    const stretch = { place: at.place, start, end: start + index };
    const struct = program.structs.get(root);
    const ofStruct = struct && fieldParts(struct, path, stretch);
    if (ofStruct) return [{ ...stretch, kind: "struct", identity: `struct ${root}` }, ...ofStruct];
    const instance = program.symbols.find(root, symbol.scope) ?? program.symbols.find(root, GLOBAL);
    const fields = instance && fieldParts(structOfInstance(program, instance), path, stretch);
    if (fields) return [{ ...stretch, kind: "symbol", identity: identityOf(instance) }, ...fields];
  }
  return undefined;
}

export function symbolOf(program: Program, mention: Mention): SymbolEntry | undefined {
  if (mention.kind !== "symbol") return undefined;
  return program.symbols.find(textOf(mention), mention.scope);
}

export function partsOf(program: Program, mention: Mention): Part[] {
  const { kind, place, start, end, scope, owner, anyCase = false } = mention;
  const name = textOf(mention);
  const whole = (identity: string): Part[] => [{ kind, place, start, end, identity }];
  if (kind === "macro") return whole(`macro ${name.toLowerCase()}`);
  if (kind === "struct") return whole(`struct ${name}`);
  if (kind === "field") return whole(`field ${owner} ${name}`);
  const symbol = symbolOf(program, mention);
  if (!symbol) return whole(symbolIdentity(name, scope, anyCase));
  const isImplied = symbol.frame !== undefined && !labelledLine(symbol);
  return (isImplied ? memberParts(program, symbol, mention) : undefined) ??
    whole(identityOf(symbol));
}
