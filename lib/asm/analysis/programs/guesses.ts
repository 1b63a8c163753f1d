// The options of a source that no job builds. Each guess answers an error that it would have.
import type { MessageCode } from "../../../diagnostics/catalogue.ts";
import { folderOf } from "../../../files/paths.ts";
import { decodeTextFile, decodeUtf8 } from "../../../files/text.ts";
import type { Problem } from "../../model/problems.ts";
import type { Settings } from "../../model/settings.ts";
import type { Assembly } from "../../run.ts";
import { isPredefinable } from "../../source/labels.ts";
import { applyPragma, DOLLAR_NOT_LOCAL, findPragma } from "../../source/pragmas.ts";
import { GLOBAL } from "../../value/value.ts";
import type { Reads } from "./files.ts";
import { sharedLength } from "./neighbours.ts";

type Guess = Partial<Pick<Settings, "format" | "pragmas" | "includeFolders" | "defines">>;

/** Those that do no more than let a name be found. */
const NAMING_PRAGMAS =
  /\b(undefextern|importundefexport|condundefzero|nosymbolcase|symbolnocase|nodollarlocal|dollarnotlocal)\b/g;
const DEFINE = /(?<![\w-])(?:-D *|--define[= ])([\w.$]+)(?:=(\d+|0x[\da-f]+)\b)?/gi;

function withCodes({ problems }: Assembly, ...codes: MessageCode[]): Problem[] {
  return problems.filter(({ diagnostic }) => codes.includes(diagnostic.code as MessageCode));
}

function guessFormat(assembly: Assembly): Guess | undefined {
  const { settings: { format, pragmas }, program } = assembly;
  if (format === "obj") return undefined;
  if (withCodes(assembly, "sections-need-object-format", "needs-object-format").length > 0) {
    return { format: "obj" };
  }
  const isModule = withCodes(assembly, "needs-os9-format").length > 0 ||
    program.statements.some(({ body }) => body.kind === "module-header");
  if (format === "os9" || !isModule) return undefined;
  return { format: "os9", pragmas: applyPragma(pragmas, { bit: DOLLAR_NOT_LOCAL, on: true }) };
}

/** The folder of the workspace that has a missing include, if one is nearer than all others. */
function guessFolder(assembly: Assembly, reads: Reads, main: string): Guess | undefined {
  const { includeFolders } = assembly.settings;
  const [missing] = withCodes(assembly, "cannot-include", "cannot-read");
  const operand = missing?.place?.frame.text(missing.place.index).slice(missing.place.operandStart);
  if (!operand) return undefined;
  const name = decodeUtf8(/^"[^"]*|^'[^']*|^[^\s,]*/.exec(operand)![0].replace(/^["']/, ""));
  const ending = `/${name.replaceAll("\\", "/")}`.toLowerCase();
  const [best, next] = reads.track("all files", () => reads.files.all)
    .filter((file) => file.toLowerCase().endsWith(ending))
    .map((file) => file.slice(0, -ending.length))
    .map((folder) => {
      const shared = sharedLength(`${folder}/`, main);
      return { folder, nearness: folderOf(main.slice(0, shared)).length };
    })
    .sort((a, b) => b.nearness - a.nearness);
  const isSure = best && best.nearness !== next?.nearness && !includeFolders.includes(best.folder);
  return isSure ? { includeFolders: [...includeFolders, best.folder] } : undefined;
}

/** What a Makefile's text says, for some command or other, about names that are not defined. */
function guessNames(assembly: Assembly, makefile: string): Guess | undefined {
  const { settings: { pragmas, defines }, program: { references, symbols } } = assembly;
  const unknown = new Set(
    references.filter(({ kind, name, scope }) =>
      kind === "symbol" && scope === GLOBAL && !symbols.find(name, scope) &&
      !symbols.findImport(name)
    ).map(({ name }) => name),
  );
  const given = [...makefile.matchAll(DEFINE)]
    .filter(([, name]) => isPredefinable(name) && unknown.delete(name))
    .map(([, name, value = "1"]) => ({ name, value: Number(value) | 0, pragmas }));
  if (given.length > 0) return { defines: [...defines, ...given] };
  const wanted = (makefile.match(NAMING_PRAGMAS) ?? []).map((name) => findPragma(name)!)
    .reduce(applyPragma, pragmas);
  return wanted === pragmas ? undefined : { pragmas: wanted };
}

/** Other options that should give fewer errors, if any. Taking them leads to an end. */
export function betterGuess(assembly: Assembly, reads: Reads): Guess | undefined {
  const format = guessFormat(assembly);
  if (format || !assembly.failed) return format;
  const { files } = reads;
  const main = files.idOf(assembly.settings.inputs[0].path);
  reads.track("makefiles", () => files.makefilesAbove(main).join());
  const makefiles = files.makefilesAbove(main);
  if (makefiles.length === 0) return undefined;
  const text = makefiles.map((file) => decodeTextFile(reads.read(file)!)).join("\n");
  const lacksNames =
    withCodes(assembly, "undefined-symbol", "undefined-export", "condition-unresolved").length > 0;
  return guessFolder(assembly, reads, main) ??
    (lacksNames ? guessNames(assembly, text.replace(/#.*/g, "")) : undefined);
}
