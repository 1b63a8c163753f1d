// The three reports on symbols: the table in a listing, the map, and the dump.
import { encodeUtf8, hex } from "../../files/text.ts";
import type { Assembly } from "../model/assembly.ts";
import type { Program } from "../model/program.ts";
import { isRelocatable } from "../model/settings.ts";
import { homeOf, offsetIn } from "../value/section.ts";
import { inReportOrder, type SymbolEntry, UNLISTED, VARIABLE } from "../value/symbols.ts";
import { GLOBAL } from "../value/value.ts";

const NAME_WIDTH = 32;
const INCOMPLETE = "<<incomplete>>";

/** `describe` gets the value in hexadecimal, unless it needs the linker. */
function report(
  program: Program,
  describe: (symbol: SymbolEntry, value: string | undefined) => string | undefined,
): string {
  return inReportOrder(program.symbols.all).map((symbol) => {
    if (symbol.flags & UNLISTED) return "";
    const value = program.evaluator.reduce(symbol.value);
    // A value is shown against the section that it points into, wherever its symbol is defined.
    const offset = typeof value === "number" ? value : offsetIn(homeOf(value), value);
    const line = describe(symbol, typeof offset === "number" ? hex(offset, 4) : undefined);
    return line === undefined ? "" : `${line}\n`;
  }).join("");
}

export function writeSymbolTable({ program, settings }: Assembly, locals: boolean): string {
  return "\nSymbol Table:\n" + report(program, (symbol, value) => {
    const { name, scope, flags } = symbol;
    if (scope !== GLOBAL && !locals) return undefined;
    const reduced = offsetIn(undefined, program.evaluator.reduce(symbol.value));
    const isNumber = typeof reduced === "number";
    const kind = settings.format === "obj" ? (isNumber ? "c" : "s") : "";
    const marks = (flags & VARIABLE ? "S" : " ") + kind + (scope === GLOBAL ? "G" : "L");
    const home = value !== undefined && !isNumber && isRelocatable(settings.format)
      ? ` (${homeOf(reduced)?.name})`
      : "";
    return `[${marks}] ${name.padEnd(NAME_WIDTH)} ${value ?? INCOMPLETE}${home}`;
  });
}

export function writeMap({ program, settings }: Assembly): string {
  const file = encodeUtf8(settings.outputName);
  return report(
    program,
    ({ name, scope }, value) =>
      value && `Symbol: ${scope === GLOBAL ? name : `${name}_${value}`} (${file}) = ${value}`,
  );
}

export function writeSymbolDump({ program }: Assembly): string {
  return report(program, ({ name, scope, flags }, value) => {
    if (scope !== GLOBAL) return undefined;
    return `${name} ${flags & VARIABLE ? "SET" : "EQU"} ${
      value ? `$${value}` : `0 ; ${INCOMPLETE}`
    }`;
  });
}
