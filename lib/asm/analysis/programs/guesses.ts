// The options of a source that no job builds. Each guess answers an error that it would have.
import type { MessageCode } from "../../../diagnostics/catalogue.ts";
import { folderOf } from "../../../files/paths.ts";
import { decodeUtf8 } from "../../../files/text.ts";
import type { Problem } from "../../model/problems.ts";
import type { Settings } from "../../model/settings.ts";
import { type Assembly, runAssembler } from "../../run.ts";
import { applyPragma, DOLLAR_NOT_LOCAL } from "../../source/pragmas.ts";
import type { Reads } from "./files.ts";
import { makefileText, namingOptions, pragmaOptions } from "./makefile.ts";
import { sharedLength } from "./neighbours.ts";

type Guess = Partial<Settings>;

/** Each costs an assembly, at each key. */
const MOST_SINGLY = 12;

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
function guessFolder(assembly: Assembly, reads: Reads): Guess | undefined {
  const { includeFolders, inputs } = assembly.settings;
  const main = reads.files.idOf(inputs[0].path);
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

function guessQuiet(assembly: Assembly, makefile: string): Guess | undefined {
  const isLoud = withCodes(assembly, "ifp1").length > 0;
  return isLoud && /--no-warn[= ]\S*ifp[12]/i.test(makefile)
    ? { quietPassConditions: true }
    : undefined;
}

function errorCount({ problems }: Assembly): number {
  return problems.filter(({ diagnostic }) => diagnostic.severity === "error").length;
}

/** The one with fewer errors, or else the first. */
export function better(first: Assembly, second: Assembly): Assembly {
  return errorCount(second) < errorCount(first) ? second : first;
}

function rerun({ settings }: Assembly, guess: Guess): Assembly {
  return runAssembler({ ...settings, ...guess });
}

/** Tries what a Makefile gives, for some command or other, on the names that are not defined. */
function withNames(assembly: Assembly, makefile: string, tried: Set<string>): Assembly | undefined {
  const lacks = withCodes(assembly, "undefined-symbol", "undefined-export", "condition-unresolved");
  const all = lacks.length > 0 ? namingOptions(assembly, makefile, tried) : [];
  if (all.length === 0) return undefined;
  const { settings } = assembly;
  const together = runAssembler(all.reduce((sum, add) => ({ ...sum, ...add(sum) }), settings));
  const clashes = (each: Assembly): number => withCodes(each, "duplicate-symbol").length;
  if (clashes(together) <= clashes(assembly)) return together;
  // Some are for different targets, and rule each other out.
  const singly = all.slice(0, MOST_SINGLY).reduce(
    (best, add) => best.failed ? better(best, rerun(best, add(best.settings))) : best,
    assembly,
  );
  return better(singly, together);
}

/** Tries a Makefile's pragmas on the messages that another syntax would explain. */
function withSyntax(assembly: Assembly, makefile: string): Assembly {
  const misread = (each: Assembly): number =>
    withCodes(each, "bad-opcode", "bad-operand", "operand-space", "pc-offset").length;
  return pragmaOptions(makefile).slice(0, MOST_SINGLY).reduce((best, add) => {
    const other = misread(best) > 0 ? rerun(best, add(best.settings)) : best;
    return misread(other) < misread(best) ? better(other, best) : best;
  }, assembly);
}

/** Assembles again with other options, for as long as an error points to some. */
export function withGuesses(assembly: Assembly, reads: Reads): Assembly {
  const tried = new Set<string>();
  for (let makefile: string | undefined;;) {
    let guess = guessFormat(assembly);
    if (!guess) {
      makefile ??= assembly.problems.length > 0 ? makefileText(assembly, reads) : undefined;
      if (makefile === undefined) return assembly;
      guess = guessFolder(assembly, reads) ?? guessQuiet(assembly, makefile);
    }
    const next = guess ? rerun(assembly, guess) : withNames(assembly, makefile!, tried);
    if (!next) return withSyntax(assembly, makefile!);
    assembly = next;
  }
}
