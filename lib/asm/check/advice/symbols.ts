// Why a name has no value, where that can be known.
import type { Note } from "../../../diagnostics/diagnostic.ts";
import { nearestNames } from "../../../diagnostics/nearest.ts";
import type { Details } from "../../model/problems.ts";
import type { Parsed } from "../../model/program.ts";
import { isRegister, namesIn, pattern } from "../../parse/advice/patterns.ts";
import { type Site, spanAt } from "../../source/frame.ts";
import type { SymbolEntry } from "../../value/symbols.ts";
import { GLOBAL, type Link } from "../../value/value.ts";
import { type LineText, lineText } from "./line_text.ts";
import { foreignRegister, registerAsSymbol } from "./registers.ts";
import type { Survey } from "./survey.ts";
import { whyUnread } from "./unread.ts";

/** A name, and where it is written. */
export type Mention = Pick<Link, "name" | "scope" | "column"> & { place: Site };

function outOfScope(program: Parsed, link: Mention): Details | undefined {
  const distance = (symbol: SymbolEntry): number => Math.abs(symbol.scope - link.scope);
  const [nearest] = program.symbols.all.filter(({ name, scope }) =>
    name === link.name && scope !== GLOBAL
  )
    .sort((a, b) => distance(a) - distance(b));
  if (!nearest?.frame) return undefined;
  const notes: Note[] = [{
    message: "it is local to another scope, and defined",
    span: spanAt({ frame: nearest.frame, index: nearest.index }),
  }];
  if (nearest.frame.kind === "macro" || link.place.frame.kind === "macro") {
    return { notes, help: "each call of a macro has its own local symbols; use a global one" };
  }
  const end = program.scopeEnds.get(Math.min(nearest.scope, link.scope));
  const isBlank = end?.frame.text(end.index).trim() === "";
  if (end) {
    notes.push({
      message: `the scope was ended by the ${isBlank ? "blank " : ""}line`,
      span: spanAt(end),
    });
  }
  return { notes, help: isBlank ? "remove the blank line, or put a * or ; on it" : undefined };
}

function replacing({ name, column: start }: Mention, replacement: string): Details["fix"] {
  return { start, end: start + name.length, replacement };
}

/** Suggests the defined name that this one is most likely a misspelling of. */
function misspelling({ symbols }: Parsed, mention: Mention): Details | undefined {
  const { name, scope } = mention;
  const visible = symbols.all.filter((symbol) => symbol.scope === GLOBAL || symbol.scope === scope);
  const meant = nearestNames(name, [
    ...visible.map((symbol) => symbol.name),
    ...symbols.importNames(),
  ]);
  if (meant.length > 0) {
    const inCase = meant[0].toLowerCase() === name.toLowerCase();
    return {
      help: `did you mean ${meant.slice(0, 3).join(" or ")}?` +
        (inCase ? " Letter case matters, except under pragma symbolnocase" : ""),
      fix: meant.length === 1 ? replacing(mention, meant[0]) : undefined,
    };
  }
  const [hidden] = scope === GLOBAL
    ? []
    : nearestNames(name, symbols.all.map((symbol) => symbol.name));
  return hidden ? { help: `did you mean ${hidden}? It is local to another scope` } : undefined;
}

/** `FFh` and `C000`. A word of letters alone, such as `face`, may as well be a misspelling. */
function hexNumber(mention: Mention, sure: boolean): Details | undefined {
  const [, digits, suffix] = /^([a-f][\da-f]{0,3})(h?)$/i.exec(mention.name) ?? [];
  if (!digits || (sure && !suffix && !/\d|^(.)\1+$/.test(digits))) return undefined;
  const other = suffix ? ` or 0${mention.name}` : "";
  return {
    help: `a number cannot start with a letter; in hex, write $${digits}${other}`,
    fix: sure ? replacing(mention, `$${digits}`) : undefined,
  };
}

/** `word macro value`, and then `fdb value`. */
function namedArgument(
  { macros }: Parsed,
  { name, place: { frame } }: Mention,
): Details | undefined {
  const macro = frame.kind === "macro" ? macros.get(frame.name.toLowerCase()) : undefined;
  if (!macro) return undefined;
  if (name === frame.name) {
    return { help: "\\0 is the name of the macro; its arguments count from \\1" };
  }
  if (/^_*narg$/i.test(name)) return { help: "the number of arguments is \\#" };
  const listed = /^[\w&\\]+(, *[\w&\\]+)*/.exec(lineText(macro.place).rest)?.[0] ?? "";
  const number = /^\?([1-9])$/.exec(name)?.[1] ?? listed.split(/, */).indexOf(name) + 1;
  return number
    ? { help: `a macro's arguments have no names; write \\${number} for this one` }
    : undefined;
}

function foreignWord(survey: Survey, line: LineText, { name }: Mention): Details | undefined {
  if (name === "?") return { help: "to reserve room with no value, write RMB" };
  if (/^(high|low|hi|lo|not)$/i.test(name) && /^ \S/.test(line.after)) {
    return {
      help: "there are no such operators; write VALUE>>8, VALUE&255 or ~VALUE, with no spaces",
    };
  }
  if (/.\.(and|or|xor|not|mod|sh[lr]|eq|ne)\./i.test(name)) {
    return { help: "the operators are & | ^ ~ % << >> == and <>" };
  }
  if (survey.program.macros.has(name.toLowerCase())) {
    return { help: `${name} is a macro, which is used as a mnemonic, with no JSR` };
  }
  if (survey.program.structs.has(name)) {
    return { help: `${name} is a structure; its size is sizeof{${name}}` };
  }
}

function fromElsewhere({ settings }: Survey, { name, scope, place }: Mention): Details | undefined {
  if (settings.format !== "obj" || scope !== GLOBAL || lineText(place).mnemonic === "export") {
    return undefined;
  }
  return { help: `if another file exports it, add the line: import ${name}` };
}

/** Advice for a name that is not defined. A fix is for the line where the name is written. */
export function explainUndefined(survey: Survey, mention: Mention): Details | undefined {
  const { name, scope, place } = mention;
  const line = lineText(place);
  const cause = (scope === GLOBAL ? undefined : outOfScope(survey.program, mention)) ??
    whyUnread(survey, name, false) ?? namedArgument(survey.program, mention);
  if (cause) return cause;
  if (isRegister(name) && !/^#[ef]$/i.test(line.operand)) return registerAsSymbol(line, name);
  const other = foreignWord(survey, line, mention) ??
    (/^(hl|bc|de|af|i[xy]|sp)$/i.test(name)
      ? { ...foreignRegister(line), fix: undefined }
      : undefined);
  if (other) return other;
  const meant = misspelling(survey.program, mention);
  const guess = meant?.help?.includes("Letter case")
    ? meant
    : hexNumber(mention, true) ?? meant ?? hexNumber(mention, false);
  const imported = fromElsewhere(survey, mention);
  return guess && imported
    ? {
      ...guess,
      help: `${guess.help}${guess.help!.endsWith("?") ? " Or" : "; or"} ${imported.help}`,
    }
    : guess ?? imported;
}

/** The first name in an operand that is not defined above its line. */
function firstUnknown({ program }: Survey, line: LineText): string | undefined {
  return namesIn(line.operand).find((name) =>
    !program.symbols.find(name, GLOBAL) && !pattern("[@?$]").test(name)
  );
}

/** Advice for a value that is needed at its line, as in a condition, and has a name that is never defined. */
export function explainUnknown(
  survey: Survey,
  line: LineText,
  given: Details,
): Details | undefined {
  const name = firstUnknown(survey, line);
  if (name === undefined) {
    const later = namesIn(line.operand).map((each) => survey.program.symbols.find(each, GLOBAL))
      .find((symbol) => symbol?.frame && given.help?.startsWith(`${symbol.name} `));
    return later &&
      {
        notes: [{
          message: "it is defined later",
          span: spanAt({ frame: later.frame!, index: later.index }),
        }],
      };
  }
  const column = line.operandStart + line.operand.indexOf(name);
  const mention = { name, scope: GLOBAL, place: line.site, column };
  const cause = whyUnread(survey, name, false) ?? misspelling(survey.program, mention);
  return cause &&
    { ...cause, help: cause.notes || !given.help ? cause.help : `${given.help}. Or ${cause.help}` };
}
