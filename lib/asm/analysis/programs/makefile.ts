// What the text of a Makefile says. It is never run, so no option is known to be for one source.
import { decodeTextFile } from "../../../files/text.ts";
import type { Settings } from "../../model/settings.ts";
import type { Assembly } from "../../run.ts";
import { isPredefinable } from "../../source/labels.ts";
import { applyPragma, findPragma } from "../../source/pragmas.ts";
import { GLOBAL } from "../../value/value.ts";
import type { Reads } from "./files.ts";

/** Gives the settings that one more option changes. */
type Option = (settings: Settings) => Partial<Settings>;

/** Those that do no more than let a name be found. */
const NAMING_PRAGMAS =
  /\b(undefextern|importundefexport|condundefzero|nosymbolcase|symbolnocase|nodollarlocal|dollarnotlocal)\b/g;
const DEFINE = /(?<![\w-])(?:-D *|--define[= ])([\w.$]+)(?:=(\d+|0x[\da-f]+)\b)?/gi;

/** All the Makefiles above a program's source, without their comments. */
export function makefileText({ settings }: Assembly, reads: Reads): string | undefined {
  const { files } = reads;
  const main = files.idOf(settings.inputs[0].path);
  reads.track("makefiles", () => files.makefilesAbove(main).join());
  const texts = files.makefilesAbove(main).map((file) => decodeTextFile(reads.read(file)!));
  return texts.length > 0 ? texts.join("\n").replace(/#.*/g, "") : undefined;
}

/**
 * Its defines for names that the program lacks, or else its pragmas that let names be found.
 * @param tried The options to pass over. Those that are given are added.
 */
export function namingOptions({ program }: Assembly, text: string, tried: Set<string>): Option[] {
  const { references, symbols } = program;
  const unknown = new Set(
    references.filter(({ kind, name, scope }) =>
      kind === "symbol" && scope === GLOBAL && !symbols.find(name, scope) &&
      !symbols.findImport(name)
    ).map(({ name }) => name),
  );
  const isNew = (option: string): boolean => tried.size < tried.add(option).size;
  const defines = [...text.matchAll(DEFINE)]
    .filter(([, name]) => isPredefinable(name) && unknown.has(name) && isNew(`-D${name}`))
    .map(([, name, value = "1"]): Option => ({ defines, pragmas }) => ({
      defines: [...defines, { name, value: Number(value) | 0, pragmas }],
    }));
  if (defines.length > 0) return defines;
  return (text.match(NAMING_PRAGMAS) ?? []).filter(isNew)
    .map((name) => ({ pragmas }) => ({ pragmas: applyPragma(pragmas, findPragma(name)!) }));
}

/** Each different `--pragma` that it has. */
export function pragmaOptions(text: string): Option[] {
  const lists = new Set(Array.from(text.matchAll(/--pragma[= ]([\w,]+)/g), ([, list]) => list));
  return Array.from(lists, (list) => ({ pragmas }) => ({
    pragmas: list.split(",").flatMap((name) => findPragma(name) ?? []).reduce(applyPragma, pragmas),
  }));
}
